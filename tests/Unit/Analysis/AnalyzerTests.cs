using Ergodic.Reporting;
using Ergodic.Validation;

namespace Ergodic.Tests;

/// <summary>Against NumPy and SciPy, through scripts/reference/analysis.py, or by hand.</summary>
public class AnalyzerTests
{
    private const double Gap = double.NaN;

    private static readonly double[] Record =
        [.. Enumerable.Range(0, 200).Select(t => (Math.Pow(t * t * 37 % 101, 2) / 1000) + (t / 50.0))];

    [Fact]
    public void Moments_are_SciPys()
    {
        Analysis a = Analyzer.Analyze(Record, 0.5);
        Near.Relative(
            [5.43237, 11.411700656381909, 0.4355109112042553, 2.101915166716007, 0, 13.28],
            [a.Mean, a.Variance, a.Skewness, a.Kurtosis, a.Min, a.Max], 1e-13);
        Assert.Equal((200, 0, null), (a.Samples, a.Missing, a.SlopePerSecond));
        Assert.Empty(a.Notes);
    }

    [Fact]
    public void A_large_offset_costs_no_digit()
    {
        // Each value is exact, 2⁻¹⁰ from the mean.
        double[] values = [.. Enumerable.Range(0, 10_000).Select(t => 1e7 + (t % 2 == 0 ? 1 : -1) / 1024.0)];
        Analysis a = Analyzer.Analyze(values, 1);
        Assert.Equal((1e7, 0, 1), (a.Mean, a.Skewness, a.Kurtosis));
        Near.Relative(10_000 / 9999.0 / (1 << 20), a.Variance, 1e-15);
    }

    [Theory]
    [InlineData(Detrend.Mean, 9.976731526008725, 12.007036568403722, 0.02180657159220988, 0.125755061394441)]
    [InlineData(Detrend.None, 170.49536276375534, 94.00189033548281, 0.7285707739047053, 0.5755032936087877)]
    [InlineData(Detrend.Linear, 3.4097369150249413, 8.425697266448315, -0.12093166480951074, 0.1110581101473221)]
    public void The_spectrum_and_the_correlations_are_SciPys(
        Detrend detrend, double atZero, double atOne, double firstLag, double lastLag)
    {
        Analysis a = Analyzer.Analyze(Record, 0.5, new() { Detrend = detrend });
        MeasuredSpectrum s = a.Spectrum!;
        Assert.Equal((16, 24L, 1.0), (s.SegmentLength, s.Segments, s.FrequenciesHz[^1]));
        Near.Relative([atZero, atOne, 2.0569928177591636], [s.Psd[0], s.Psd[1], s.Psd[8]], 1e-12);
        Near.Relative([firstLag, lastLag], [a.Autocorrelation[1], a.Autocorrelation[^1]], 1e-12);
        Near.Relative([0.6894393531926247, 1.581249374304749], [s.Low[7] / s.Psd[7], s.High[7] / s.Psd[7]], 1e-8);
        Near.Relative([0.6028237468608688, 1.9750312256651243], [s.Low[0] / s.Psd[0], s.High[8] / s.Psd[8]], 1e-8);
    }

    [Fact]
    public void A_line_is_taken_out_also_across_gaps()
    {
        Analysis a = Analyzer.Analyze(Record, 0.5, new() { Detrend = Detrend.Linear });
        Near.Relative([0.042031410785269646, 9.932140081329342], [a.SlopePerSecond!.Value, a.Variance], 1e-12);
        Analysis line = Analyzer.Analyze([Gap, 3, 5, Gap, Gap, 11, 13], 0.5, new() { Detrend = Detrend.Linear });
        Assert.Equal((4.0, 0.0, 8.0), (line.SlopePerSecond!.Value, line.Variance, line.Mean));
    }

    [Fact]
    public void Gaps_keep_their_place()
    {
        Analysis a = Analyzer.Analyze([1, Gap, -1, Gap, 1, Gap, -1, Gap], 1);
        Assert.Equal((4, 4, -1.0, 1.0), (a.Samples, a.Missing, a.Min, a.Max));
        Assert.True(double.IsNaN(a.Autocorrelation[1]));
        Near.Relative([-0.75, 1.959963984540054 * 0.75 / Math.Sqrt(3)], [a.Autocorrelation[2], a.WhiteNoiseBand[2]],
            1e-12);
        Assert.Null(a.Spectrum);
        Assert.Empty(a.Allan);
        Assert.Equal(2, a.Notes.Count);
    }

    [Fact]
    public void Segments_shrink_to_fit_between_gaps()
    {
        double[] values = [.. Process.White(1).Sample(1, 4100, 1).Select((value, t) => t % 41 == 0 ? Gap : value)];
        MeasuredSpectrum spectrum = Analyzer.Analyze(values, 1).Spectrum!;
        Assert.Equal((32, 100L), (spectrum.SegmentLength, spectrum.Segments));
        Assert.Contains("has 40", Refusal(values, new() { SegmentLength = 41 }));
    }

    [Fact]
    public void What_cannot_be_analysed_is_refused()
    {
        Assert.Contains("has 1", Refusal([1, Gap], new()));
        Assert.Contains("Sample 2", Refusal([1, double.NegativeInfinity], new()));
        Assert.Contains("The most here is 199 s", Refusal(Record, new() { MaxLagSeconds = 200 }));
        Assert.Contains("confidence", Refusal(Record, new() { Confidence = 95 }));
    }

    [Fact]
    public void The_page_has_four_charts_and_keeps_text_as_text()
    {
        string page = AnalysisReport.Render(Analyzer.Analyze(Record, 0.5) with { Source = "<b>", Unit = "m/s" }, "a&b");
        Assert.Equal(4, page.Split("</figure>").Length - 1);
        Assert.All(["Analysis: &lt;b&gt;", "3.3781 m/s", "(m/s)²/Hz", "a&amp;b"], (string part) =>
            Assert.Contains(part, page));
        Assert.Contains("does not vary", AnalysisReport.Render(Analyzer.Analyze([2, 2, 2], 1)));
    }

    private static string Refusal(double[] values, AnalysisOptions options) =>
        Assert.Throws<InvalidInputException>(() => Analyzer.Analyze(values, 1, options)).Message;
}
