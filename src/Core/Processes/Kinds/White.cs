namespace Ergodic;

public abstract partial class Process
{
    /// <summary>Independent normal samples of deviation <paramref name="sigma"/>, whatever the step.</summary>
    public static Process White(double sigma) =>
        new LinearProcess(new(("kind", "white"), ("sigma", sigma)), LinearSystem.White(Require.Deviation(sigma)));

    /// <summary>Independent samples spread their variance evenly up to the Nyquist frequency, and have none above.</summary>
    private protected static double WhiteDensity(double sigma, double omega, double? dt) =>
        dt is double step
            ? Math.Abs(omega) * step <= Math.PI * (1 + 1e-12) ? sigma * sigma * step : 0
            : throw Require.Refusal($"White noise is defined per sample, so its spectrum needs the step: give --dt or --rate.");
}
