using Ergodic.Validation;

namespace Ergodic.Tests;

/// <summary>Reading from a record's values how they were rounded.</summary>
public class RoundingTests
{
    [Theory]
    [InlineData("F6", 1e-6)]
    [InlineData("F2", 0.01)]
    [InlineData("E3", 1e-3)]
    public void Printed_digits_are_found(string format, double quantumAtTwo)
    {
        var culture = System.Globalization.CultureInfo.InvariantCulture;
        Near.Relative(
            quantumAtTwo, Rounding.Of(Stored(y => double.Parse(y.ToString(format, culture), culture))).At(2), 1e-9);
    }

    [Fact]
    public void Binary_formats_and_a_converters_levels_are_found()
    {
        Assert.Equal(Math.ScaleB(1, -22), Rounding.Of(Stored(y => (float)y)).At(2));
        Assert.Equal(Math.ScaleB(1, -51), Rounding.Of(Stored(y => y)).At(2));
        Near.Relative(0.0123456, Rounding.Of(Stored(y => 0.1 + (Math.Round(y / 0.0123456) * 0.0123456))).At(2), 1e-9);
        Near.Relative(
            3.0518e-4, Rounding.Of(Stored(y => Math.Round(Math.Round(y / 3.0518e-4) * 3.0518e-4, 6))[..200]).At(2),
            1e-3);
        Near.Relative(0.4881, Rounding.Of(Stored(y => Math.Round(Math.Round(y / 0.4881) * 0.4881, 1))).At(2), 0.05);
    }

    [Fact]
    public void A_format_is_its_digits_its_bits_and_its_last_place()
    {
        Assert.Equal(new(0.25, 3, 3), Rounding.OfFormat([1.25, 0, 2]));
        Assert.Equal(new(2, 1, 1), Rounding.OfFormat([2, 8]));
        Assert.Equal(new(1e-14, 15, 53), Rounding.OfFormat([1.23456789012345, 1.1]));
        Assert.Equal(new(Math.ScaleB(1, -52), 17, 53), Rounding.OfFormat([1.23456789012345, 1 + Math.ScaleB(1, -52)]));
        Assert.Equal([0, 1e-14, Math.ScaleB(1, -60)],
            [new Rounding(0, 15).At(0), new Rounding(0, 15).At(1), new Rounding(0, 17, 61).At(1)]);
    }

    [Theory]
    [InlineData(1, 16, 0.0371)]
    [InlineData(1, 15, 1e-8)]
    [InlineData(3, 40, 0.0371)]
    [InlineData(64, 40, 0.0371)]
    [InlineData(65, 40, 1e-8)]
    public void Levels_are_found_where_no_two_neighbours_were_hit(int leastApart, int count, double step) =>
        Near.Relative(step, Rounding.Of(Levels(count, k => leastApart + k)).Step, 1e-6);

    [Fact]
    public void One_value_off_the_levels_refutes_them() =>
        Near.Relative(1e-8, Rounding.Of(Levels(40, k => k == 39 ? 40.377 : 1 + k)).Step, 1e-6);

    [Fact]
    public void A_gap_too_long_to_count_refutes_nothing() =>
        Near.Relative(0.0371, Rounding.Of(Levels(40, k => k == 39 ? 1e8 + 0.377 : 1 + k)).Step, 1e-6);

    [Fact]
    public void A_large_value_in_full_does_not_set_the_last_place() =>
        Assert.InRange(Rounding.OfFormat([1e6 * Math.PI, 1e-6 * Math.PI]).Step, 0, 1e-21);

    [Fact]
    public void Ties_among_large_values_of_few_digits_are_no_levels() =>
        Near.Relative(1e-5, Rounding.Of([0.00123, .. Bench.Series(99, k => (101 + (k % 9)) / 100.0)]).At(0.002), 1e-9);

    [Fact]
    public void With_half_the_values_distinct_the_levels_are_their_common_divisor() =>
        Near.Relative(0.0371, Rounding.Of([.. Levels(17, k => 2 + (k % 2)), .. Levels(15, k => 2 + (k % 2))])
            .Step, 1e-6);

    [Theory]
    [InlineData(1e7, 2)]
    [InlineData(1, 64)]
    public void Levels_are_found_at_any_scale_in_five_decimals(double scale, int leastApart) =>
        Near.Relative(
            0.0371 * scale * 1.0001,
            Rounding.Of(Levels(40, k => leastApart + k).Scaled(scale * 1.0001, 0).Rounded(5)).Step, 1e-5);

    /// <summary>Values on levels 0.0371 apart, printed to eight decimals, with so many levels between them.</summary>
    private static double[] Levels(int count, Func<int, double> apart) =>
        [.. Enumerable.Range(0, count).Select(n =>
            Math.Round(0.12345677 + (0.0371 * Enumerable.Range(0, n).Sum(k => apart(k == count - 2 ? 39 : k))), 8))];

    private static double[] Stored(Func<double, double> store) =>
        Array.ConvertAll(Process.White(1).Sample(1, 2000, 3), value => store(value));
}
