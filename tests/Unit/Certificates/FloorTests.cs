using Ergodic.Validation;

namespace Ergodic.Tests;

/// <summary>The noise that the certifier allows for, against the formulas in docs/certificate.md.</summary>
public class FloorTests
{
    [Fact]
    public void The_mean_is_the_whole_of_the_models()
    {
        Assert.Equal(8, Read(Process.White(Distribution.Normal(5, 2)).WithMean(3), [1, 2]).Mean);
        Assert.All([Distribution.Normal(5, 2), Distribution.Uniform(4, 6)], law => Assert.Equal(
            8, Read(Process.Sum(Process.White(law), Process.Exponential(1, 1)).WithMean(3), [1, 2]).Mean));
    }

    [Fact]
    public void Significant_digits_are_judged_where_the_values_are()
    {
        double[] far = [1.234e6, 2.345e-1, 3.456e6];
        Near.Relative(1e-2, Read(Process.White(2), far).RecordQuantum, 1e-12);
        Near.Relative(1e3, Read(Process.White(1e4), far, new() { Detrend = Detrend.Mean }).RecordQuantum, 1e-12);
        Near.Relative(1e3, Read(Process.White(Distribution.Uniform(0, 4e6)), far).RecordQuantum, 1e-12);
    }

    [Fact]
    public void A_tie_is_as_wide_as_a_cell_of_normal_scores() =>
        Near.Relative(
            1e-3 * Math.Sqrt(Math.Tau),
            Read(Process.White(Distribution.Uniform(0, 1)), Bench.Series(16_384, _ => 0.5), new() { Quantum = 1e-3 })
                .TieWidth,
            1e-9);

    [Theory]
    [InlineData(1, 1, null)]
    [InlineData(0.99, 0, 1.0)]
    public void Rounding_is_believed_up_to_the_models_deviation(double sigma, double step, double? coarse)
    {
        ChannelModel read = Read(Process.White(sigma), [1, -1, 2, 0]);
        Assert.Equal((step, coarse), (read.Rounding.Step, read.CoarseStep));
    }

    [Fact]
    public void The_faces_of_a_die_are_not_rounding() =>
        Assert.Equal(0, Read(Process.White(Distribution.Discrete([1, 6], [0.5, 0.5])), [1, 6, 6, 1]).Rounding.Step);

    [Fact]
    public void A_signal_with_no_variance_yet_has_the_unit_scale() =>
        Assert.Equal(1, Read(Process.Brownian(2), [0]).Sigma);

    /// <summary>An exponential correlation moves by σ√(2dt/τ) in a step.</summary>
    [Theory]
    [InlineData(1e6, 1e15)]
    [InlineData(4, 1e22)]
    public void Dither_is_a_hundredth_of_a_slow_signals_step_but_not_below_its_last_digits(double sigma, double tau) =>
        Near.Relative(
            sigma * Math.Max(1e-12, Math.Sqrt(2 / tau) / 100),
            Read(Process.Exponential(sigma, tau), [1, 2], new() { Quantum = 0 }).Dither,
            1e-9);

    [Fact]
    public void A_signal_that_does_not_move_at_all_has_the_least_dither() =>
        Near.Relative(
            Math.Sqrt(1e-12 * 2 * 65), Read(Process.SquaredExponential(1, 1e12), [1, 2], new() { Quantum = 0 }).Dither,
            1e-9);

    /// <summary>Two rounding errors have the correlation exp(−2π²·Var(change)/q²), by the first Fourier term.</summary>
    [Fact]
    public void The_rounding_errors_of_a_walk_are_correlated_geometrically()
    {
        double r = Math.Exp(-2 * Math.PI * Math.PI * 9 / 400);
        ChannelModel read = Read(Process.FractionalBrownian(3, 0.5), Bench.Series(100, k => k), new() { Quantum = 20 });
        Near.Relative(400.0 / 12 * (1 + r) / (1 - r), read.RoundingCeiling, 1e-9);
    }

    [Theory]
    [InlineData(1e-4, 50, 2)]
    [InlineData(1e7, 1, 1)]
    public void The_rounding_errors_of_a_smooth_signal_follow_its_covariance(double sigma, double tau, int count)
    {
        Process model = Process.SquaredExponential(sigma, tau);
        double q = sigma / 5, sum = Enumerable.Range(1, 64)
            .Sum(lag => Math.Exp(-4 * Math.PI * Math.PI * (model.Variance() - model.Autocovariance(lag)) / (q * q)));
        Near.Relative(
            q * q / 12 * (1 + (2 * sum)), Read(model, new double[count], new() { Quantum = q }).RoundingCeiling, 1e-9);
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e12)]
    public void An_unrounded_value_has_its_own_normal_score_at_any_scale(double scale)
    {
        (double score, double width) =
            new NormalScores(Distribution.Uniform(0, scale), 0, new(0)).Of(0.975 * scale, 0.1);
        Near.Absolute([1.959963984540054, 0], [score, width], 1e-12);
        Assert.Equal(0, width);
    }

    [Theory]
    [InlineData(0, -1e-17)]
    [InlineData(1000, 1000 - 3e-13)]
    public void A_value_outside_the_support_by_rounding_is_not_impossible(double offset, double value) =>
        Assert.InRange(new NormalScores(Distribution.Uniform(0, 1), offset, new(0)).Of(value, 0.5).Score, -9, -7);

    [Fact]
    public void An_atom_is_spread_over_its_share_of_the_normal()
    {
        Distribution coin = Distribution.Discrete([0, 1], [0.9, 0.1]);
        Near.Relative(0.3, NormalScores.Spread(coin), 1e-12);
        Near.Absolute(0, new NormalScores(coin, 0, new(0)).Of(0, 0.5 / 0.9).Score, 1e-12);
    }

    private static ChannelModel Read(Process model, double[] values, CertifyOptions? options = null) =>
        new(model, 0, Recording.Of([values], 1, TimeGrid.Uniform(1), options ??= new()), options, 1);
}
