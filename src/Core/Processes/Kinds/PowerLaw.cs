namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// Noise of deviation <paramref name="sigma"/> whose spectrum goes as f^(−alpha) over a band: pink at 1, red at 2.
    /// </summary>
    public static Process PowerLaw(double sigma, double alpha, double lowHz, double highHz)
    {
        RequireBand(Require.NonNegative(lowHz), Require.Finite(highHz));
        if (Require.Between(alpha, -20, 20) >= 1 && lowHz == 0)
        {
            throw Require.Refusal(
                $"With 'alpha' of 1 or more the power near 0 Hz is infinite.",
                $"Give a 'lowHz' above 0, such as one over the record's length.");
        }

        return new SpectrumProcess(
            new(("kind", "power-law"), ("sigma", sigma), ("alpha", alpha), ("lowHz", lowHz), ("highHz", highHz)),
            hertz => Math.Pow(hertz / highHz, -alpha),
            (lowHz, highHz),
            [],
            Require.Deviation(sigma));
    }
}
