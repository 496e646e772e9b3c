using System.Globalization;
using Ergodic.Numerics;

namespace Ergodic.Tests;

public class DistributionTests
{
    private static readonly Dictionary<string, Func<Distribution>> Laws = new()
    {
        ["uniform"] = () => Distribution.Uniform(-1, 3),
        ["standard"] = () => Distribution.Normal(0, 1),
        ["normal"] = () => Distribution.Normal(1, 2),
        ["truncated"] = () => Distribution.TruncatedNormal(1, 2, -1, 6),
        ["half-normal"] = () => Distribution.TruncatedNormal(0, 1, 0, double.PositiveInfinity),
        ["truncated-far"] = () => Distribution.TruncatedNormal(0, 1, 30, 31),
        ["truncated-farther"] = () => Distribution.TruncatedNormal(0, 1, -200, -100),
        ["truncated-narrow"] = () => Distribution.TruncatedNormal(0, 1, 2, 2.000001),
        ["lognormal"] = () => Distribution.Lognormal(0.5, 0.75),
        ["exponential"] = () => Distribution.Exponential(4),
        ["weibull"] = () => Distribution.Weibull(2.5, 3),
        ["weibull-heavy"] = () => Distribution.Weibull(0.5, 3),
        ["cauchy"] = () => Distribution.Cauchy(1, 2),
        ["irwin-hall-3"] = () => Distribution.IrwinHall(3),
        ["irwin-hall-200"] = () => Distribution.IrwinHall(200),
        ["bates"] = () => Distribution.Bates(20, -0.05, 0.05),
    };

    private static Distribution Die => Distribution.Discrete([5, -1, 2, 5, 9], [0.125, 0.25, 0.5, 0.125, 0]);

