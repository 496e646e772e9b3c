using Ergodic.Validation;

namespace Ergodic.Tests.Reporting;

/// <summary>Certificates with every field filled in. The numbers mean nothing.</summary>
internal static class MadeUp
{
    public static Certificate Failed { get; } = new()
    {
        Source = "gust.csv",
        Verdict = Verdict.Fail,
        Summary = "The record is not a sample of the model.",
        Alpha = 0.01,
        PValue = 1e-300,
        Samples = 20001,
        Missing = 3,
        Paths = 2,
        Level = new(-4.93, -5.04, -4.82),
        Checks =
        [
            new() { Name = "innovation-variance", Verdict = Verdict.Fail, Statistic = 0.321, PValue =
                1e-300, Threshold = 0.002, Detail = "Too low." },
            new() { Name = "mean", Verdict = Verdict.Pass, Statistic = -0.5, PValue = 0.617, Threshold =
                0.0005, Detail = "Near 0." },
            new() { Name = "paths", Verdict = Verdict.Skipped, Detail = "Too few paths." },
        ],
        Findings = ["The power is close to 1/π of the model's."],
        Notes = ["Gaps were stepped over."],
        Floor = new(1e-6, 1.5e-5, -100),
        Sensitivity = new(0.2, "An error of 0.2 dB would show."),
        Bands = [new(0, 0, 1, new(-5, -6, -4), 1.5), new(0, 1, 100, new(-4.9, -5, -4.8), double.PositiveInfinity)],
        SamplesNeeded = 50_000,
        Model = """{"kind":"exponential","sigma":1.5,"tau":2.5}""",
        Settings = [new("dt", 0.005), new("seed", ulong.MaxValue), new("threads", 2L),
            new("ensemble", true), new("method", "auto")],
        DataSha256 = "0123abcd",
        Command = "ergodic certify gust.json gust.csv",
        Version = "0.1.0",
    };

    public static Evidence Plots(int points)
    {
        var random = new System.Random(1);
        double[] x = [.. Enumerable.Range(0, points).Select(i => 0.01 * i)];
        double[] Noise(double floor) => [.. x.Select(_ => floor + random.NextDouble())];
        var curve = new Plot(x, Noise(1), Noise(1), Noise(0), Noise(2));
        return new()
        {
            Name = "gust",
            Unit = "m/s",
            Path = curve,
            Spectrum = curve,
            Autocovariance = curve,
            Quantiles = curve,
            Bias = new(x, Noise(0), Noise(0), Noise(0), Noise(0)),
        };
    }

    /// <summary>A certificate with the text in every place that users' words can reach.</summary>
    public static Certificate Saying(string text) => Failed with
    {
        Source = text,
        Summary = text,
        Checks = [Failed.Checks[0] with { Name = text, Detail = text }],
        Findings = [text],
        Notes = [text],
        Sensitivity = new(1, text),
        Model = text,
        Settings = [new(text, text)],
        DataSha256 = text,
        Command = text,
        Version = text,
        Evidence = [Plots(5) with { Name = text, Unit = text }],
    };
}
