using MathNet.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// R(t) = σ²·2^(1−ν)/Γ(ν)·x^ν·K_ν(x), where x = √(2ν)|t|/tau. Larger <paramref name="nu"/> is smoother.
    /// </summary>
    public static Process Matern(double sigma, double tau, double nu) =>
        new MaternProcess(Require.Deviation(sigma), Require.Positive(tau), Require.Between(nu, 0, 1000));
}

internal sealed class MaternProcess(double sigma, double tau, double nu)
    : StationaryProcess(new(("kind", "matern"), ("sigma", sigma), ("tau", tau), ("nu", nu)))
{
    private readonly double rate = Math.Sqrt(2 * nu) / tau;

    /// <summary>2^(1−ν)/Γ(ν)·x^ν·K_ν(x), which is 1 at x = 0.</summary>
    public static double Correlation(double nu, double x)
    {
        if (nu <= 2)
        {
            return x < 1e-150
                ? 1
                : x > 700
                ? 0
                : Math.Pow(2, 1 - nu) / SpecialFunctions.Gamma(nu) * Math.Pow(x, nu) * SpecialFunctions.BesselK(nu, x);
        }

        // K_ν and x^ν overflow apart at high order. Their product has a recurrence of positive terms.
        double order = nu - Math.Ceiling(nu) + 2, lower = Correlation(order - 1, x), upper = Correlation(order, x);
        for (; order + 0.5 < nu && upper > 0; order++)
        {
            (lower, upper) = (upper, upper + (lower * x * x / (4 * order * (order - 1))));
        }

        return upper;
    }

    internal override double AutocovarianceAt(double lag, double? dt) => sigma * sigma * Correlation(nu, rate * lag);

    internal override IEnumerable<double> Landmarks(double? dt) => [1 / (Math.Tau * tau)];

    internal override double DensityAt(double omega, double? dt)
    {
        double gammaRatio = Math.Exp(SpecialFunctions.GammaLn(nu + 0.5) - SpecialFunctions.GammaLn(nu));
        return 2 * Math.Sqrt(Math.PI) * sigma * sigma * gammaRatio / rate
            * Math.Pow(1 + (omega / rate * (omega / rate)), -nu - 0.5);
    }
}