    public static TheoryData<string> Cases => [.. Laws.Keys];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Both_tails_and_the_moments_match_mpmath(string name)
    {
        Distribution law = Laws[name]();
        double tolerance = name == "standard" ? 1e-15 : 5e-13;
        double[][] rows =
        [
            .. File.ReadLines(Repository.File("tests/Unit/Reference/distributions.csv"))
                .Select(line => line.Split(',')).Where(cells => cells[0] == name)
                .Select(cells => cells[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()),
        ];
        Assert.NotEmpty(rows);
        foreach (double[] row in rows)
        {
            (double x, double cdf, double survival) = (row[0], row[1], row[2]);
            Near.Relative(
                [cdf, cdf, survival, row[3]], [law.Cdf(x), law.ProbabilityBelow(x), law.Survival(x), law.Density(x)],
                tolerance);
            Near.Relative(x, cdf < 0.5 ? law.Quantile(cdf) : law.UpperQuantile(survival), tolerance);
            Near.Relative(x, law.FromNormal(law.ToNormal(x)), 1e-11);
            Near.Absolute(
                cdf < 0.5 ? StandardNormal.Quantile(cdf) : StandardNormal.UpperQuantile(survival), law.ToNormal(x),
                1e-12);
        }

        if (name == "cauchy")
        {
            Assert.Equal(rows[0][4..], new[] { law.Mean, law.Variance });
        }
        else
        {
            Near.Relative(rows[0][4..], [law.Mean, law.Variance], 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_missing_value_stays_missing_and_a_missing_stream_is_refused(string name)
    {
        Distribution law = Laws[name]();
        Assert.All([law.FromNormal(double.NaN), law.ToNormal(double.NaN), Die.Cdf(double.NaN)], value =>
            Assert.Equal(double.NaN, value));
        Assert.Throws<ArgumentNullException>(() => law.Fill(null!, []));
    }

    [Fact]
    public void Densities_at_the_ends_of_the_support()
    {
        Assert.Equal([0.25, 0.25], [Distribution.Uniform(-1, 3).Density(-1), Distribution.Uniform(-1, 3).Density(3)]);
        Assert.Equal([0, 0], [Distribution.Lognormal(0, 1).Density(0), Distribution.Lognormal(0, 1).Density(-1)]);
        Assert.Equal([4, 1], [Distribution.Weibull(1, 0.25).Density(0), Distribution.IrwinHall(1).Density(0)]);
        Distribution cut = Distribution.TruncatedNormal(0, 1, -1, 1);
        Near.Relative([0.35443745261360343, 0.35443745261360343], [cut.Density(-1), cut.Density(1)],
            1e-14); // φ(1)/erf(1/√2)
        Assert.Equal((0, -1), (cut.Mean, cut.Quantile(0)));
        Assert.Equal(double.PositiveInfinity, Distribution.Weibull(0.001, 1).Variance);
    }

    [Fact]
    public void Cauchys_quantile_keeps_its_digits_at_the_centre() =>
        Assert.Equal(0, Distribution.Cauchy(0, 1).Quantile(0.5));

    [Fact]
    public void A_discrete_law_drops_empty_values_and_rescales_a_rounded_sum()
    {
        Assert.Equal((-1, 5), (Distribution.Discrete([-9, -1, 5], [0, 0.5, 0.5]).Quantile(0), Die.Quantile(1)));
        Near.Relative(3, Distribution.Discrete([2, 4], [0.5 + 1e-10, 0.5 + 1e-10]).Mean, 1e-15);
        Refused.Saying("'probabilities'", () => Distribution.Discrete([1, 2], [-1, 2]));
        Distribution eight = Distribution.Discrete([1, 2, 3, 4, 5, 6, 7, 8], [.. Enumerable.Repeat(0.125, 8)]);
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8], Enumerable.Range(0, 8).Select(k => eight.Quantile((k + 0.5) / 8)));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Quantiles_rise_from_one_end_of_the_support_to_the_other(string name)
    {
        Distribution law = Laws[name]();
        double[] values = [.. Enumerable.Range(-160, 321).Select(i => law.FromNormal(i / 4.0))];
        Assert.DoesNotContain(double.NaN, values);
        Assert.Equal(values.Order(), values);
        Assert.Equal((0, 0), (law.Cdf(law.Quantile(0)), law.Survival(law.Quantile(1))));
        Assert.Equal((0, 1), (law.Cdf(double.NegativeInfinity), law.Cdf(double.PositiveInfinity)));
        Assert.Equal((0, 0), (law.Density(double.NegativeInfinity), law.Density(double.PositiveInfinity)));
        Assert.Equal(law.Quantile(0.25), law.UpperQuantile(0.75));
        Assert.Equal(
            (double.NaN, double.NaN, double.NaN),
            (law.ToNormal(double.NaN), law.FromNormal(double.NaN), law.Cdf(double.NaN)));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Draws_follow_the_law_however_they_are_cut(string name)
    {
        Distribution law = Laws[name]();
        double[] whole = new double[2000], pieces = new double[whole.Length];
        law.Fill(RandomSource.Philox.Open(1), whole);
        RandomStream stream = RandomSource.Philox.Open(1);
        law.Fill(stream, pieces.AsSpan(0, 7));
        law.Fill(stream, pieces.AsSpan(7));
        Assert.Equal(whole, pieces);

        // Dvoretzky, Kiefer and Wolfowitz: a correct sample strays further with probability under 1e-6.
        double bound = Math.Sqrt(Math.Log(2e6) / (2 * whole.Length));
        Near.Absolute(whole.Select((_, i) => (i + 0.5) / whole.Length), whole.Order().Select(law.Cdf), bound);
    }

    [Fact]
    public void A_discrete_law_steps_at_its_values()
    {
        double[] points = [-2, -1, 0, 2, 5, 9];
        Assert.Equal([0, 0.25, 0, 0.5, 0.25, 0], points.Select(Die.Density));
        Assert.Equal([0, 0.25, 0.25, 0.75, 1, 1], points.Select(Die.Cdf));
        Assert.Equal([1, 0.75, 0.75, 0.25, 0, 0], points.Select(Die.Survival));
        Assert.Equal([0, 0, 0.25, 0.25, 0.75, 1], points.Select(Die.ProbabilityBelow));
        double[] levels = [0, 0.25, 0.26, 0.75, 0.76, 1];
        Assert.Equal([-1, -1, 2, 2, 5, 5], levels.Select(Die.Quantile));
        Assert.Equal([5, 2, 2, -1, -1, -1], levels.Select(Die.UpperQuantile));
        Assert.Equal((2, 4.5, true), (Die.Mean, Die.Variance, Die.IsDiscrete));
    }

    [Fact]
    public void The_definition_is_the_model_files()
    {
        Assert.Equal("""{"name": "uniform", "min": -1, "max": 3}""", Laws["uniform"]().ToString());
        Assert.Equal("""{"name": "exponential", "rate": 4}""", Laws["exponential"]().ToString());
        Assert.Equal("""{"name": "bates", "n": 20, "min": -0.05, "max": 0.05}""", Laws["bates"]().ToString());
        Assert.Equal(
            """{"name": "truncated-normal", "mean": 1, "sigma": 2, "min": -1, "max": 6}""",
            Laws["truncated"]().ToString());
    }

    [Fact]
    public void Bad_parameters_are_refused_by_name()
    {
        (Func<object> Make, string Named)[] faults =
        [
            (() => Distribution.Uniform(1, 1), "'min'"),
            (() => Distribution.Normal(0, 0), "'sigma'"),
            (() => Distribution.TruncatedNormal(0, 1, 2, 1), "'min'"),
            (() => Distribution.TruncatedNormal(0, 1e-30, 1, 2), "single point"),
            (() => Distribution.Lognormal(double.NaN, 1), "'mu'"),
            (() => Distribution.Exponential(-1), "'rate'"),
            (() => Distribution.Weibull(0, 1), "'shape'"),
            (() => Distribution.Cauchy(0, 0), "'scale'"),
            (() => Distribution.IrwinHall(0), "'n'"),
            (() => Distribution.Bates(1001, 0, 1), "'n'"),
            (() => Distribution.Discrete([1, 2], [1]), "one for each"),
            (() => Distribution.Discrete([1, 2], [0.5, 0.6]), "sum to 1"),
            (() => Distribution.Discrete([1, 2], [1.5, -0.5]), "0 or more"),
            (() => Die.Quantile(1.1), "probability"),
        ];
        Assert.All(
            faults, fault => Assert.Contains(fault.Named, Assert.Throws<InvalidInputException>(fault.Make).Message));
    }
}
