namespace Ergodic.Validation;

/// <summary>One channel's sub-bands for a question about the spectrum.</summary>
/// <param name="Fine">
/// Third octaves. Any of them can fail the record, so that joining hides no error that the record shows.
/// </param>
/// <param name="Joined">
/// The third octaves, joined until each interval is narrow enough to decide. These can pass it.
/// </param>
/// <param name="Shortfall">Why they do not cover the band that was asked for, if they do not.</param>
internal sealed record SubBands(List<SpectralBand> Fine, List<SpectralBand> Joined, string? Shortfall)
{
    /// <summary>Joining stops short of leaving fewer than about this many, however little data there is.</summary>
    public const int Fewest = 4;

    /// <summary>
    /// The bins beside a sharp line hold only its leakage. So many may be passed over in a band that was asked for.
    /// </summary>
    private const int LinesSkirt = 32;

    public static SubBands Of(Channel channel, double degreesWanted)
    {
        // Welch's estimate ignores what lies outside the band. The innovations serve where gaps or uneven times rule it
        // out.
        WelchComparison? welch = channel.Spectrum is { IsUsable: true } usable ? usable : null;
        int length = welch?.Length ?? channel.Expected.BlockLength / 8;
        (int lowest, int highest) = welch?.Bins ?? (1, length / 2);
        (double Low, double High)? asked = channel.Expected.Options.BandHz;
        double perHertz = length * channel.Expected.MeanStep;
        int first = (int)Math.Min(length, Math.Max(lowest, Math.Ceiling((asked?.Low ?? 0) * perHertz)));
        int end = asked is (_, double high) ? (int)Math.Min(highest, Math.Floor(high * perHertz) + 1) : highest;
        List<(int First, int End)> ranges = [.. BandPlan.ThirdOctaves(first, end).SelectMany(ResolvedParts)];
        string? shortfall = asked is not (double low, _) ? null
            : low > 0 && 1.5 * low * perHertz < lowest
                ? Text(
                    $"Inconclusive: the record resolves nothing below {lowest / perHertz:G3} Hz.",
                    $"Record for longer, or raise the band.")
            : ranges.Sum(range => range.End - range.First) < end - first - Math.Min(LinesSkirt, (end - first) / 10)
                ? Text(
                    $"Inconclusive: in part of the band the model is zero,",
                    $"or lost under rounding or leakage. Narrow the band.")
            : null;
        List<SpectralBand> fine = [.. ranges.Select(Band)];
        double enough = Math.Min(degreesWanted, fine.Sum(band => band.Degrees) / Fewest / 1.5);
        return new(fine, [.. Join(ranges, range => Band(range).Degrees >= enough).Select(Band)], shortfall);

        SpectralBand Band((int First, int End) range) =>
            welch?.Band(range.First, range.End, channel.PathLength)
            ?? InnovationBands.Between(channel, (double)range.First / length, (double)range.End / length);

        IEnumerable<(int First, int End)> ResolvedParts((int First, int End) range) =>
            welch is null
                ? InnovationBands.WithShare(channel, Band(range)).Share > 0.9 ? [range] : []
                : Join(Enumerable.Range(range.First, range.End - range.First)
                    .Where(bin => welch.Resolves(bin, 4) && !welch.IsLeakage(bin)).Select(bin => (bin, bin + 1)),
                    _ => false);
    }

    /// <summary>
    /// Joins ranges that touch, upward, until each is wide enough. A narrow remainder joins the range below it.
    /// </summary>
    private static List<(int First, int End)> Join(
        IEnumerable<(int First, int End)> ranges, Func<(int First, int End), bool> isEnough)
    {
        List<(int First, int End)> joined = [];
        foreach ((int first, int end) in ranges)
        {
            bool extends = joined.Count > 0 && joined[^1].End == first && !isEnough(joined[^1]);
            joined = extends ? [.. joined[..^1], (joined[^1].First, end)] : [.. joined, (first, end)];
        }

        for (int i = joined.Count - 1; i > 0; i--)
        {
            if (joined[i - 1].End == joined[i].First && !isEnough(joined[i]))
            {
                joined[i - 1] = (joined[i - 1].First, joined[i].End);
                joined.RemoveAt(i);
            }
        }

        return joined;
    }
}
