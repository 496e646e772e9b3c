namespace Ergodic.Numerics;

/// <summary>
/// Factors of a covariance matrix, which may be singular. Franklin calls this the Crout factorisation.
/// </summary>
internal static class Cholesky
{
    // Rows are finished in groups, so that each earlier row is fetched from memory once a group.
    private const int RowsTogether = 16;

    /// <summary>How far from a covariance, in correlation, rounding may have taken the matrix.</summary>
    private const double Slack = 1e-9;

    /// <summary>An L with LLᵀ = M: lower-triangular where M is definite. Null where M is no covariance.</summary>
    public static Matrix<double>? Factor(Matrix<double> covariance, CancellationToken cancellation = default) =>
        Triangular(covariance, cancellation) ?? RankRevealing(covariance, cancellation);

    /// <summary>
    /// The plain factor, or null if a pivot is not positive. A row of zeros, a known value, is allowed.
    /// </summary>
    public static Matrix<double>? Triangular(Matrix<double> covariance, CancellationToken cancellation = default)
    {
        int size = covariance.Rows;
        var factor = new Matrix<double>(size, size);
        for (int first = 0; first < size; first += RowsTogether)
        {
            cancellation.ThrowIfCancellationRequested();
            int end = Math.Min(size, first + RowsTogether);
            for (int j = 0; j < end; j++)
            {
                for (int i = Math.Max(first, j); i < end; i++)
                {
                    double rest = covariance[i, j] - Sums.Dot(factor.Row(i)[..j], factor.Row(j));
                    if (i == j && !(rest > 0) && covariance.RowNorm(i) != 0)
                    {
                        return null;
                    }

                    factor[i, j] = i == j ? Math.Sqrt(rest) : factor[j, j] == 0 ? 0 : rest / factor[j, j];
                }
            }
        }

        return factor;
    }

    /// <summary>Takes the largest remaining share of variance first, and stops when only rounding is left.</summary>
    private static Matrix<double>? RankRevealing(Matrix<double> covariance, CancellationToken cancellation)
    {
        int size = covariance.Rows, rank = 0;
        var factor = new Matrix<double>(size, size);
        double[] remaining = [.. Enumerable.Range(0, size).Select(i => covariance[i, i])];
        List<int> open = [.. Enumerable.Range(0, size)];
        for (; rank < size; rank++)
        {
            cancellation.ThrowIfCancellationRequested();
            int pivot = open.MaxBy(Share);
            if (Share(pivot) < 1e-13)
            {
                break;
            }

            open.Remove(pivot);
            factor[pivot, rank] = Math.Sqrt(remaining[pivot]);
            foreach (int i in open)
            {
                factor[i, rank] = Rest(i, pivot) / factor[pivot, rank];
                remaining[i] -= factor[i, rank] * factor[i, rank];
            }
        }

        bool onlyRoundingLeft = open.All(i => open.TakeWhile(j => j <= i)
            .All(j => Math.Abs(Rest(i, j)) <= Slack * Math.Sqrt(covariance[i, i]) * Math.Sqrt(covariance[j, j])));
        return onlyRoundingLeft ? factor.Block(0, 0, size, rank) : null;

        double Share(int i) => covariance[i, i] > 0 ? remaining[i] / covariance[i, i] : 0;

        double Rest(int i, int j) => covariance[i, j] - Sums.Dot(factor.Row(i)[..rank], factor.Row(j));
    }
}
