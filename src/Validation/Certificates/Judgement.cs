namespace Ergodic.Validation;

/// <summary>Turns an examination into a certificate: one verdict at one error rate, and what it is worth.</summary>
internal static class Judgement
{
    /// <summary>Fewer samples than this, or fewer above the floor, decide nothing.</summary>
    public const int FewestSamples = 30;

    public static Certificate Certify(Process model, Recording record, CertifyOptions options)
    {
        Examination examination = Examination.OfHead(model, record, options).Add(record.Rest());
        Certificate certificate = Of(examination);
        return certificate.Verdict == Verdict.Fail
            ? certificate with { Findings = Diagnosis.Of(examination, record, certificate) }
            : certificate;
    }

    /// <summary>The certificate, with the checks' own findings.</summary>
    public static Certificate Of(Examination examination)
    {
        CertifyOptions options = examination.Expected.Options;
        var sharing = new AlphaSharing(examination.Results, options.Alpha);
        Certificate measured = Measure(examination, sharing);
        Certificate judged = options.AsksAboutSpectrum ? SpectrumJudgement.Decide(examination, measured)
            : options.AllowedBias is not null ? DecideWithBias(examination, measured)
            : DecideExactly(examination, measured);
        return examination.Samples >= FewestSamples ? judged : judged with
        {
            Verdict = Verdict.Inconclusive,
            Summary = Text(
                $"Inconclusive: {examination.Samples} {(examination.Samples == 1 ? "sample is" : "samples are")}",
                $"too few to judge; at least {FewestSamples} are needed."),
            Findings = [],
            SamplesNeeded = options.AsksAboutSpectrum ? judged.SamplesNeeded : FewestSamples,
        };
    }

    /// <summary>Everything but the verdict.</summary>
    private static Certificate Measure(Examination examination, AlphaSharing sharing)
    {
        Expectation expected = examination.Expected;
        IReadOnlyList<Channel> channels = examination.Channels;
        double alpha = expected.Options.Alpha, count = channels.Sum(channel => (double)channel.Count);
        ChannelModel noisiest = expected.Channels.MaxBy(channel => channel.Floor / channel.Sigma)!;
        return new()
        {
            Verdict = sharing.PValue < alpha ? Verdict.Fail : Verdict.Pass,
            Summary = "",
            Alpha = alpha,
            PValue = sharing.PValue,
            Samples = examination.Samples,
            Missing = channels.Sum(channel => channel.Missing),
            Paths = expected.Paths,
            Channels = channels.Count,
            Level =
                new SpectralBand(0, 0.5, channels.Sum(channel => channel.Moments.Squares) / count, count).Level(alpha),
            Checks = [.. examination.Results.Select(sharing.Report)],
            Floor = expected.Model.Marginal is null
                ? new(noisiest.Quantum, noisiest.Floor, 20 * Math.Log10(noisiest.Floor / noisiest.Sigma))
                : null,
            Notes = [.. Remarks.On(examination)],
            Evidence = [.. channels.Select(Plots.Of)],
        };
    }

