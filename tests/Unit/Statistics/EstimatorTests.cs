using System.Text.Json;
using Ergodic.Numerics;
using Ergodic.Validation;

namespace Ergodic.Tests;

/// <summary>
/// Against SciPy and statsmodels, through scripts/reference/estimators.py, unless a test names another origin.
/// </summary>
public class EstimatorTests
{
    private static readonly Dictionary<string, double[][]> Answers =
        JsonSerializer.Deserialize<Dictionary<string, double[][]>>(
            File.ReadAllText(Repository.File("tests/Unit/Reference/statistics.json")))!;

    private static readonly double[] Offset = [.. Record(1000, 0.6).Select(value => value + 2)];

    [Fact]
    public void Kolmogorovs_distribution() =>
        Assert.All(
            Answers["kolmogorov"],
            row => Near.Relative(row[2], KolmogorovSmirnov.Survival(row[1], (long)row[0]), 1e-7));

    [Fact]
    public void Kolmogorovs_distribution_switches_methods_where_SciPy_does() =>
        Assert.All(
            Answers["kolmogorovAtSwitches"],
            row => Near.Absolute(row[2], KolmogorovSmirnov.Survival(row[1], (long)row[0]), 1e-12));

    [Fact]
    public void Two_long_samples_take_the_one_sample_distribution() =>
        AssertResult(Answers["twoLongSamples"][0], KolmogorovSmirnov.Test(Record(10_001, 0), Record(10_000, 0.3, 99)));

    [Fact]
    public void One_sample_Kolmogorov_Smirnov() =>
        Assert.All(
            Answers["oneSample"],
            row => AssertResult(row[1..], KolmogorovSmirnov.Test(Record((int)row[0], 0), StandardNormal.Cdf)));

    [Fact]
    public void Two_sample_Kolmogorov_Smirnov_also_where_the_counts_overflow_an_int() =>
        Assert.All(
            Answers["twoSample"],
            row =>
                AssertResult(row[2..], KolmogorovSmirnov.Test(Record((int)row[0], 0), Record((int)row[1], 0.3, 99))));

    [Fact]
    public void A_sample_is_no_distance_from_itself() =>
        Assert.Equal(new(0, 1), KolmogorovSmirnov.Test([1, 2, 3, 4], [1, 2, 3, 4]));

    [SkippableFact]
    public void NISTs_thousand_points_are_uniform()
    {
        double[] values = [.. File.ReadLines(Repository.SharedData("allan/nist_sp1065_1000_frequency.txt"))
            .Select(line => double.Parse(line, System.Globalization.CultureInfo.InvariantCulture))];
        TestResult result = KolmogorovSmirnov.Test(values, x => x);
        Near.Absolute(0.0316233525, result.Statistic, 5e-11);
        Near.Absolute(0.2643900, result.PValue, 5e-8);
    }

    [Fact]
    public void Ljung_Box() =>
        Assert.All(
            Answers["ljungBox"],
            row => AssertResult(row[2..], WhiteNoiseTests.LjungBox(Record(1000, row[0]), (int)row[1])));

    [Fact]
    public void The_lag_test_is_Ljung_Box_at_one_lag()
    {
        double[] row = Answers["ljungBox"][2];
        AssertResult([Math.Sqrt(row[2]), row[3]], WhiteNoiseTests.Lag(Record(1000, row[0]), 1));
    }

    [Fact]
    public void Mean_and_variance_have_their_closed_forms()
    {
        // z = 1 has a two-sided tail of erfc(1/√2); χ² with two degrees has the upper tail e^(−x/2).
        AssertResult([1, 0.31731050786291415], WhiteNoiseTests.Mean([3, 5, 1, 3], mean: 2, sigma: 2));
        AssertResult([4, 2 * Math.Exp(-4)], WhiteNoiseTests.Variance([5, -3], mean: 1, sigma: 2));
        AssertResult([0.25, 2 * (1 - Math.Exp(-0.25))], WhiteNoiseTests.Variance([0.5, -0.5]));
    }

    [Fact]
    public void The_autocorrelation() =>
        Near.Absolute(Answers["acf"][0], Autocovariance.Correlations(Offset, 30), 1e-13);

