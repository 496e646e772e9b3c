using Ergodic.Numerics;

namespace Ergodic;

/// <summary>
/// Franklin's method (1965, section 6): draw the stationary state, then add the exact noise of each step.
/// </summary>
internal sealed class StateSpaceSampler : RecurrenceSampler
{
    /// <summary>An uneven grid's steps are kept for later paths, up to about this many matrix entries.</summary>
    private const int MostEntriesKept = 1 << 22;

    public StateSpaceSampler(Process process, TimeGrid grid)
        : base(process, grid, "state-space")
    {
        InitialFactor = System.FactorAt(grid[0]);
        bool keep = grid.StepSeconds is not null || grid.Count < MostEntriesKept / (32 + (System.Order * System.Order));
        Steps = keep ? System.Steps(grid).ToArray() : System.Steps(grid);
    }

    private protected override Matrix<double> InitialFactor { get; }

    private protected override IEnumerable<DiscreteStep> Steps { get; }
}
