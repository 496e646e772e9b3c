using Ergodic.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// The Gaussian signal with the given covariance between two times in seconds. No model file can hold it.
    /// </summary>
    public static Process FromCovariance(Func<double, double, double> covariance) =>
        new CovarianceFunctionProcess(covariance);

    /// <summary>
    /// The stationary Gaussian signal with the given R(τ), asked for τ ≥ 0 in seconds. No model file can hold it.
    /// </summary>
    public static Process FromAutocovariance(Func<double, double> autocovariance) =>
        new AutocovarianceFunctionProcess(autocovariance);
}

internal sealed class CovarianceFunctionProcess(Func<double, double, double> covariance)
    : EvolvingProcess(new(("kind", "covariance-function")))
{
    internal override Matrix<double> CovarianceAt(double first, double second, double? dt)
    {
        double value = Require.Finite(covariance(first, second), "covariance"), mirrored = covariance(second, first);
        return value == mirrored
            || Math.Abs(value - mirrored) <= 1e-10 * Math.Sqrt(covariance(first, first) * covariance(second, second))
            ? Matrix<double>.Scalar(value)
            : throw Require.Refusal(
                $"A covariance must be symmetric, but R({first}, {second}) is {value} and R({second},",
                $"{first}) is {mirrored}.");
    }
}

internal sealed class AutocovarianceFunctionProcess(Func<double, double> autocovariance)
    : AutocovarianceProcess(new(("kind", "autocovariance-function")))
{
    internal override double AutocovarianceAt(double lag, double? dt) =>
        Require.Finite(autocovariance(lag), "autocovariance");
}