    [Fact]
    public void Bartletts_deviation_has_its_closed_form_for_a_Markov_signal()
    {
        // n·Var = (1 + φ²)/(1 − φ²)·(1 + φ^2l) + 2l·φ^2l, up to terms in 1/n.
        double square = Math.Exp(-1);
        Near.Relative(
            Enumerable.Range(0, 4)
                .Select(l => 4
                    * Math.Sqrt(
                        (((1 + square) / (1 - square) * (1 + Math.Pow(square, l))) + (2 * l * Math.Pow(square, l)))
                            / 1e5)),
            Autocovariance.BartlettDeviations(Process.Exponential(2, 2), 1, 100_000, 3),
            2e-5);
    }

    [Fact]
    public void Welch_with_each_window()
    {
        WelchOptions[] options =
        [
            new(64), new(45) { Window = WelchWindow.Hamming, Overlap = 7, RemoveMean = false },
            new(30) { Window = WelchWindow.Rectangular, Overlap = 0 },
        ];
        Assert.All(
            options.Zip(Answers["welch"]),
            pair => Near.Absolute(pair.Second, Welch.Estimate(Offset, 0.05, pair.First).Psd, 1e-12));
        SpectrumEstimate estimate = Welch.Estimate(Offset, 0.05, options[0]);
        Assert.Equal((30, 0.3125, 10), (estimate.Segments, estimate.FrequenciesHz[1], estimate.FrequenciesHz[^1]));
    }

    [Theory]
    [InlineData(false, 37324.4892)] // SciPy
    [InlineData(true, 35443.99985)] // MATLAB
    public void Welch_in_both_conventions(bool symmetric, double binZero)
    {
        var options = new WelchOptions(
            20)
        { Window = WelchWindow.Hamming, Overlap = 10, RemoveMean = false, SymmetricWindow = symmetric };
        Near.Absolute(
            binZero, Welch.Estimate([.. Enumerable.Range(0, 90).Select(i => (double)i)], 1, options).Psd[0], 5e-5);
    }

    [Theory]
    [InlineData(16, true)]
    [InlineData(16, false)]
    [InlineData(15, true)]
    public void Welchs_expected_value_is_its_sum_over_the_columns_of_a_factor(int length, bool removeMean)
    {
        // The estimate is a quadratic form, so its mean over L·normals is its sum over the columns of L.
        Process model = Process.DampedCosine(1, 3, 2);
        var options = new WelchOptions(length) { RemoveMean = removeMean };
        double[,] factor = Sampler.Create(model, TimeGrid.Uniform(0.4, length), SamplingMethod.Cholesky).LinearMap();
        double[] sum = new double[(length / 2) + 1];
        for (int column = 0; column < length; column++)
        {
            Sums.AddScaled(
                sum, 1,
                [
                    .. Welch.Estimate(
                        [.. Enumerable.Range(0, length).Select(row => factor[row, column])], 0.4, options).Psd,
                ]);
        }

        Near.Absolute(sum, Welch.Expected(model, 0.4, options).Psd, 1e-13);
    }

    [Fact]
    public void Chi_squared_points_also_where_MathNet_throws() =>
        Assert.All(Answers["chiSquared"], row =>
            Near.Relative(
                row[2..],
                [
                    Tails.ChiSquaredPoint(row[0], row[1], upper: false),
                    Tails.ChiSquaredPoint(row[0], row[1], upper: true),
                ],
                1e-5));

    [Fact]
    public void Ratios_of_variances() =>
        Assert.All(
            Answers["varianceRatio"],
            row => Near.Relative(row[3], Tails.VarianceRatioTwoSided(row[0] * row[1], row[1], row[2], row[2]), 1e-4));

    private static void AssertResult(double[] expected, TestResult result)
    {
        Near.Relative(expected[0], result.Statistic, 1e-11);
        Near.Relative(expected[1], result.PValue, 1e-7);
    }

    private static double[] Record(int count, double memory, long state = 12345)
    {
        double value = 0;
        return [.. Enumerable.Range(0, count)
            .Select(_ => value =
                (memory * value) + ((((state = state * 16807 % 2147483647) / 2147483647.0) - 0.5) * Math.Sqrt(12)))];
    }
}
