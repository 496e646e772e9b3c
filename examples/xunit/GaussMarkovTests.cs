using Ergodic;
using Ergodic.Validation;
using Ergodic.Validation.FSharp;
using Xunit;
using Xunit.Abstractions;

namespace Example;

public class GaussMarkovTests(ITestOutputHelper output)
{
    private static readonly Limits FirstOrder = Limits.Everyday.WithOrder(1);

    [Fact]
    public void OneRecordIsCertified()
    {
        var noise = new GaussMarkov(sigma: 1.5, tau: 2.5, Normals(new Random(1)));
        Certifier.Certify(Process.Exponential(sigma: 1.5, tau: 2.5), () => noise.Next(0.1), dt: 0.1, count: 50_000)
            .ThrowIfFailed();
    }

    [Fact]
    public void AnyFirstOrderModelGetsItsExactCovariance() =>
        output.WriteLine(
            NoiseProperty.Exact().OverSpectra(FirstOrder).WithSeed(1)
                .Check(trial => Run(For(trial, trial.NextNormal), trial)));

    [Fact]
    public void WithItsOwnRandomNumbersItIsCertified() =>
        output.WriteLine(NoiseProperty.Certified().OverSpectra(FirstOrder).WithRuns(10).WithSeed(1)
            .Check(trial => Run(For(trial, Normals(new Random(trial.PathSeed))), trial)));

    [Fact]
    public void AStartFromZeroIsCaught()
    {
        NoiseProperty property = NoiseProperty.Certified().OverSpectra(FirstOrder).WithSeed(1);
        var failure = Assert.Throws<PropertyFailedException>(() => property.Check(trial =>
        {
            GaussMarkov noise = For(trial, trial.NextNormal);
            noise.Value = 0;
            return Run(noise, trial);
        }));
        output.WriteLine(failure.Message);
        Assert.Contains("start from zero", failure.Message);
    }

    /// <summary>The filter b/(s + a) has tau = 1/a and σ² = b²/2a.</summary>
    private static GaussMarkov For(Trial trial, Func<double> normal) =>
        new(Math.Abs(trial.Numerator[0]) / Math.Sqrt(2 * trial.Denominator[1]), 1 / trial.Denominator[1], normal);

    private static double[] Run(GaussMarkov noise, Trial trial) =>
        [.. Enumerable.Range(0, trial.Count).Select(_ => noise.Next(trial.Dt))];

    private static Func<double> Normals(Random random) =>
        () => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}
