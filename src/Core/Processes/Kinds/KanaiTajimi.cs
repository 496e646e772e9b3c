using Ergodic.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// Kanai and Tajimi's ground acceleration, of deviation <paramref name="sigma"/>: white noise at the bedrock,
    /// through soil with the natural frequency <paramref name="omega"/> in rad/s and the damping ratio
    /// <paramref name="zeta"/>.
    /// </summary>
    public static Process KanaiTajimi(double sigma, double omega, double zeta)
    {
        // The filter (bs + c)/(s² + bs + c) has the variance (b² + c)/2b.
        DoubleDouble damping = (DoubleDouble)Require.Positive(omega) * Require.Positive(zeta) * 2,
            stiffness = (DoubleDouble)omega * omega;
        DoubleDouble gain =
            DoubleDouble.Sqrt(damping * 2 / ((damping * damping) + stiffness)) * Require.Deviation(sigma);
        return OfFilter(
            new(("kind", "kanai-tajimi"), ("sigma", sigma), ("omega", omega), ("zeta", zeta)),
            new Polynomial([damping, stiffness]) * gain,
            new([1, damping, stiffness]));
    }
}
