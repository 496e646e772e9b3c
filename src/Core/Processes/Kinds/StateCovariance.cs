namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// The signal with R(τ) = Dδ(τ) + Ce^(Aτ)B for τ > 0, a channel for each row of C. It is factored, as Moore and
    /// Anderson (1968) describe, into the system with a stable inverse that <see cref="StateSpaceForm"/> gives.
    /// </summary>
    public static Process StateCovariance(double[,] a, double[,] b, double[,] c, double[,]? d = null)
    {
        if (b.GetLength(1) != c.GetLength(0))
        {
            throw Require.Refusal(
                $"'B' has {b.GetLength(1)} columns and 'C' {c.GetLength(0)} rows; both need one for each channel.");
        }

        var covariance = new PrescribedCovariance(Realization.Of(a, b, c, d));
        return LinearProcess.Of(MatrixDefinition("state-covariance", a, b, c, d), covariance.Factor());
    }
}
