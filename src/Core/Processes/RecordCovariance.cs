using Ergodic.Numerics;

namespace Ergodic;

/// <summary>Builds the covariance matrix of a whole record.</summary>
internal static class RecordCovariance
{
    /// <summary>The matrix and its factor take 1 GB at this size, and the factorisation about a minute.</summary>
    public const int MostValues = 8192;

    public static bool Fits(Process process, TimeGrid grid) => grid.Count <= MostValues / process.Channels;

    public static Matrix<double> Of(Process process, TimeGrid grid)
    {
        int channels = process.Channels;
        if (!process.IsStationary || grid.StepSeconds is not double dt)
        {
            return FromBlocks(process, grid, (i, j) => process.CovarianceAt(grid[i], grid[j], grid.StepSeconds));
        }

        Matrix<double> covariance = Empty(process, grid);
        double[] sequence = process.AutocovarianceSequence(dt, (int)grid.Count);
        for (int i = 0; i < covariance.Rows; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                int lag = (i / channels) - (j / channels);
                covariance[i, j] =
                    covariance[j, i] = sequence[(((lag * channels) + (i % channels)) * channels) + (j % channels)];
            }
        }

        return covariance;
    }

    /// <summary>
    /// Asks for the block of each sample i with each j ≤ i: column by column, from the diagonal down.
    /// </summary>
    public static Matrix<double> FromBlocks(Process process, TimeGrid grid, Func<int, int, Matrix<double>> blockAt)
    {
        Matrix<double> covariance = Empty(process, grid);
        int channels = process.Channels;
        for (int j = 0; j < grid.Count; j++)
        {
            for (int i = j; i < grid.Count; i++)
            {
                Matrix<double> block = blockAt(i, j);
                for (int entry = 0; entry < channels * channels; entry++)
                {
                    int row = (i * channels) + (entry / channels), column = (j * channels) + (entry % channels);
                    covariance[row, column] = covariance[column, row] = block.Values[entry];
                }
            }
        }

        return covariance;
    }

    private static Matrix<double> Empty(Process process, TimeGrid grid) =>
        Fits(process, grid)
            ? new((int)grid.Count * process.Channels, (int)grid.Count * process.Channels)
            : throw Require.Refusal(
                $"A record's covariance matrix is limited to {MostValues} values. Use fewer samples.");
}
