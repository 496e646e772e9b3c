using Ergodic.Numerics;

namespace Ergodic.Validation;

/// <summary>
/// The question for real recordings: is the spectrum within a tolerance of the model's in every sub-band? It passes
/// when all the simultaneous intervals lie inside, fails when one lies wholly outside, and is otherwise inconclusive.
/// </summary>
internal static class SpectrumJudgement
{
    private const string Name = "spectrum-in-band";

    public static Certificate Decide(Examination examination, Certificate measured)
    {
        CertifyOptions options = examination.Expected.Options;
        double tolerance = options.ToleranceDb ?? 0, step = examination.Expected.MeanStep;
        SubBands[] cuts =
        [
            .. examination.Channels.Select(channel => SubBands.Of(channel, DegreesFor(tolerance / 4, measured.Alpha))),
        ];
        (int Channel, SpectralBand Band)[] joined =
            [.. cuts.SelectMany((cut, channel) => cut.Joined.Select(band => (channel, band)))];
        (int Channel, SpectralBand Band)[] fine =
            [.. cuts.SelectMany((cut, channel) => cut.Fine.Select(band => (channel, band))).Except(joined)];
        if (cuts.Any(cut => cut.Joined.Count == 0))
        {
            return measured with
            {
                Verdict = Verdict.Inconclusive,
                PValue = 1,
                Summary = Text(
                    $"Inconclusive: the record resolves no part of the band; it is too short,",
                    $"or the model is under its rounding there."),
                SamplesNeeded = Math.Max(
                    4 * measured.Samples, (long)(SubBands.Fewest * DegreesFor(tolerance / 2, measured.Alpha))),
            };
        }

        // The fine bands take a tenth of the risk.
        double tries = joined.Length / (fine.Length > 0 ? 0.9 : 1), risk = measured.Alpha / tries;
        BandLevel[] levels =
        [
            .. joined.Select(entry => new BandLevel(
                entry.Channel, entry.Band.Low / step, entry.Band.High / step, entry.Band.Level(risk),
                tolerance + entry.Band.DetectableDb(risk))),
        ];
        ((int channel, SpectralBand worst), double p) =
            joined.Select(entry => (Entry: entry, P: entry.Band.PValue(tolerance) * tries))
            .Concat(fine.Select(entry => (Entry: entry, P: entry.Band.PValue(tolerance) * fine.Length * 10)))
            .MinBy(test => (Math.Min(1, test.P), -Math.Abs(test.Entry.Band.Db)));
        p = Math.Clamp(p, AlphaSharing.LeastPValue, 1);
        BandLevel[] undecided =
            [.. levels.Where(band => tolerance > 0 && (band.Level.Low < -tolerance || band.Level.High > tolerance))];
        string? shortfall = cuts.Select(cut => cut.Shortfall).FirstOrDefault(reason => reason is not null);
        Verdict verdict = p < measured.Alpha
            ? Verdict.Fail
            : undecided.Length > 0 || shortfall is not null
            ? Verdict.Inconclusive
            : Verdict.Pass;
        long needed = (long)Math.Min(
            1e18,
            measured.Samples * undecided.Select(band => Lengthening(band.Level, tolerance)).DefaultIfEmpty(4).Max());
        string range =
            Text($"from {levels.Min(band => band.LowHz):G4} to {levels.Max(band => band.HighHz):G4} Hz");
        string claim = tolerance > 0 ? Text($"within ±{tolerance} dB of the model") : "consistent with the model";
        string furthest = Text(
            $"{worst.Db:+0.00;−0.00} dB from {worst.Low / step:G4} to {worst.High / step:G4}",
            $"Hz{(measured.Channels > 1 ? $" in channel {channel + 1}" : "")}");
        double detectable = levels.Min(band => band.DetectableDb);
        return measured with
        {
            Verdict = verdict,
            PValue = p,
            Summary = verdict switch
            {
                Verdict.Pass => Text(
                    $"The spectrum is {claim} in all {levels.Length} sub-bands {range},",
                    $"on {measured.Samples} samples at alpha {measured.Alpha}."),
                Verdict.Fail => Text(
                    $"The spectrum is not {claim}: it is {furthest},",
                    $"on {measured.Samples} samples at alpha {measured.Alpha}."),
                _ => shortfall
                    ?? Text(
                        $"Inconclusive: {undecided.Length} of {levels.Length} sub-bands may or may not be {claim};",
                        $"about {needed} samples would decide."),
            },
            SamplesNeeded = verdict == Verdict.Inconclusive ? needed : null,
            Bands = levels,
            Checks =
            [
                new()
                {
                    Name = Name,
                    Verdict = verdict,
                    Statistic = worst.Db,
                    PValue = p,
                    Threshold = measured.Alpha,
                    Detail = Text($"The furthest sub-band is {furthest}."),
                },
                .. measured.Checks,
            ],
            Findings = verdict == Verdict.Fail ? [$"Against the model the spectrum is {furthest}."] : [],
            Sensitivity = new(detectable, Text(
                $"Nine times in ten, a record like this would fail with an error in one sub-band of {detectable:G2}",
                $"to {levels.Max(band => band.DetectableDb):G2} dB.")),
            Notes =
            [
                $"Only the spectrum {range} sets the verdict. The other checks ask whether the record is exact.",
                .. measured.Notes,
            ],
        };
    }

    /// <summary>About how many degrees of freedom give one of twenty simultaneous intervals this half-width.</summary>
    private static double DegreesFor(double halfWidthDb, double alpha) =>
        halfWidthDb == 0
            ? 0
            : 2 * Math.Pow(StandardNormal.UpperQuantile(alpha / 40) * 10 / Math.Log(10) / halfWidthDb, 2);

    /// <summary>
    /// An interval narrows as 1/√n. An estimate still uncertain enough to be zero is not taken at its word.
    /// </summary>
    private static double Lengthening(Level level, double tolerance)
    {
        double halfWidth = (level.High - level.Low) / 2;
        double margin = halfWidth > Math.Abs(level.Db)
            ? tolerance / 2
            : Math.Max(tolerance / 10, Math.Abs(tolerance - Math.Abs(level.Db)));
        return Math.Max(2, 1.5 * Math.Pow(halfWidth / margin, 2));
    }
}
