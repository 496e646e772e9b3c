using Ergodic.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// R(t) = σ²e^(−|t|/tau)·cos(ωt), with <paramref name="tau"/> in seconds and <paramref name="omega"/> in rad/s.
    /// </summary>
    public static Process DampedCosine(double sigma, double tau, double omega)
    {
        // Faghih's equation 35, for any rate: √(2·rate)·σ·(s + |pole|)/((s + rate)² + ω²).
        DoubleDouble rate = 1 / (DoubleDouble)Require.Positive(tau);
        DoubleDouble squared = (rate * rate) + ((DoubleDouble)Require.Finite(omega) * omega);
        return OfFilter(
            new(("kind", "damped-cosine"), ("sigma", sigma), ("tau", tau), ("omega", omega)),
            new Polynomial([1, DoubleDouble.Sqrt(squared)]) * (DoubleDouble.Sqrt(rate * 2) * Require.Deviation(sigma)),
            new([1, rate * 2, squared]));
    }
}
