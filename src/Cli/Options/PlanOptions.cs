using System.CommandLine;

namespace Ergodic.Cli;

/// <summary>How closely a trigonometric sum must keep the covariance: <c>--max-lag</c> and <c>--epsilon</c>.</summary>
internal sealed class PlanOptions(Verb verb)
{
    private const double UsualEpsilon = 0.01;

    private readonly Option<string> maxLag =
        verb.Value("--max-lag", "T", "For trig-sum: the lag in seconds up to which the covariance is kept.");
    private readonly Option<string> epsilon =
        verb.Value("--epsilon", "E", "For trig-sum: the error allowed, as a share of the variance; 0.01 by default.");

    public Option[] All => [maxLag, epsilon];

    public double? MaxLag(Arguments given) => given.Positive(maxLag);

    public double Epsilon(Arguments given) =>
        Require.Between(given.Number(epsilon) ?? UsualEpsilon, 0, 1, epsilon.Name);

    /// <summary>
    /// Zondek's bound over R(0) for any sum that meets the plan, however it shares epsilon between spacing and
    /// truncation: a line that starts at 0 or more and is at most epsilon at the greatest lag.
    /// </summary>
    public Func<double, double> ErrorShare(Arguments given)
    {
        double error = Epsilon(given), reach = MaxLag(given) ?? double.PositiveInfinity;
        return lag => error * Math.Max(1, Math.Abs(lag) / reach);
    }
}
