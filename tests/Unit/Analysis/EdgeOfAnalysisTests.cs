using Ergodic.Validation;
using static Ergodic.Tests.Bench;
using static Ergodic.Tests.Records;

namespace Ergodic.Tests;

/// <summary>The analysis of a record at the edges of its rules.</summary>
public class EdgeOfAnalysisTests
{
    [Fact]
    public void Flicker_terms_are_correlated_up_to_three_averaging_times()
    {
        // The fourth differences of k²·ln|k| at 0, 1 and 2.
        double two = 4 * Math.Log(2), three = 9 * Math.Log(3), four = 16 * Math.Log(4);
        double first = (three - (4 * two)) / (2 * two), second = ((6 * two) - (4 * three) + four) / (2 * two);
        Near.Relative(100 / (1 + (1.98 * first * first) + (1.96 * second * second)), Allan.Degrees(-1, 1, 100), 1e-12);
    }

    [Fact]
    public void Where_gaps_break_every_average_the_noise_is_told_from_shorter_ones() =>
        Assert.Equal(-2, new PhaseRecord(Of(Process.Brownian(1), 2048).WithGaps(7), arePhase: false).NoiseExponent(8));

    [Theory]
    [InlineData(65, -2)]
    [InlineData(64, 0)]
    public void The_noise_is_taken_for_white_under_64_changes(int present, int exponent) =>
        Assert.Equal(
            exponent, new PhaseRecord(Series(128, k => k < present ? k * k : double.NaN), arePhase: false)
                .NoiseExponent(1));

    [Theory]
    [InlineData(10, 2)]
    [InlineData(11, 1)]
    public void White_phase_is_believed_up_to_a_thirtieth_of_the_record(int factor, int exponent) =>
        Assert.Equal(exponent, new PhaseRecord(Normals(301), arePhase: true).NoiseExponent(factor));

    /// <summary>One value in four stands out, as in Bernoulli's law with p = ¼.</summary>
    [Theory]
    [InlineData(1e140)]
    [InlineData(1e-140)]
    public void The_shape_is_the_same_at_any_scale(double scale)
    {
        Analysis analysis = Analyzer.Analyze([0, 0, scale, 0], 1);
        Near.Relative([2 / Math.Sqrt(3), 7.0 / 3], [analysis.Skewness, analysis.Kurtosis], 1e-12);
    }

    [Fact]
    public void A_lag_with_no_pairs_has_no_value_and_no_band()
    {
        Analysis analysis = Analyzer.Analyze(Series(16, k => k % 2 == 0 ? k : double.NaN), 1);
        Assert.Equal((double.NaN, double.NaN), (analysis.Autocovariance[1], analysis.WhiteNoiseBand[1]));
    }

    [Theory]
    [InlineData(64, 16)]
    [InlineData(63, 8)]
    public void Segments_are_as_long_as_half_the_samples_allow(int unbroken, int length)
    {
        double[] values = Series(unbroken + (9 * 8) + (unbroken == 63 ? 2 : 0), k =>
            k >= unbroken && (k - unbroken) % 9 == 0 ? double.NaN : k);
        Assert.Equal(length, Analyzer.Analyze(values, 1).Spectrum!.SegmentLength);
    }

    [Theory]
    [InlineData(9, false)]
    [InlineData(10, true)]
    public void A_lasting_correlation_is_remarked_from_ten_lags(int period, bool remarked) =>
        Assert.Equal(
            remarked, Analyzer.Analyze(Series(4 * period, k => k % period), 1)
                .Notes.Any(note => note.Contains("still above")));

    [Fact]
    public void An_outline_keeps_all_of_2048_samples()
    {
        var outline = new PathOutline();
        outline.Add(0, Series(2048, k => k));
        Assert.Equal(2048, outline.Points.Count());
    }

    [Fact]
    public void A_pure_drift_of_frequency_counts_as_the_reddest_noise() =>
        Assert.Equal(-2, Allan.Overlapping(Series(256, k => k), 1)[0].NoiseExponent);
}
