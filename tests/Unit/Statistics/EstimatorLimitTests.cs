using Ergodic.Validation;

namespace Ergodic.Tests;

/// <summary>The estimators on records short enough to work by hand, and what they refuse.</summary>
public class EstimatorLimitTests
{
    private static readonly double[] Four = [1, 3, 2, 6];

    [Fact]
    public void The_autocovariance_divides_by_the_length()
    {
        Near.Absolute([3.5, -0.75, 0.5, -1.5], Autocovariance.Estimate(Four, 3), 1e-14);
        Near.Absolute([12.5, 5.25], Autocovariance.Estimate(Four, 1, mean: 0), 1e-14);
    }

    [Fact]
    public void Bartletts_sum_is_tapered()
    {
        // For two samples the mean square has the variance R(0)² + R(1)².
        Near.Relative(
            [4 * Math.Sqrt(1 + Math.Exp(-2))], Autocovariance.BartlettDeviations(Process.Exponential(2, 1), 1, 2, 0),
            1e-14);
    }

    [Fact]
    public void Moments_add_up_over_batches()
    {
        var moments = new Moments();
        moments.Add([.. Enumerable.Range(0, 10_000).Select(k => Four[k % 4])]);
        Near.Relative([125_000, 2], [moments.Squares, moments.Kurtosis], 1e-12);
    }

    [Fact]
    public void An_outline_is_the_same_in_any_pieces()
    {
        double[] path = Records.Normals(3000).Rounded(0).Changed((y, k) => k % 90 < 7 ? double.NaN : y);
        PathOutline whole = new(), pieces = new();
        whole.Add(0, path);
        foreach ((int index, double[] piece) in path.Chunk(37).Index())
        {
            pieces.Add(37 * index, piece);
        }

        Assert.Equal(
            whole.Points.Where(point => !double.IsNaN(point.Value)),
            pieces.Points.Where(point => !double.IsNaN(point.Value)));
        Assert.Equal(
            path.Chunk(4).Select(four => four.Where(double.IsFinite)).Where(four => four.Any())
                .Select(four => (four.Min(), four.Max())),
            pieces.Points.Where(point => !double.IsNaN(point.Value))
                .GroupBy(point => point.Index / 4, point => point.Value)
                .Select(four => (four.Min(), four.Max())));
    }

    [Fact]
    public void The_tests_name_a_bad_argument()
    {
        Refused.Saying("'number of samples'", () => KolmogorovSmirnov.Test([], x => x));
        Refused.Saying("'number of samples'", () => KolmogorovSmirnov.Test([], Four));
        Refused.Saying("'number of samples'", () => KolmogorovSmirnov.Test(Four, []));
        Refused.Saying("'number of samples'", () => WhiteNoiseTests.Mean([]));
        Refused.Saying("'mean'", () => WhiteNoiseTests.Mean(Four, double.NaN));
        Refused.Saying("'sigma'", () => WhiteNoiseTests.Variance(Four, 0, 0));
        Refused.Saying("'lag' must be from 1 to 3", () => WhiteNoiseTests.Lag(Four, 4));
        Refused.Saying("'lags' must be from 1 to 3", () => WhiteNoiseTests.LjungBox(Four, 4));
    }

    [Fact]
    public void The_estimators_name_a_bad_argument()
    {
        Refused.Saying("from 0 to 3", () => Autocovariance.Estimate(Four, 4));
        Refused.Saying("all equal", () => Autocovariance.Correlations([2, 2], 1));
        Refused.Saying("from 0 to 3", () => Autocovariance.BartlettDeviations(Records.Markov, 1, 4, 4));
        Assert.All(
            [Records.Pair, Process.Brownian(1)],
            model => Refused.Saying("one channel", () => Autocovariance.BartlettDeviations(model, 1, 4, 1)));
        Refused.Saying("No segment of 8", () => Welch.Estimate(Four, 1, new(8)));
        Refused.Saying("'dt'", () => Welch.Estimate(Four, 0, new(4)));
        Refused.Saying("'segment length'", () => Welch.Estimate(Four, 1, new(1)));
        Refused.Saying("'overlap' must be from 0 to 3", () => Welch.Estimate(Four, 1, new(4) { Overlap = 4 }));
        Refused.Saying("energy of the window", () => Welch.Estimate(Four, 1, new(2) { SymmetricWindow = true }));
    }

    [Fact]
    public void An_analysis_names_a_bad_argument()
    {
        Refused.Saying("'dt'", () => Allan.Overlapping(Four, 0));
        Refused.Saying("this is phase", () => Allan.Overlapping(Four, 1, new() { Phase = true, NominalFrequency = 5 }));
        Refused.Saying("'nominal frequency'", () => Allan.Overlapping(Four, 1, new() { NominalFrequency = 0 }));
        Refused.Saying("number of averaging times", () => Allan.Overlapping(Four, 1, new() { TausSeconds = [] }));
        Refused.Saying("'averaging time'", () => Allan.Overlapping(Four, 1, new() { TausSeconds = [0] }));
        Refused.Saying("whole number", () => Allan.Overlapping(Four, 0.01, new() { TausSeconds = [0.011] }));
        Refused.Saying("'maximum lag'", () => Analyzer.Analyze(Four, 1, new() { MaxLagSeconds = -1 }));
        Refused.Saying("'segment length'", () => Analyzer.Analyze(Four, 1, new() { SegmentLength = 1 }));
    }
}
