namespace Ergodic;

/// <summary>What <c>auto</c> picks.</summary>
internal static class AutoChoice
{
    public static Sampler Prepare(Process process, TimeGrid grid, CancellationToken cancellation)
    {
        if (process.System is not null)
        {
            // The choice ignores the length, so that a longer run begins with the shorter one.
            return grid.StepSeconds is not null && new InnovationsSampler(process, grid) is { HasSettled: true } innovations
                ? innovations
                : new StateSpaceSampler(process, grid);
        }

        if (process.DirectSampler(grid, cancellation) is { } direct)
        {
            return direct;
        }

        if (!RecordCovariance.Fits(process, grid))
        {
            return CirculantSampler.Prepare(process, grid, cancellation);
        }

        // Padding pays only while it is cheaper than the factorisation.
        long padding = Math.Max(1024, grid.Count * grid.Count / 16);
        return CirculantSampler.TryPrepare(process, grid, padding, cancellation) ?? new CholeskySampler(process, grid, cancellation);
    }
}
