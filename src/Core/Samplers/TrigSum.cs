using Ergodic.Numerics;

namespace Ergodic;

/// <summary>
/// Zondek's method (1971): a stationary model as Σ aₙcos(nω₀t) + bₙsin(nω₀t) over 0 ≤ n &lt; N, each term with the
/// exact power of its band. A path is a smooth function of time that repeats after 2π/ω₀. It is immutable.
/// </summary>
/// <remarks>
/// A δ term or per-sample noise has no value at an instant, and is refused here. On an even grid
/// <see cref="SamplingMethod.TrigSum"/> takes both.
/// </remarks>
public sealed class TrigSum
{
    /// <summary>The most terms, for one channel; with c channels, this over c².</summary>
    internal const int MostTerms = 1 << 22;

    private readonly Lazy<double[][]> powers;
    private readonly Lazy<CirculantEmbedding> embedding;
    private readonly double[] truncated;

    /// <summary>The sum with a given spacing ω₀ and number of terms N. <see cref="Plan"/> chooses them.</summary>
    public TrigSum(Process process, double spacingRadiansPerSecond, int terms)
    {
        Process = Continuous(process);
        SpacingRadiansPerSecond = Require.Positive(spacingRadiansPerSecond);
        Terms = (int)Require.InRange(terms, 1, Limit(process));
        double spacingHz = spacingRadiansPerSecond / Math.Tau;
        truncated = [.. Enumerable.Range(0, process.Channels)
            .Select(i => process.BandPower((terms - 0.5) * spacingHz, double.PositiveInfinity, null, i))];
        powers = new(() => BandPowers.Truncated(process, spacingHz, terms, RealFft.LengthFor(4L * terms)));
        embedding = new(() => CirculantEmbedding.OfPowers(powers.Value, process, null));
    }

    /// <summary>The model.</summary>
    public Process Process { get; }

    /// <summary>ω₀.</summary>
    public double SpacingRadiansPerSecond { get; }

    /// <summary>N, which counts the constant term.</summary>
    public int Terms { get; }

    /// <summary>The time after which every path repeats.</summary>
    public double PeriodSeconds => Math.Tau / SpacingRadiansPerSecond;

    /// <summary>
    /// The sum with the fewest terms whose <see cref="BiasBound"/> is within epsilon·R(0) up to the given lag.
    /// </summary>
    public static TrigSum Plan(Process process, double maxLagSeconds, double epsilon) =>
        TryPlan(process, Require.Positive(maxLagSeconds, "max-lag"), Require.Between(epsilon, 0, 1), Limit(process))
        ?? throw Require.Refusal(
            $"An error of {epsilon} up to a lag of {maxLagSeconds} s needs more than the limit of {Limit(process)}",
            $"terms. Allow a larger epsilon or a shorter max-lag.");

    /// <summary>
    /// The most by which the covariance is wrong at a lag: ½ω₀|τ|R(0), his inequality 19, plus the power left out.
    /// </summary>
    public double BiasBound(double lagSeconds, int channel = 0) =>
        (SpacingRadiansPerSecond * Math.Abs(Require.Finite(lagSeconds)) / 2 * Process.Variance(null, channel))
            + truncated[channel];

    /// <summary>The autocovariance that the sum really has, his equation 12.</summary>
    public double Autocovariance(double lagSeconds, int channel = 0)
    {
        double[] power = powers.Value[Require.InRange(channel, 0, Process.Channels - 1) * (Process.Channels + 1)];
        double halfTurns = 2 * Require.Finite(lagSeconds) / PeriodSeconds;
        double harmonics = Enumerable.Range(1, Terms - 1).Sum(n => power[2 * n] * double.CosPi(n * halfTurns));
        return (power[0] + (2 * harmonics)) / (power.Length - 2);
    }

    /// <summary>
    /// One path. With <paramref name="randomPhase"/> the amplitudes are fixed; otherwise the coefficients are Gaussian.
    /// </summary>
    public TrigSumPath Draw(ulong seed, long path = 0, bool randomPhase = false, RandomSource? source = null) =>
        Draw((source ?? RandomSource.Philox).Open(seed, path), randomPhase);

    internal static int Limit(Process process) => MostTerms / (process.Channels * process.Channels);

    /// <summary>
    /// His section 3 for any spectrum: a cut-off leaves what is spare of epsilon to ω₀, and so fixes N.
    /// </summary>
    internal static TrigSum? TryPlan(Process process, double maxLag, double epsilon, int mostTerms)
    {
        Continuous(process);
        double widest = 2 * epsilon / maxLag, best = widest / 4, fewest = double.PositiveInfinity;
        for (double cutoff = best; cutoff / widest < Math.Min(fewest, 2.0 * mostTerms); cutoff *= 2)
        {
            double count = Count(cutoff);
            (best, fewest) = count < fewest ? (cutoff, count) : (best, fewest);
        }

        double low = best / 2, high = best * 2;
        for (int step = 0; step < 30 && double.IsFinite(fewest); step++)
        {
            double left = double.Lerp(low, high, 0.45), right = double.Lerp(low, high, 0.55), atLeft = Count(left),
                atRight = Count(right);
            (low, high) = atLeft < atRight ? (low, right) : (left, high);
            (fewest, best) = new[] { (fewest, best), (atLeft, left), (atRight, right) }.Min();
        }

        return fewest <= mostTerms ? new(process, Spacing(best), (int)Math.Ceiling(fewest)) : null;

        double Spacing(double cutoff) => 2 * Math.Max(0, epsilon - ShareAbove(process, cutoff)) / maxLag;

        double Count(double cutoff) => (cutoff / Spacing(cutoff)) + 0.5;
    }

    /// <summary>The share of the variance above a frequency in rad/s, in the channel where that is largest.</summary>
    internal static double ShareAbove(Process process, double omega) =>
        Enumerable.Range(0, process.Channels)
            .Max(i =>
                process.BandPower(omega / Math.Tau, double.PositiveInfinity, null, i) / process.Variance(null, i));

    internal TrigSumPath Draw(RandomStream random, bool randomPhase) =>
        new(this, embedding.Value.Coefficients(random, randomPhase));

    private static Process Continuous(Process process) =>
        process.IsStationary && process.IsGaussian && !process.HasDeltaTerm && !(process.System?.WhiteDeviation > 0)
            ? process
            : throw Require.Refusal(
                $"Off an even grid a trigonometric sum needs a stationary Gaussian model with no δ term and no",
                $"per-sample noise, and this '{process.Kind}' is not one. Use an even step, or 'auto'.");
}