    private static Certificate DecideExactly(Examination examination, Certificate measured)
    {
        IReadOnlyList<Channel> channels = examination.Channels;
        (Channel Channel, SpectralBand Band)[] bands =
        [
            .. channels.SelectMany(channel =>
                InnovationBands.Of(channel).Select(band => (channel, InnovationBands.WithShare(channel, band)))),
        ];
        double step = examination.Expected.MeanStep,
            bandRisk = RiskOf(measured, Battery.InnovationSpectrum) / bands.Length;
        BandLevel[] levels =
        [
            .. bands.Select(entry => new BandLevel(
                entry.Channel.Model.Index, entry.Band.Low / step, entry.Band.High / step,
                entry.Band.Level(measured.Alpha / bands.Length), entry.Band.DetectableDb(bandRisk))),
        ];

        // Samples count only as far as they show the model rather than the floor.
        double informative = channels.Min(channel =>
            bands.Where(entry => entry.Channel == channel).Sum(entry => entry.Band.Degrees * entry.Band.Share));
        double levelDb = Math.Min(
            new SpectralBand(0, 0.5, 1, measured.Samples, informative / measured.Samples)
                .DetectableDb(RiskOf(measured, Battery.Variance) / channels.Count),
            levels.Min(level => level.DetectableDb));
        (BandLevel best, BandLevel worst) =
            (levels.MinBy(level => level.DetectableDb)!, levels.MaxBy(level => level.DetectableDb)!);
        int run = measured.Checks.Count(check => check.Verdict != Verdict.Skipped),
            failed = measured.Checks.Count(check => check.Verdict == Verdict.Fail);
        bool drowned = measured.Verdict == Verdict.Pass && informative < FewestSamples / 3.0;
        return measured with
        {
            Verdict = drowned ? Verdict.Inconclusive : measured.Verdict,
            Summary = drowned
                ? Text(
                    $"Inconclusive: the signal hardly rises above its rounding,",
                    $"so {measured.Samples} samples are worth about {informative:F0}.")
                : failed == 0
                    ? Text(
                        $"The record is consistent with the model:",
                        $"all {run} checks pass on {measured.Samples} samples, at alpha {measured.Alpha}.")
                : Text(
                    $"The record is not a sample of the model:",
                    $"{failed} of {run} checks fail on {measured.Samples} samples, at alpha {measured.Alpha}."),
            SamplesNeeded = drowned ? (long)Math.Min(1e18, measured.Samples * (FewestSamples / informative)) : null,
            Findings = [.. Diagnosis.FromChecks(examination, measured)],
            Bands = levels,
            Sensitivity = new(levelDb, Text(
                $"Nine times in ten, a record like this would show an error of {levelDb:G2} dB in level,",
                $"or in one band alone an error from {best.DetectableDb:G2} dB ({best.LowHz:G3} to",
                $"{best.HighHz:G3} Hz) to {worst.DetectableDb:G2} dB ({worst.LowHz:G3} to {worst.HighHz:G3}",
                $"Hz).")),
        };
    }

    private static Certificate DecideWithBias(Examination examination, Certificate measured)
    {
        Result deciding = examination.Results.Single(result => result.Kind == Battery.Autocovariance);
        var sharing = new AlphaSharing([deciding], measured.Alpha);

        // One channel can fail the record, but it takes them all to pass it.
        Verdict verdict = sharing.PValue < measured.Alpha ? Verdict.Fail
            : examination.Channels.All(AutocovarianceCheck.CanJudge) ? Verdict.Pass
            : Verdict.Inconclusive;
        double skewness = examination.Channels.Max(channel => channel.Autocovariance?.Skewness ?? 1);
        double error = examination.Channels.Max(channel =>
            AutocovarianceCheck.Allowance(channel, 0) + (4.5 * (channel.Autocovariance?.Deviation(0) ?? 1)));
        double levelDb = SpectralBand.Decibels(1 + error);
        return measured with
        {
            Verdict = verdict,
            PValue = sharing.PValue,
            Summary = verdict switch
            {
                Verdict.Pass => Text(
                    $"The record's autocovariance is within the allowed bias of the model's,",
                    $"on {measured.Samples} samples at alpha {measured.Alpha}."),
                Verdict.Fail => Text(
                    $"The record's autocovariance is further from the model's than the allowed bias,",
                    $"on {measured.Samples} samples at alpha {measured.Alpha}."),
                _ =>
                    Text(
                        $"Inconclusive: the record spans too few correlation times to judge its autocovariance.",
                        $"Use more paths."),
            },
            SamplesNeeded = verdict == Verdict.Inconclusive
                ? (long)(measured.Samples * Math.Max(2, 2 * skewness * skewness))
                : null,
            Checks =
            [
                .. measured.Checks.Select(check => check.Name == deciding.Kind.Name ? sharing.Report(deciding) : check),
            ],
            Findings = verdict == Verdict.Fail ? [deciding.Outcome.Finding!] : [],
            Sensitivity = new(
                levelDb,
                Text(
                    $"Nine times in ten, a record like this would show an error of about {levelDb:G2} dB in",
                    $"variance.")),
            Notes =
            [
                Text(
                    $"A bias is allowed, so the autocovariance alone sets the verdict.",
                    $"The other checks ask whether the record is exact."),
                .. measured.Notes,
            ],
        };
    }

    private static double RiskOf(Certificate certificate, CheckKind kind) =>
        certificate.Checks.Single(check => check.Name == kind.Name).Threshold ?? certificate.Alpha;
}
