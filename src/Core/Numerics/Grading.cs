using Exact = Ergodic.Numerics.Matrix<Ergodic.Numerics.DoubleDouble>;

namespace Ergodic.Numerics;

/// <summary>
/// Where fast and slow modes share states, a slow pole is the small difference of large entries, and rounding those to
/// doubles moves it. A rotation that gives each time scale states of its own leaves nothing to cancel.
/// </summary>
internal static class Grading
{
    /// <summary>The most cancellation that is left alone, for each state.</summary>
    private const double HarmlessCancellation = 16;

    /// <summary>
    /// The largest error in a covariance near the identity that is left alone: a fiftieth of the promised 1e-9.
    /// </summary>
    private const double HarmlessError = 2e-11;

    /// <summary>Each sweep parts two modes by the ratio of their poles. Those of like size need no parting.</summary>
    private const int Sweeps = 24;

    /// <summary>
    /// Whether ẋ = Ax + Bu, whose states have the given stationary factor, is still itself in double precision.
    /// </summary>
    public static bool SurvivesRounding(Exact a, Exact b, Exact factor)
    {
        // Σ|Aᵢⱼ·A⁻¹ⱼᵢ| is the growth of a relative error from the entries to the poles' sizes. Their damping shows in
        // P.
        Exact inverse = a.Solve(Exact.Identity(a.Rows)).Transpose();
        double cancellation =
            Enumerable.Range(0, a.Values.Length).Sum(k => Math.Abs(a.Values[k].High * inverse.Values[k].High));
        return cancellation <= HarmlessCancellation * a.Rows
            && Flow<double>.StationaryFactor(a.ToDouble(), b.ToDouble()) is { } rounded
            && (rounded.Gram() - factor.Gram().ToDouble()).Norm() <= HarmlessError;
    }

    /// <summary>An orthogonal Q for which QAQᵀ is nearly triangular, with the fast modes first.</summary>
    public static Exact Rotation(Exact a)
    {
        int order = a.Rows;

        // Orthogonal iteration, from a reflection that lines up with no state.
        Exact mirror = Exact.Of(order, 1, (i, _) => Math.Sqrt(i + 2));
        Exact rotation = Exact.Identity(order) - (mirror.Gram() * (2 / (mirror.Transpose() * mirror)[0, 0]));
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            rotation = Orthonormal(rotation * a);
        }

        return Orthonormal(rotation);
    }

    private static Exact Orthonormal(Exact rows) => rows.Triangle().SolveLower(rows);
}
