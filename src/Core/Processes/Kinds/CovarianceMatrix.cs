using Ergodic.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// A record with any covariance: entry [i, j] is that of samples i and j, whatever their times.
    /// The matrix must be symmetric and may be singular.
    /// </summary>
    public static Process CovarianceMatrix(double[,] matrix)
    {
        int size = (int)Require.InRange(matrix.GetLength(0), 1, RecordCovariance.MostValues, "rows of matrix");
        if (matrix.GetLength(1) != size)
        {
            throw Require.Refusal($"'matrix' is {size} by {matrix.GetLength(1)}, but a covariance must be square.");
        }

        var covariance = Matrix<double>.Of(matrix);
        Require.AllFinite(covariance.Values, nameof(matrix));
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (Math.Abs(matrix[i, j] - matrix[j, i]) > 1e-10 * Math.Sqrt(Math.Abs(matrix[i, i] * matrix[j, j])))
                {
                    throw Require.Refusal(
                        $"A covariance must be symmetric, but row {i + 1},",
                        $"column {j + 1} is {matrix[i, j]} and row {j + 1}, column {i + 1} is {matrix[j, i]}.");
                }
            }
        }

        _ = CholeskySampler.FactorOf(covariance, CancellationToken.None);
        return new CovarianceMatrixProcess(
            new(("kind", "covariance-matrix"), ("matrix", Realization.RowsOf(matrix))), covariance);
    }

    /// <summary>The number of samples, for a model that fixes it.</summary>
    public virtual int? SampleCount => null;
}

internal sealed class CovarianceMatrixProcess(Definition definition, Matrix<double> covariance)
    : EvolvingProcess(definition)
{
    public override int? SampleCount => covariance.Rows;

    internal override Matrix<double> CovarianceAt(double first, double second, double? dt) =>
        Matrix<double>.Scalar(covariance[Index(first / (dt ?? 1)), Index(second / (dt ?? 1))]);

    internal override Matrix<double> CovarianceOn(TimeGrid grid) =>
        grid.Count <= covariance.Rows
            ? covariance.Block(0, 0, (int)grid.Count, (int)grid.Count)
            : throw Require.Refusal(
                $"The covariance matrix describes {covariance.Rows} samples, but the record has more.",
                $"Use at most {covariance.Rows}.");

    private int Index(double steps) =>
        Math.Abs(steps - Math.Round(steps)) < 1e-6 && steps > -0.5 && steps < covariance.Rows - 0.5
            ? (int)Math.Round(steps)
            : throw Require.Refusal(
                $"The covariance matrix describes samples 0 to {covariance.Rows - 1}, and has no entry for {steps}.");
}
