using Ergodic.Validation;
using static Ergodic.Tests.Records;

namespace Ergodic.Tests;

/// <summary>What is done to a record before the checks see it.</summary>
public class PreparationTests
{
    [Fact]
    public void An_estimated_mean_owes_nothing_to_the_models()
    {
        CertifyOptions options = new() { Detrend = Detrend.Mean };
        double[] record = Of(Markov, 60);
        Assert.Equal(record.Against(Markov, options).Level, record.Against(Markov.WithMean(1e18), options).Level);
    }

    [Theory]
    [InlineData(1.7e9, 1.0 / 1024, 1.7e9 + 1)]
    [InlineData(0, 1e-9, 1)]
    public void A_line_is_removed_however_short_a_time_it_covers(double start, double dt, double end)
    {
        var grid = TimeGrid.At([.. Bench.Series(50, k => start + (k * dt)), end]);
        double[] record = [.. Bench.Series(50, k => 100 * k), double.NaN];

        // All that is left is the two normals that stand in for the fitted numbers.
        Certificate certificate =
            Certifier.Certify(Process.White(1), record, grid, new() { Detrend = Detrend.Linear, Quantum = 0 });
        Assert.InRange(certificate.Level!.Db, -100, 0);
    }

    [Fact]
    public void A_grid_of_one_sample_keeps_its_step() =>
        Assert.Equal(
            0.25, new Expectation(Markov, Recording.Of([[1]], 1, TimeGrid.Uniform(0.25, 1), new()), new()).MeanStep);

    [Fact]
    public void The_head_of_an_ensemble_is_half_a_block() =>
        Assert.Equal(128, Recording.Of(Paths(130, _ => new double[1024]), 1, TimeGrid.Uniform(1), new()).Head.Count);

    [Fact]
    public void The_head_goes_on_to_the_first_value_for_up_to_64_blocks()
    {
        double[] gaps = new double[Recording.BlockValues / 2];
        Array.Fill(gaps, double.NaN);
        double[] one = [1, .. gaps[1..]];
        Recording After(int empty) =>
            Recording.Of([.. Enumerable.Repeat(gaps, empty), one, one], 1, TimeGrid.Uniform(1), new());
        Assert.Equal(2, After(1).Head.Count);
        Refused.Saying("holds no values", () => After(128));
    }
}
