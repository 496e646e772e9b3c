namespace Ergodic;

/// <summary>What <c>auto</c> picks.</summary>
internal static class AutoChoice
{
    /// <summary>Up to here a factor of the covariance is quicker than quadrature.</summary>
    private const int FewSamples = 256;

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

        // A spectrum's covariance costs as much as a path by quadrature, so an embedding is tried for short records only.
        bool embed = process is not SpectrumProcess ? grid.Count <= CirculantSampler.MostValues(process) : grid.Count <= 1 << 16;
        return (embed ? CirculantSampler.TryPrepare(process, grid, process is SpectrumProcess ? 0 : Math.Max(1024, 8 * grid.Count), cancellation) : null)
            ?? (grid.Count > FewSamples ? QuadratureSampler.TryPrepare(process, grid) : null)
            ?? (RecordCovariance.Fits(process, grid) ? ForShortRecord(process, grid, cancellation) : ForLongRecord(process, grid, cancellation));
    }

    /// <summary>Padding pays only while it is cheaper than the factorisation.</summary>
    private static Sampler ForShortRecord(Process process, TimeGrid grid, CancellationToken cancellation) =>
        (process is SpectrumProcess ? null : CirculantSampler.TryPrepare(process, grid, grid.Count * grid.Count / 16, cancellation))
        ?? new CholeskySampler(process, grid, cancellation);

    /// <summary>Where nothing exact is affordable, Zondek's sum is used, and warns of itself.</summary>
    private static Sampler ForLongRecord(Process process, TimeGrid grid, CancellationToken cancellation)
    {
        if (!process.IsStationary || !process.IsGaussian || grid.Count > CirculantSampler.MostValues(process) / 2)
        {
            return CirculantSampler.Prepare(process, grid, cancellation);
        }

        // Preparing the sum first refuses a false covariance before any time goes on padding it.
        Sampler approximate = SamplingMethod.TrigSum().Prepare(process, grid, cancellation);
        return CirculantSampler.TryPrepare(process, grid, CirculantSampler.MostPadding / 4, cancellation) ?? approximate;
    }
}
