namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// The stationary output of ẋ = Ax + Bu, y = Cx + Du on independent unit white noises u, a channel for each row of
    /// C. With D the output holds white noise, and samples are averages over their step.
    /// </summary>
    public static Process StateSpace(double[,] a, double[,] b, double[,] c, double[,]? d = null) =>
        LinearProcess.Of(
            MatrixDefinition("state-space", a, b, c, d), LinearSystem.Stationary(Realization.Of(a, b, c, d)));

    private static Definition MatrixDefinition(string kind, double[,] a, double[,] b, double[,] c, double[,]? d) =>
        new(
            ("kind", kind),
            ("A", Realization.RowsOf(a)),
            ("B", Realization.RowsOf(b)),
            ("C", Realization.RowsOf(c)),
            ("D", d is null ? null : Realization.RowsOf(d)));
}
