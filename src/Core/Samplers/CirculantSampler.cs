using System.Buffers;
using Ergodic.Numerics;

namespace Ergodic;

/// <summary>
/// Circulant embedding. The record is the start of a periodic signal, at least twice as long, whose covariance at the
/// record's lags is the model's. A periodic signal has independent Fourier coefficients, so one FFT draws it.
/// </summary>
internal sealed class CirculantSampler : WholeRecordSampler
{
    /// <summary>A short record's period may grow to this many values to make the embedding a covariance.</summary>
    public const int MostPadding = 1 << 24;

    private readonly CirculantEmbedding embedding;
    private readonly bool cumulative;

    private CirculantSampler(Process process, TimeGrid grid, CirculantEmbedding embedding, bool cumulative)
        : base(process, grid, "circulant") =>
        (this.embedding, this.cumulative) = (embedding, cumulative);

    public static int MostValues(Process process) => MostValuesInMemory / 4 / (process.Channels * process.Channels);

    /// <summary>
    /// Padding does not cure the ripples at the edge of a band, and each try costs a spectrum dearly.
    /// </summary>
    public static int LongestPeriod(Process process) =>
        process is SpectrumProcess ? 1 << 18 : MostPadding / (process.Channels * process.Channels);

    public static Sampler Prepare(Process process, TimeGrid grid, CancellationToken cancellation)
    {
        RequireGaussian(process, "circulant");
        if (Stationary(process, grid) is null)
        {
            throw Require.Refusal(
                $"This '{process.Kind}' model on this grid cannot use 'circulant',",
                $"which needs a stationary model and an even step.",
                $"'cholesky' takes any, up to {RecordCovariance.MostValues} values.");
        }

        if (grid.Count > MostValues(process))
        {
            throw Require.Refusal(
                $"The method 'circulant' is limited to {MostValuesInMemory / 4} values.",
                $"Use fewer samples, or stream a rational model.");
        }

        int padding = LongestPeriod(process);
        return TryPrepare(process, grid, padding, cancellation)
            ?? throw Require.Refusal(
                $"No circulant embedding of this covariance is itself a covariance, even padded to {padding} values:",
                $"it is not a valid one, or its band is limited, or it lasts far longer than the record. Use 'auto'.")
            .AsNotACovariance();
    }

    /// <summary>
    /// Null where the method does not apply, or would need a period above <paramref name="longestPeriod"/>.
    /// </summary>
    public static Sampler? TryPrepare(
        Process process, TimeGrid grid, long longestPeriod, CancellationToken cancellation)
    {
        if (!process.IsGaussian || Stationary(process, grid) is not { } stationary)
        {
            return null;
        }

        // With several channels the middle lag is shared by R and its transpose, so it must lie beyond the record.
        int shortest = RealFft.LengthFor(2 * (process.Channels == 1 ? grid.Count - 1 : grid.Count));
        for (int period = shortest; period == shortest || period <= longestPeriod; period *= 2)
        {
            cancellation.ThrowIfCancellationRequested();
            if (CirculantEmbedding.TryCreate(stationary, grid.StepSeconds!.Value, period) is { } embedding)
            {
                return new CirculantSampler(process, grid, embedding, cumulative: !process.IsStationary);
            }
        }

        return null;
    }

    internal override void Draw(RandomStream random, Span<double> values)
    {
        int channels = Process.Channels, length = embedding.Period + 2;
        double[] rented = ArrayPool<double>.Shared.Rent((length * channels) + Kernel.MostLanes);
        Span<double> buffers = Kernel.Aligned(rented)[..(length * channels)];
        random.FillNormals(buffers);
        embedding.Colour(buffers);
        for (int channel = 0; channel < channels; channel++)
        {
            Span<double> periodic = RealFft.Inverse(buffers.Slice(channel * length, length));
            if (channels == 1)
            {
                periodic[..values.Length].CopyTo(values);
                break;
            }

            for (int from = 0, to = channel; to < values.Length; from++, to += channels)
            {
                values[to] = periodic[from];
            }
        }

        ArrayPool<double>.Shared.Return(rented);
        double sum = 0;
        for (int sample = 0; cumulative && sample < values.Length; sample++)
        {
            (values[sample], sum) = (sum, sum + values[sample]);
        }
    }

    /// <summary>The model itself, or its increments where it starts from zero with the grid.</summary>
    private static Process? Stationary(Process process, TimeGrid grid) =>
        grid.StepSeconds is not double dt ? null
        : process.IsStationary ? process
        : grid[0] == 0 ? process.Increments(dt)
        : null;
}
