using Ergodic.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>The Gauss–Markov process: R(t) = σ²e^(−|t|/tau), with <paramref name="tau"/> in seconds.</summary>
    public static Process Exponential(double sigma, double tau)
    {
        DoubleDouble rate = 1 / (DoubleDouble)Require.Positive(tau);
        return OfFilter(
            new(("kind", "exponential"), ("sigma", sigma), ("tau", tau)),
            new([DoubleDouble.Sqrt(rate * 2) * Require.Deviation(sigma)]),
            new([1, rate]));
    }
}
