namespace Ergodic.Tests;

/// <summary>Distributions at the very ends of their ranges, where leading terms are exact.</summary>
public class FarTailTests
{
    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e3)]
    public void Next_to_its_bound_a_truncated_normal_is_flat(double sigma)
    {
        // From one deviation below the mean, the density starts at φ(1)/Φ(1).
        Distribution law = Distribution.TruncatedNormal(sigma, sigma, 0, 1e9);
        Assert.All([1e-300, 1e-100, 1e-14], p =>
            Near.Relative(p * sigma * 0.8413447460685429 / 0.24197072451914337, law.Quantile(p), 1e-12));
    }

    [Fact]
    public void Far_out_a_truncated_normal_is_all_but_exponential()
    {
        Distribution law = Distribution.TruncatedNormal(-1e4, 1, 0, 9);
        Near.Relative([1e-4 - 2e-12, 1e-8 - 6e-16], [law.Mean, law.Variance], 1e-10);
    }

    [Fact]
    public void The_quantile_at_zero_is_the_bound()
    {
        Assert.Equal(-1e3, Distribution.TruncatedNormal(0, 1, -1e3, 1).Quantile(0));
        Assert.Equal(0, Distribution.IrwinHall(3).Quantile(0));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 6)]
    public void A_sum_of_uniforms_begins_as_a_power(int terms, double factorial) =>
        Near.Relative(Math.Pow(factorial * 1e-300, 1.0 / terms), Distribution.IrwinHall(terms).Quantile(1e-300), 1e-12);

    [Fact]
    public void A_single_atom_is_every_quantile() => Assert.Equal(7, Distribution.Discrete([7], [1]).Quantile(0.9));

    [Fact]
    public void A_score_that_is_no_number_stays_so() =>
        Assert.All(
            [Distribution.Discrete([0, 1], [0.5, 0.5]), Distribution.IrwinHall(3),
                Distribution.TruncatedNormal(0, 1, 0, 1)],
            law => Assert.Equal((double.NaN, double.NaN), (law.FromNormal(double.NaN), law.ToNormal(double.NaN))));
}
