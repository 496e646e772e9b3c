namespace Ergodic;

public abstract partial class Process
{
    /// <summary>R(t) = σ²·exp(−t²/2tau²): a signal with derivatives of every order.</summary>
    public static Process SquaredExponential(double sigma, double tau) =>
        new SquaredExponentialProcess(Require.Deviation(sigma), Require.Positive(tau));
}

internal sealed class SquaredExponentialProcess(double sigma, double tau)
    : StationaryProcess(new(("kind", "squared-exponential"), ("sigma", sigma), ("tau", tau)))
{
    internal override double AutocovarianceAt(double lag, double? dt) => sigma * sigma * Bell(lag / tau);

    internal override IEnumerable<double> Landmarks(double? dt) => [1 / (Math.Tau * tau)];

    internal override double DensityAt(double omega, double? dt) =>
        sigma * sigma * tau * Math.Sqrt(Math.Tau) * Bell(omega * tau);

    private static double Bell(double x) => Math.Exp(-x * x / 2);
}
