using Ergodic.Numerics;

namespace Ergodic;

/// <summary>
/// The square-root Kalman recursion run forward: each sample is its prediction from the past plus a fresh normal of the
/// right size. This is the Cholesky factor of the whole record, a row at a time, so it is exact from the first sample.
/// </summary>
internal sealed class InnovationsSampler : RecurrenceSampler
{
    /// <summary>Gains are tabulated for all paths while that costs about this many operations.</summary>
    private const int TableWork = 1 << 23;

    private const int MostTabulated = 1 << 15;

    /// <summary>Gains are frozen once that would change the covariance by less than this, relative to R(0).</summary>
    private const double FreezingError = 1e-12;

    private readonly List<DiscreteStep> tabulated = [];
    private readonly Matrix<double> uncertainty;

    public InnovationsSampler(Process process, TimeGrid grid)
        : base(process, grid, "innovations")
    {
        InitialFactor = new(System.Order, 0);
        uncertainty = System.FactorAt(grid[0]);
        int size = System.Order + System.Channels, budget = Math.Min(MostTabulated, TableWork / (size * size * size));
        foreach (Gain gain in Gains(0, uncertainty).Take(budget))
        {
            tabulated.Add(gain.Step);
            (uncertainty, HasSettled) = (gain.UncertaintyAfter, gain.IsLast);
        }
    }

    /// <summary>Whether the gains became constant within the table. If not, each path computes the rest, which is slow.</summary>
    public bool HasSettled { get; }

    private protected override Matrix<double> InitialFactor { get; }

    private protected override IEnumerable<DiscreteStep> Steps =>
        HasSettled ? tabulated : tabulated.Concat(Gains(tabulated.Count, uncertainty).Select(gain => gain.Step));

    /// <summary>The gains from a sample on, given a factor of the error in predicting its state.</summary>
    private IEnumerable<Gain> Gains(long first, Matrix<double> before)
    {
        int order = System.Order, channels = System.Channels;
        IEnumerable<DiscreteStep> laws = Grid.StepSeconds is double dt ? Forever(System.Step(dt)) : System.Steps(Grid).Skip((int)first);
        long count = first;
        foreach (DiscreteStep law in laws)
        {
            // Triangularising [HS J; ΦS G] leaves [deviation 0; gain S′].
            Matrix<double> joint = (law.Output * before).Beside(law.OutputNoise)
                .Above(law.Advance(before).Beside(law.StateNoise)).Triangle();
            var step = new DiscreteStep(law.Increment, joint.Block(channels, 0, order, channels), law.Output, joint.Block(0, 0, channels, channels));
            count++;
            bool last = Grid.StepSeconds is null ? count == Grid.Count : long.IsPow2(count) && MayFreeze(step, before);
            before = joint.Block(channels, channels, order, order);
            yield return new(step, before, last);
            if (last)
            {
                yield break;
            }
        }
    }

    /// <summary>
    /// Under a frozen gain the predicted state and its error must add up to the stationary covariance. In our states,
    /// where that is the identity, what is missing bounds the error of every later covariance.
    /// </summary>
    private bool MayFreeze(DiscreteStep step, Matrix<double> error) =>
        System.StationaryFactor is { } stationary
        && step.Flow.StationaryFactor() is { } predicted
        && (stationary.Gram() - predicted.Beside(error).Gram()).Norm() < FreezingError;

    private static IEnumerable<DiscreteStep> Forever(DiscreteStep step)
    {
        while (true)
        {
            yield return step;
        }
    }

    private readonly record struct Gain(DiscreteStep Step, Matrix<double> UncertaintyAfter, bool IsLast);
}
