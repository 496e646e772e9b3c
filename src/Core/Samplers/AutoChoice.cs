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
            return grid.StepSeconds is not null
                && new InnovationsSampler(process, grid) is { HasSettled: true } innovations
                ? innovations
                : new StateSpaceSampler(process, grid);
        }

        if (process.DirectSampler(grid, cancellation) is { } direct)
        {
            return direct;
        }

        if (QuickEmbedding(process, grid, cancellation) is { } circulant)
        {
            return circulant;
        }

        if (grid.Count > FewSamples && QuadratureSampler.TryPrepare(process, grid) is { } quadrature)
        {
            return quadrature;
        }

        return RecordCovariance.Fits(process, grid)
            ? ForShortRecord(process, grid, cancellation)
            : ForLongRecord(process, grid, cancellation);
    }

    /// <summary>A spectrum's covariance costs as much as a path by quadrature, so it gets one try, if short.</summary>
    private static Sampler? QuickEmbedding(Process process, TimeGrid grid, CancellationToken cancellation)
    {
        if (grid.Count > (process is SpectrumProcess ? 1 << 16 : CirculantSampler.MostValues(process)))
        {
            return null;
        }

        long padding = process is SpectrumProcess ? 0 : Math.Clamp(8 * grid.Count, 1024, CirculantSampler.MostPadding);
        return CirculantSampler.TryPrepare(process, grid, padding, cancellation);
    }

    /// <summary>Padding pays only while it is cheaper than the factorisation.</summary>
    private static Sampler ForShortRecord(Process process, TimeGrid grid, CancellationToken cancellation)
    {
        long padding = process is SpectrumProcess ? 0 : grid.Count * grid.Count / 16;
        return CirculantSampler.TryPrepare(process, grid, padding, cancellation)
            ?? new CholeskySampler(process, grid, cancellation);
    }

    /// <summary>Where nothing exact is affordable, Zondek's sum is used, and warns of itself.</summary>
    private static Sampler ForLongRecord(Process process, TimeGrid grid, CancellationToken cancellation)
    {
        if (!process.IsStationary || !process.IsGaussian || grid.Count > CirculantSampler.MostValues(process) / 2)
        {
            return CirculantSampler.Prepare(process, grid, cancellation);
        }

        // Preparing the sum first refuses a false covariance before any time goes on padding it.
        Sampler approximate = SamplingMethod.TrigSum().Prepare(process, grid, cancellation);
        return CirculantSampler.TryPrepare(process, grid, CirculantSampler.MostPadding / 4, cancellation)
            ?? approximate;
    }
}
