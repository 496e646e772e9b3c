using Ergodic.Numerics;

namespace Ergodic;

public sealed partial class SamplingMethod
{
    /// <summary>
    /// Zondek's trigonometric sum, for any stationary Gaussian model. Its covariance is within epsilon·R(0) of the
    /// model's up to the given lag, and a path repeats after a period.
    /// </summary>
    /// <remarks>
    /// On an even grid the period is a power of two of samples, one FFT sums it, and terms above the Nyquist frequency
    /// are folded in rather than cut off. So the variance is exact, and δ terms and per-sample noise are included. At
    /// listed times the sum is that of <see cref="Ergodic.TrigSum.Plan"/>, which refuses those two.
    /// </remarks>
    /// <param name="maxLagSeconds">
    /// By default the record's length, or as much of it as about a million terms allow.
    /// </param>
    /// <param name="epsilon">By default 0.01.</param>
    /// <param name="randomPhase">Fixed amplitudes and random phases, instead of Gaussian coefficients.</param>
    public static SamplingMethod TrigSum(double? maxLagSeconds = null, double? epsilon = null, bool randomPhase = false)
    {
        double? maxLag = maxLagSeconds is double lag ? Require.Positive(lag, "max-lag") : null;
        double error = Require.Between(epsilon ?? 0.01, 0, 1, "epsilon");
        return new("trig-sum", (process, grid, _) => TrigSumSampler.Prepare(process, grid, maxLag, error, randomPhase));
    }
}

