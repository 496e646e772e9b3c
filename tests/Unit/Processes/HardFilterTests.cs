using System.Numerics;
using System.Text.Json;
using Xunit.Abstractions;

namespace Ergodic.Tests;

/// <summary>Against mpmath's residue sums; see scripts/reference/filters.py.</summary>
public class HardFilterTests(ITestOutputHelper output)
{
    // A hundredth of the 1e-9 that the documentation promises.
    private const double Tolerance = 1e-11;

    private static readonly Dictionary<string, Case> Cases = JsonSerializer
        .Deserialize<Case[]>(
            File.ReadAllText(Repository.File("tests/Unit/Reference/filters.json")), JsonSerializerOptions.Web)!
        .ToDictionary(reference => reference.Name);

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_model_and_both_recurrences_have_the_reference_covariance(string name)
    {
        Case reference = Cases[name];
        Process process = reference.Model();
        double worst = 0;
        foreach ((double dt, double[] expected) in reference.Steps.Zip(reference.Covariances))
        {
            Check(expected, lag => process.Autocovariance(lag * dt));
            foreach (SamplingMethod method in new[] { SamplingMethod.Innovations, SamplingMethod.StateSpace })
            {
                double[,] covariance = Gaussian.CovarianceOf(Sampler.Create(process, TimeGrid.Uniform(dt, 40), method));
                Check(expected, lag => covariance[lag, 0]);
                Check(expected, lag => covariance[39, 39 - lag]);
            }
        }

        output.WriteLine($"{name}: worst error {worst:G2} of R(0)");

        void Check(double[] expected, Func<int, double> actual)
        {
            Near.Absolute(expected, reference.Lags.Select(actual), Tolerance * expected[0]);
            worst = Math.Max(
                worst, expected.Zip(reference.Lags, (value, lag) => Math.Abs(value - actual(lag))).Max() / expected[0]);
        }
    }

    /// <summary>Quick enough to be tried on every change to the order of a filter's sections.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void The_variance_has_all_but_its_last_digits(string name) =>
        Near.Relative(Cases[name].Covariances[0][0], Cases[name].Model().Variance(), 1e-13);

    private sealed record Case(
        string Name, double[]? Numerator, double[]? Denominator, double[][]? Zeros, double[][]? Poles, double Gain,
        double[] Steps, int[] Lags, double[][] Covariances)
    {
        public Process Model() =>
            Numerator is null
                ? Process.ZerosPoles(Roots(Zeros!), Roots(Poles!), Gain)
                : Process.TransferFunction(Numerator, Denominator!);

        private static Complex[] Roots(double[][] pairs) => [.. pairs.Select(pair => new Complex(pair[0], pair[1]))];
    }
}
