using Ergodic.Validation;

namespace Ergodic.Tests;

/// <summary>Of 1,000 intervals of 95%, from 24 to 80 miss, but for a chance under 1e-4.</summary>
[Trait("Category", "MonteCarlo")]
public class AnalysisCoverage
{
    private const int Records = 1000, Count = 4096;

    /// <summary>The Allan variance over m steps is 3/m², 1/m and (2m² + 1)/6m for these three noises.</summary>
    [Theory]
    [InlineData("white phase", 4, 3 / 16.0)]
    [InlineData("white frequency", 4, 1 / 4.0)]
    [InlineData("white frequency", 256, 1 / 256.0)]
    [InlineData("random walk", 16, 513 / 96.0)]
    public void Allan_intervals_hold_the_truth(string noise, int factor, double variance)
    {
        Process model = noise == "random walk" ? Process.Brownian(1) : Process.White(1);
        var options = new AllanOptions { Phase = noise == "white phase", TausSeconds = [factor] };
        AssertCoverage(model, Math.Sqrt(variance), record =>
        {
            AllanPoint point = Allan.Overlapping(record, 1, options)[0];
            return (point.Low, point.High);
        });
    }

    [Fact]
    public void Welch_intervals_hold_the_truth() => AssertCoverage(Process.White(1), 2, record =>
    {
        MeasuredSpectrum spectrum = Analyzer.Analyze(record, 1).Spectrum!;
        return (spectrum.Low[100], spectrum.High[100]);
    });

    private static void AssertCoverage(Process model, double truth, Func<double[], (double Low, double High)> interval)
    {
        var intervals = model.Sample(1, Records * Count, 1).Chunk(Count).Select(interval);
        Assert.InRange(intervals.Count(range => truth < range.Low || truth > range.High), 24, 80);
    }
}
