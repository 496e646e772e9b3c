namespace Ergodic.Tests;

/// <summary>Continuous noise at its start, at remote times, and with arguments that are missing.</summary>
public class NoiseEdgeTests
{
    private static readonly Distribution Skewed = Distribution.Exponential(1);

    [Fact]
    public void A_sinc_joins_the_deviations_from_the_mean()
    {
        var noise = new ContinuousNoise(Skewed, 1, InterpolationKernel.Sinc(1), globalSeed: 1);
        Near.Relative(1 + (2 / Math.PI * (noise.Value(0) + noise.Value(1) - 2)), noise.Value(0.5), 1e-14);
    }

    [Fact]
    public void Unsampled_noise_is_on_at_its_start()
    {
        ContinuousNoise noise = ContinuousNoise.Unsampled(Skewed, 1);
        Assert.Equal(noise.Value(3), (noise with { StartSeconds = 3 }).Value(3));
    }

    [Fact]
    public void From_two_to_the_53_periods_on_each_time_is_its_own_knot()
    {
        const double Far = 1L << 53;
        Assert.Equal(new((1L << 53) - 1, 0), KnotPosition.Of(Far - 1, 1));
        Assert.Equal(KnotPosition.Alone(Far), KnotPosition.Of(Far, 1));
    }

    [Fact]
    public void Knots_beyond_counting_are_no_trouble_to_an_endless_source() =>
        Assert.All(
            Sampler.Create(Process.Interpolated(Distribution.Uniform(1, 2), 1, InterpolationKernel.Hold),
                TimeGrid.At([0, 1e20])).Sample(1),
            value => Assert.InRange(value, 1, 2));

    [Fact]
    public void A_wider_kernel_has_a_lower_limit_of_frequency() =>
        Refused.Saying(
            "500000", () =>
                InterpolationKernel.Custom("tent", 2, InterpolationKernel.Linear.Value).SquaredTransform(-3e6));

    [Fact]
    public void Missing_arguments_are_named()
    {
        Assert.Throws<ArgumentNullException>("kernel", () => new ContinuousNoise(Skewed, 1, null!, 1));
        Assert.Throws<ArgumentNullException>("distribution", () => ContinuousNoise.Unsampled(null!, 1));
        Assert.Throws<ArgumentNullException>("value", () => InterpolationKernel.Custom("tent", 1, null!));
        Assert.Throws<ArgumentException>("name", () =>
            InterpolationKernel.Custom(" ", 1, InterpolationKernel.Linear.Value));
    }

    [Theory]
    [InlineData(-(1L << 20))]
    [InlineData(1L << 20)]
    public void Keyed_draws_in_a_row_are_those_drawn_singly_across_an_epoch(long position)
    {
        double[] row = new double[2], single = new double[1];
        RandomSource.Dircs.FillAt(1, 2, position - 1, row);
        RandomSource.Dircs.FillAt(1, 2, position, single);
        Assert.Equal(single[0], row[1]);
    }
}
