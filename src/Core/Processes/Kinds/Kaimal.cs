namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// Kaimal's wind turbulence: 4σ²(L/V)/(1 + 6fL/V)^(5/3), one-sided per hertz, for a scale length L and a mean speed
    /// V.
    /// </summary>
    public static Process Kaimal(double sigma, double length, double speed) =>
        new SpectrumProcess(
            Gust("kaimal", sigma, length, speed, null),
            hertz => Math.Pow(1 + (6 * hertz * length / speed), -5.0 / 3),
            (0, double.PositiveInfinity),
            [speed / (6 * length)],
            sigma);
}
