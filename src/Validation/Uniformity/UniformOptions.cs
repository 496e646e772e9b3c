namespace Ergodic.Validation;

/// <summary>The settings of <see cref="UniformCertifier"/>.</summary>
public sealed record UniformOptions
{
    /// <summary>
    /// How many values to judge, unless the source ends sooner. Under 4,096 words, a pass is inconclusive.
    /// </summary>
    public long Count { get; init => field = Require.InRange(value, 1, 1L << 40, "n"); } = 1 << 22;

    /// <summary>The most that a perfect source risks failing, over all checks together.</summary>
    public double Alpha { get; init => field = Require.Between(value, 0, 1, "alpha"); } = 0.01;

    /// <summary>
    /// For a source that takes one, the seed of the stream judged, and the first of the neighbouring seeds.
    /// </summary>
    public ulong Seed { get; init; }

    /// <summary>Is told how many values have been read so far.</summary>
    public IProgress<long>? Progress { get; init; }

    /// <summary>Stops a long run.</summary>
    public CancellationToken Cancellation { get; init; }
}
