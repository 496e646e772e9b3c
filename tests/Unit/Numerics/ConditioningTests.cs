using Ergodic.Numerics;
using Exact = Ergodic.Numerics.Matrix<Ergodic.Numerics.DoubleDouble>;

namespace Ergodic.Tests;

/// <summary>The steps that keep digits: balancing, grading, and the search for roots.</summary>
public class ConditioningTests
{
    [Fact]
    public void Matrices_are_balanced_as_pinned() =>
        Pins.Match("numerics", "balancing", Enumerable.Range(0, 12).Select(seed => Pins.Line([
            .. Balancing.Scales(
                Matrix<double>.Of(4, 4, (i, j) => Math.Pow(5, (long)(SplitMix64.Hash(1, seed, (4 * i) + j) % 9) - 4)))
                .Select(scale => (object)Math.ILogB(scale))])));

    /// <summary>With poles −1 and −(2a + 1), the entries cancel by about 2a + 1, and 16 a state is allowed.</summary>
    [Theory]
    [InlineData(15, true)]
    [InlineData(16, false)]
    public void A_pole_that_is_a_small_difference_does_not_survive_rounding(double a, bool survives)
    {
        Exact matrix = Exact.Of(new[,] { { -a - 1, a }, { a, -a - 1 } }), inputs = Exact.Identity(2);
        Assert.Equal(survives,
            Grading.SurvivesRounding(matrix, inputs, Flow<DoubleDouble>.StationaryFactor(matrix, inputs)!));
    }

    [Fact]
    public void The_roots_of_unity_are_found_at_high_degree() =>
        Assert.All([17, 40, 64], degree =>
        {
            List<Root> roots = PolynomialRoots.Of(Polynomial.Of([1, .. new double[degree - 1], -1]));
            Near.Absolute(
                Enumerable.Range(0, (degree / 2) + 1).Select(k => Math.Tau * k / degree),
                roots.Select(root => Math.Abs(root.Value.Phase)).Order(), 1e-14);
        });

    [Fact]
    public void A_search_for_roots_that_cannot_end_is_given_up() =>
        Refused.Saying("were not found", () => PolynomialRoots.Of(Polynomial.Of([1, double.NaN, 1])));

    [Fact]
    public void Low_words_are_multiplied_without_a_special_instruction()
    {
        double[] product = new double[2];
        Lanes128.Store(
            Lanes128.MultiplyLowWordsPortably(Lanes128.OfBits(0x5_FFFF_FFFF), Lanes128.OfBits(0x7_0000_0003)),
                ref product[0], 0);
        Assert.All(product, lane => Assert.Equal(3UL * uint.MaxValue, BitConverter.DoubleToUInt64Bits(lane)));
    }
}
