using static System.FormattableString;

namespace Ergodic.Cli;

/// <summary>
/// How far, and for how long, a start from rest leaves the variance short, in the channel where it is worst.
/// </summary>
/// <param name="Process">The model that starts from rest.</param>
/// <param name="Dt">The step, if there is one.</param>
/// <param name="Settled">Each channel's variance in the end.</param>
internal sealed record ZeroStart(Process Process, double? Dt, double[] Settled)
{
    private const double Negligible = 0.01;

    /// <summary>The seconds until less than 1% of the variance is missing.</summary>
    public double Duration { get; private init; }

    /// <summary>The prediction for a rational model that starts from rest and settles; null for any other.</summary>
    public static ZeroStart? Of(Process process, double? dt)
    {
        if (process.IsStationary || process.StateSpaceForm?.Poles is not [{ Real: < 0 } slowest, ..])
        {
            return null;
        }

        // Even a hundredfold pole has settled by then.
        double early = 0, late = -500 / slowest.Real;
        var start = new ZeroStart(
            process,
            dt,
            [.. Enumerable.Range(0, process.Channels).Select(i => process.Covariance(late, late, dt, i, i))]);
        late = start.Shortfall(0) > Negligible ? late : 0;

        // The variance only grows, so bisection finds the one crossing.
        for (int halvings = 0; halvings < 100 && late - early > 1e-4 * late; halvings++)
        {
            double middle = (early + late) / 2;
            (early, late) = start.Shortfall(middle) > Negligible ? (middle, late) : (early, middle);
        }

        return start with { Duration = late };
    }

    /// <summary>The share of the variance that is missing at a time: Moore and Anderson's equation 40.</summary>
    public double Shortfall(double seconds) =>
        Settled.Select((variance, i) =>
            variance > 0 ? 1 - (Process.Covariance(seconds, seconds, Dt, i, i) / variance) : 0)
            .Max();

    public override string ToString() =>
        Invariant($"A start from zero leaves the variance {100 * Shortfall(0):0.#}% short at t = 0, ")
        + Invariant($"and more than 1% short until t = {Duration:G3} s")
        + (Dt is double step ? Invariant($" ({Math.Ceiling(Duration / step):N0} samples).") : ".");
}
