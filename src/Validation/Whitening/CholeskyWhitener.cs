using Ergodic.Numerics;

namespace Ergodic.Validation;

/// <summary>
/// Whitens any model of one channel, at any times and with any gaps, by the Cholesky factor of the samples' covariance.
/// The cost is cubic, so a long record goes in pieces, each of which also sees the end of the one before.
/// </summary>
internal sealed class CholeskyWhitener(Process model, TimeGrid grid, double floor, CancellationToken cancellation)
    : Whitener
{
    private const int LongestWhole = 2048, PieceLength = 512, Context = 64;

    /// <summary>Factors are kept for later paths, up to about this many entries.</summary>
    private const int MostEntriesKept = 1 << 24;

    private readonly Dictionary<(long First, int Length), (int[] Present, Matrix<double> Factor)> kept = [];
    private readonly bool shiftInvariant = model.IsStationary && grid.StepSeconds is not null;

    internal override string Description =>
        $"the Cholesky factor of its covariance, in pieces of {PieceLength} samples if it has over {LongestWhole}";

    internal override IPathWhitener Start() => new Path(this);

    public int? Whiten(long first, ReadOnlySpan<double> values, Span<double> innovations, Span<double> deviations)
    {
        bool whole = first == 0 && (values.Length <= LongestWhole || model.SampleCount is not null);
        int pieceLength = whole ? values.Length : PieceLength;
        innovations[..values.Length].Fill(double.NaN);
        for (int start = 0; start < values.Length; start += pieceLength)
        {
            int from = Math.Max(0, start - Context), end = Math.Min(values.Length, start + pieceLength);
            (int[] present, Matrix<double> factor) = Factor(first + from, values[from..end]);
            double[] solved = new double[present.Length];
            for (int row = 0; row < present.Length; row++)
            {
                if (factor[row, row] == 0)
                {
                    continue;
                }

                int index = from + present[row];
                solved[row] = (values[index] - Sums.Dot(factor.Row(row)[..row], solved)) / factor[row, row];
                if (index >= start)
                {
                    (innovations[index], deviations[index]) = (solved[row], factor[row, row]);
                }
            }
        }

        return whole ? null : PieceLength;
    }

    private (int[] Present, Matrix<double> Factor) Factor(long first, ReadOnlySpan<double> values)
    {
        int[] present =
            [.. values.ToArray().Index().Where(entry => !double.IsNaN(entry.Item)).Select(entry => entry.Index)];
        (long, int) key = (shiftInvariant ? 0 : first, values.Length);
        if (kept.TryGetValue(key, out (int[] Present, Matrix<double> Factor) known)
            && known.Present.AsSpan().SequenceEqual(present))
        {
            return known;
        }

        Matrix<double> all = model.CovarianceOn(grid.Slice(first, values.Length));
        var covariance = new Matrix<double>(present.Length, present.Length);
        for (int i = 0; i < present.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                covariance[i, j] = all[present[i], present[j]] + (i == j ? floor * floor : 0);
            }
        }

        known = (present, Cholesky.Triangular(covariance, cancellation) ?? throw CholeskySampler.NotACovariance());
        if (kept.ContainsKey(key) || (long)kept.Count * values.Length * values.Length < MostEntriesKept)
        {
            kept[key] = known;
        }

        return known;
    }

    private sealed class Path(CholeskyWhitener whitener) : IPathWhitener
    {
        private long next;

        public int? Whiten(ReadOnlySpan<double> values, Span<double> innovations, Span<double> deviations) =>
            whitener.Whiten((next += values.Length) - values.Length, values, innovations, deviations);
    }
}
