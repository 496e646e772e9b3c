using Ergodic.Validation;
using MathNet.Numerics.Distributions;
using static Ergodic.Tests.Bench;
using static Ergodic.Tests.Records;

namespace Ergodic.Tests;

/// <summary>The checks of the innovations' sizes, on records made so that the answer is known.</summary>
public class AmplitudeCheckTests
{
    [Theory]
    [InlineData(65_536)]
    [InlineData(65_537)]
    public void The_distance_is_exact_until_it_comes_from_the_histogram(int count)
    {
        // The last 1024 values are −9 and the others 0.3, whose cell in the histogram starts at 307/1024.
        Outcome outcome =
            new Bench(1024).Conclude("kolmogorov-smirnov", Series(count, k => k < count - 1024 ? 0.3 : -9));
        Near.Relative(
            Normal.CDF(0, 1, count <= 65_536 ? 0.3 : 307.0 / 1024) - (1024.0 / count), outcome.Statistic, 1e-12);
    }

    [Fact]
    public void A_record_far_from_its_mean_is_at_the_greatest_distance() =>
        Assert.Equal(1, Of("kolmogorov-smirnov", Series(100, _ => 1000)).Statistic);

    [Fact]
    public void Drift_is_the_same_wherever_the_blocks_end()
    {
        double[] values = Normals(1000);
        Outcome whole = Of("variance-drift", values), cut = new Bench(100).Conclude("variance-drift", values);
        Near.Relative([whole.Statistic, whole.PValue], [cut.Statistic, cut.PValue], 1e-9);
    }

    [Fact]
    public void Unequal_stretches_are_judged_by_Bartletts_test()
    {
        // 64 stretches of 16, whose powers are 0.5, 1.5, 1.5, 0.5 in turn. Bartlett's correction is 1 + 65/(3·1024).
        Outcome outcome = Of("variance-drift", Series(1024, k => Math.Sqrt(k / 16 % 4 is 0 or 3 ? 0.5 : 1.5)));
        double p = 1 - ChiSquared.CDF(63, -512 * Math.Log(0.75) / (1 + (65 / 3072.0)));
        Near.Relative(p / 0.4, outcome.PValue, 2e-3);
    }

    [Fact]
    public void Of_memories_beyond_all_doubt_the_strongest_is_named() =>
        Assert.Contains(
            "memory of 64", Of("volatility", Series(8192, k => k / 512 % 2 == 0 ? 1.4 : 0.01)).Detail);

    [Theory]
    [InlineData(131, 10, "sample 101 ")]
    [InlineData(132, 10, "sample 133 ")]
    [InlineData(200, 9, "sample 101 ")]
    public void A_spike_is_named_by_the_start_of_the_first_largest_event(int second, double size, string place) =>
        Assert.Contains(place, Of("largest-innovation", Series(256, k => k == 100 ? 9 : k == second ? size : 0))
            .Detail);

    [Theory]
    [InlineData(19_999, false)]
    [InlineData(20_000, true)]
    public void A_longer_record_may_have_one_more_spike(int count, bool named) =>
        Assert.Equal(
            named,
            new Bench(256).Conclude("largest-innovation", Series(count, k => k % 5000 == 9 ? 9 : 1))
                .Finding is not null);

    [Fact]
    public void Spikes_in_four_paths_are_four_events() =>
        Assert.Null(Of("largest-innovation", Paths(5, path => Series(40, k => path > 0 && k == 3 ? 9 : 0))).Finding);

    [Theory]
    [InlineData(7.99, true)]
    [InlineData(8.01, false)]
    public void Ceilings_reach_to_eight_deviations(double predicted, bool counted) =>
        Assert.Equal(
            counted, new Bench(Predicted: predicted).Conclude("peaks", Series(64, k => -k / 64.0)).PValue < 1e-6);

    [Fact]
    public void A_block_of_gaps_is_no_evidence_about_peaks()
    {
        double[] limited = Normals(128).Changed((w, _) => 1.3 * Math.Tanh(w)), gaps = Series(128, _ => double.NaN);
        double p = Of("peaks", limited).PValue;
        Assert.InRange(p, 0, 0.5);
        Assert.Equal(p, new Bench(128).Conclude("peaks", [.. gaps, .. limited, .. gaps]).PValue);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void A_small_flat_record_is_called_clipped_from_three_visits_to_its_limit(int visits, bool named) =>
        Assert.Equal(
            named,
            Of("peaks", Series(200, k => (k % 2 == 0 ? 1 : -1) * (k < 2 * visits ? 0.5 : k / 500.0)))
                .Finding is not null);

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void Repeats_are_called_stuck_only_if_most_are_off_the_extremes(int inside, bool named) =>
        Assert.Equal(
            named,
            Of("stuck-samples", [3, 3, -3, .. Series(40, k => 0.05 * Math.Max(k, inside))]).Finding is not null);

    [Fact]
    public void A_score_keeps_its_digits_over_very_many_pairs() => Near.Relative(3, ProductScore.Of(3e8, 1e16), 1e-12);

    [Fact]
    public void Of_equal_scores_the_first_lag_is_kept()
    {
        var search = new ProductScore();
        search.Add(5, 50, 100);
        search.Add(9, -50, 100);
        Assert.Equal(5, search.BestLag);
    }

    [Fact]
    public void More_successes_than_trials_have_no_chance() => Assert.Equal(0, Tails.BinomialUpper(7, 5, 0.5));

    [Theory]
    [InlineData(5.9, false)]
    [InlineData(6.1, true)]
    public void A_spike_must_be_four_times_the_records_own_deviation(double size, bool named) =>
        Assert.Equal(
            named, Of("largest-innovation", Series(2000, k => k == 9 ? size : 1.5)).Finding is not null);

    [Fact]
    public void Light_tails_of_the_right_power_are_not_called_clipping() =>
        Assert.Null(Of("peaks", Series(200, k => (k % 2 == 0 ? 1 : -1) * (0.9 + (k / 1000.0)))).Finding);

    [Fact]
    public void Visits_to_the_extreme_count_from_the_first_sample()
    {
        static double PValue(int first) => Of("peaks", Series(50, k => k % 10 == first ? 4 : -k / 10.0)).PValue;
        Assert.InRange(PValue(1), 1e-30, 1e-10);
        Assert.Equal(PValue(1), PValue(0));
    }
}
