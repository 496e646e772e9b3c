using Ergodic.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>Brownian motion from zero at t = 0, of variance σ²t.</summary>
    public static Process Brownian(double sigma) =>
        new LinearProcess(
            new(("kind", "brownian"), ("sigma", sigma)), LinearSystem.Integrator(Require.Deviation(sigma)));

    /// <summary>Fractional Brownian motion from zero at t = 0, of variance σ²|t|^(2·hurst).</summary>
    public static Process FractionalBrownian(double sigma, double hurst) =>
        new FractionalBrownianProcess(Require.Deviation(sigma), Require.Between(hurst, 0, 1));
}

internal sealed class FractionalBrownianProcess(double sigma, double hurst)
    : EvolvingProcess(new(("kind", "fractional-brownian"), ("sigma", sigma), ("hurst", hurst)))
{
    internal override Matrix<double> CovarianceAt(double first, double second, double? dt) =>
        Matrix<double>.Scalar((VarianceAt(first) + VarianceAt(second) - VarianceAt(first - second)) / 2);

    internal override Process Increments(double dt) => FractionalGaussian(Math.Sqrt(VarianceAt(dt)), hurst);

    private double VarianceAt(double seconds) => sigma * sigma * Math.Pow(Math.Abs(seconds), 2 * hurst);
}