/// <summary>What Zondek's sum has in common on an even grid and at listed times.</summary>
internal abstract class TrigSumSampler(Process process, TimeGrid grid, double epsilon)
    : Sampler(process, grid, "trig-sum")
{
    /// <summary>
    /// Where no lag is asked for, the sum grows past this only to keep its period longer than the record.
    /// </summary>
    private const int UsualTerms = 1 << 20;

    public override bool IsExact => false;

    public override IReadOnlyList<string> Warnings
    {
        get
        {
            double span = Grid[Grid.Count - 1] - Grid[0], atZero = Share(0),
                reach = (epsilon - atZero) * Period / Math.PI;
            string approximate = reach > 0
                ? Text(
                    $"its covariance is within {epsilon:G3} of the variance at lags up to {reach:G4} s")
                : Text(
                    $"its covariance may be wrong by {atZero:G3} of the variance even at short lags");
            List<string> warnings =
                [Text(
                    $"The method 'trig-sum' is approximate: {approximate}, and its period is {Period:G6} s.")];
            if (span >= Period * (1 - 1e-12))
            {
                warnings.Add(Text(
                    $"The record is longer than the sum's period, so it repeats after {Period:G6} s.",
                    $"Raise --max-lag or lower --epsilon."));
            }

            return warnings;
        }
    }

    /// <summary>In seconds.</summary>
    private protected abstract double Period { get; }

    public static Sampler Prepare(Process process, TimeGrid grid, double? maxLag, double epsilon, bool randomPhase)
    {
        if (!process.IsStationary || !process.IsGaussian)
        {
            throw Require.Refusal(
                $"The method 'trig-sum' needs a stationary Gaussian model, and this '{process.Kind}' is not one.",
                $"Use 'auto'.");
        }

        if (grid.StepSeconds is double dt)
        {
            return new OnGrid(
                process, grid, dt, PeriodFor(process, grid.Count, maxLag / dt, epsilon), epsilon, randomPhase);
        }

        // Without a spectrum there are no bands in continuous time. Each time then takes the nearest step of a fine
        // grid.
        double span = grid.Count == 1 ? 1 : grid[grid.Count - 1] - grid[0];
        return process is AutocovarianceProcess { HasSpectrum: false }
            ? new OnGrid(process, grid, (Math.Tau * maxLag / epsilon ?? 2 * span) / (2 * UsualTerms), 2 * UsualTerms,
                epsilon, randomPhase)
            : new AtTimes(maxLag is double lag ? TrigSum.Plan(process, lag, epsilon)
            : Affordable(process, span, epsilon), grid, epsilon, randomPhase);
    }

    public override double? BiasBound(double lagSeconds) =>
        Share(Require.Finite(lagSeconds)) * Enumerable.Range(0, Process.Channels)
            .Max(i => Process.Variance(Grid.StepSeconds, i));

    /// <summary>Zondek's bound over R(0).</summary>
    private protected abstract double Share(double lag);

    /// <summary>As in his example, ω₀ = epsilon/lag, before the period is rounded up to a power of two.</summary>
    internal static int PeriodFor(Process process, long count, double? lagSamples, double epsilon)
    {
        int limit = 16 * TrigSum.Limit(process);
        double wanted = Math.Tau * (lagSamples ?? count) / epsilon;
        wanted = lagSamples is null
            ? Math.Max(2.0 * count, Math.Min(wanted, Math.Min(2 * UsualTerms, limit / 16)))
            : wanted;
        return wanted <= limit
            ? RealFft.LengthFor((long)Math.Ceiling(wanted))
            : throw Require.Refusal(
                $"This 'trig-sum' needs a period of {wanted:G3} samples, and the limit is {limit}.",
                $"Give a shorter --max-lag or a larger --epsilon.");
    }

    internal static TrigSum Affordable(Process process, double span, double epsilon)
    {
        double widest = Math.PI / span;
        int limit = TrigSum.Limit(process), usual = Math.Min(UsualTerms, limit);
        if (TrigSum.TryPlan(process, span, epsilon, usual) is { } planned)
        {
            return planned;
        }

        double cutoff = widest;
        while (cutoff < widest * limit && TrigSum.ShareAbove(process, cutoff) > epsilon / 8)
        {
            cutoff *= 2;
        }

        double spacing = Math.Min(widest, cutoff / usual);
        return new(process, spacing, (int)Math.Min(limit, (cutoff / spacing) + 1));
    }

    internal sealed class OnGrid : TrigSumSampler
    {
        private readonly CirculantEmbedding embedding;
        private readonly bool randomPhase;
        private readonly double step;

        public OnGrid(Process process, TimeGrid grid, double step, int period, double epsilon, bool randomPhase)
            : base(process, grid, epsilon)
        {
            (this.step, this.randomPhase) = (step, randomPhase);
            embedding = CirculantEmbedding.OfPowers(BandPowers.Folded(process, step, period), process, step);
        }

        private protected override double Period => embedding.Period * step;

        internal override IDeviations Start(RandomStream random, int threads)
        {
            int period = embedding.Period;
            double[] buffers = embedding.Coefficients(random, randomPhase);
            for (int start = 0; start < buffers.Length; start += period + 2)
            {
                RealFft.Inverse(buffers.AsSpan(start, period + 2));
            }

            return new Reader(Process.Channels,
                (sample, channel) => buffers[(channel * (period + 2)) + (StepOf(sample) & (period - 1))]);
        }

        internal override double[] OwnAutocovariances(double dt, int count)
        {
            double[][] entries = BandPowers.Folded(Process, dt, embedding.Period);
            Array.ForEach(entries, entry => RealFft.Inverse(entry));
            return [.. Enumerable.Range(0, count * entries.Length)
                .Select(i => entries[i % entries.Length][i / entries.Length % embedding.Period])];
        }

        /// <summary>Moving a lag by δ changes a correlation by at most √(2 − 2ρ(δ)), by Cauchy and Schwarz.</summary>
        private protected override double Share(double lag) =>
            Grid.StepSeconds is not null
                ? Math.PI * Math.Abs(lag) / Period
                : (Math.PI * (Math.Abs(lag) + step) / Period)
                + Math.Sqrt(Math.Max(0, 2 - (2 * Process.Autocovariance(step) / Process.Variance())));

        private long StepOf(long sample) =>
            Grid.StepSeconds is null ? (long)Math.Round((Grid[sample] - Grid[0]) / step) : sample;
    }

    private sealed class AtTimes(TrigSum sum, TimeGrid grid, double epsilon, bool randomPhase)
        : TrigSumSampler(sum.Process, grid, epsilon)
    {
        private protected override double Period => sum.PeriodSeconds;

        internal override IDeviations Start(RandomStream random, int threads)
        {
            TrigSumPath path = sum.Draw(random, randomPhase);
            return new Reader(Process.Channels, (sample, channel) => path.Deviation(Grid[sample], channel));
        }

        private protected override double Share(double lag) =>
            Enumerable.Range(0, Process.Channels).Max(i => sum.BiasBound(lag, i) / Process.Variance(null, i));
    }

    private sealed class Reader(int channels, Func<long, int, double> valueAt) : IDeviations
    {
        private long sample;

        public void Fill(Span<double> values)
        {
            for (int i = 0; i < values.Length; sample++)
            {
                for (int channel = 0; channel < channels; channel++)
                {
                    values[i++] = valueAt(sample, channel);
                }
            }
        }
    }
}
