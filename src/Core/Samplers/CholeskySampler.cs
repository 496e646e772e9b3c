using Ergodic.Numerics;

namespace Ergodic;

/// <summary>
/// Franklin's method for any covariance (1965, section 5): the path is a factor of the matrix times normals.
/// </summary>
internal sealed class CholeskySampler : WholeRecordSampler
{
    private readonly Matrix<double> factor;

    public CholeskySampler(Process process, TimeGrid grid, CancellationToken cancellation)
        : base(process, grid, "cholesky")
    {
        RequireGaussian(process, Method);
        factor = FactorOf(process.CovarianceOn(grid), cancellation);
    }

    public static Matrix<double> FactorOf(Matrix<double> covariance, CancellationToken cancellation) =>
        Cholesky.Factor(covariance, cancellation) ?? throw NotACovariance();

    public static InvalidInputException NotACovariance() =>
        Require.Refusal(
            $"The covariance is not positive semidefinite:",
            $"some combination of the samples would have a negative variance, so no signal has it. Check its values;",
            $"if they were rounded, add a little to the diagonal.")
        .AsNotACovariance();

    internal override void Draw(RandomStream random, Span<double> values)
    {
        double[] normals = new double[factor.Columns];
        random.FillNormals(normals);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Sums.Dot(normals, factor.Row(i));
        }
    }
}
