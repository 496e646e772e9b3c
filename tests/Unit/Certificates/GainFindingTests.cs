using Ergodic.Validation;
using static Ergodic.Tests.Records;

namespace Ergodic.Tests;

/// <summary>Which slip a measured gain is put down to. The step is 0.03 s and σ is 9.</summary>
public class GainFindingTests
{
    private static readonly Process White = Process.White(9);

    [Theory]
    [InlineData(2, "2", "1/2", "two-sided")]
    [InlineData(Math.PI, "π", "1/π", "normalised per hertz")]
    [InlineData(Math.Tau, "2π", "1/(2π)", "taken for one per hertz")]
    [InlineData(0.03, "dt", "1/dt", "per unit of time")]
    [InlineData(4, "4", "1/4", "amplitude is off by a factor of 2.")]
    [InlineData(0.06, "2·dt", "1/(2·dt)", "per unit of time")]
    [InlineData(0.0009, "dt²", "1/dt²", "per unit of time")]
    [InlineData(4 * Math.PI, "4π", "1/(4π)", "both the sides")]
    [InlineData(Math.PI * Math.PI, "π²", "1/π²", "amplitude is off by a factor of π")]
    [InlineData(Math.Tau * Math.Tau, "(2π)²", "1/(2π)²", "amplitude is off by a factor of 2π")]
    [InlineData(81, "σ²", "1/σ²", "square root")]
    [InlineData(1e6, "1e6", "1e-6", "factor of 1000")]
    public void A_known_factor_is_named_either_way(double power, string name, string inverse, string cause)
    {
        Channel channel = Examined(White, Of(White, 8), 0.03);
        Assert.Contains($"close to {name}: probably", GainFinding.Of(new(power, 0.001), channel));
        Assert.Contains($"close to {inverse}: probably", GainFinding.Of(new(1 / power, 0.001), channel));
        Assert.Contains(cause, GainFinding.Of(new(power, 0.001), channel));
    }

    [Theory]
    [InlineData(1.0, 1.1, true)]
    [InlineData(1.0, 5.0, true)]
    [InlineData(5.0, 5.0, false)]
    [InlineData(5.0, 7.0, true)]
    [InlineData(5.0, 5.6, false)]
    public void A_variance_that_does_not_follow_the_gain_points_elsewhere(double variance, double power, bool doubted)
    {
        double[] values = Of(Markov, 1000);
        double own = values.Average(y => (y - Mean) * (y - Mean)) / 4;
        Channel channel = Examined(Markov, values.Scaled(Math.Sqrt(variance / own)), Step);
        Assert.Equal(doubted, GainFinding.Of(new(power, 0.001), channel).Contains("Euler", StringComparison.Ordinal));
    }

    private static Channel Examined(Process model, double[] values, double dt) =>
        Examination.OfHead(model, Recording.Of([values], 1, TimeGrid.Uniform(dt), new()), new()).Channels[0];
}
