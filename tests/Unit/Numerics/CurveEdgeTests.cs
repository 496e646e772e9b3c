using Ergodic.Numerics;

namespace Ergodic.Tests;

/// <summary>Curves where a shortcut would be wrong: at their ends, in their tails, and where they are rough.</summary>
public class CurveEdgeTests
{
    /// <summary>1 + P₁₂ on one narrow piece far from zero, whose area is its width.</summary>
    private static Curve Wavy => new([1000.1, 1000.2], [[1, .. new double[11], 1]]);

    [Fact]
    public void A_narrow_piece_far_from_zero_is_integrated_and_folded_in_full()
    {
        Near.Relative(0.1, Wavy.Area(0, 2000), 1e-10);
        Assert.All([1, 1000], period => Near.Relative(Wavy[1000.13], Wavy.Folded(period)[0.13], 1e-9));
    }

    [Fact]
    public void The_power_beyond_the_last_piece_counts_at_lag_zero_only()
    {
        var curve = new Curve([0, 1], [[1]], beyond: 5);
        Near.Absolute([6, 0], [curve.Transform(0).Real, curve.Transform(1).Real], 1e-14);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(0, 2)]
    public void A_function_is_never_asked_at_or_beyond_its_ends(double low, double high) =>
        Near.Relative(
            high - low,
            new CurveFit(x => x > low && x < high ? 1 : throw new InvalidOperationException(), low, high, [])
                .Curve.Total,
            1e-14);

    [Theory]
    [InlineData(1)]
    [InlineData(1e20)]
    public void A_floor_far_under_the_peak_is_no_infinite_tail(double scale)
    {
        var fit = new CurveFit(x => scale * (Math.Exp(-x) + 1e-40), 0, double.PositiveInfinity, [1, 200]);
        Assert.Null(fit.Trouble);
        Near.Relative(scale, fit.Curve.Total, 1e-13);
    }

    [Fact]
    public void A_jump_just_inside_an_end_is_found_at_any_scale() =>
        Near.Relative(0.9999e-12, new CurveFit(x => x < 1.9999e-12 ? 1 : 0, 1e-12, 2e-12, []).Curve.Total, 1e-12);

    [Fact]
    public void Trouble_is_placed_at_the_singularity_not_at_a_jump() =>
        Near.Relative(
            Math.PI,
            new CurveFit(x => 1e-9 * ((x < 2.2 ? 1 : 0) + Math.Pow(Math.Abs(x - Math.PI) + 1e-20, -0.9)), 2, 4, [])
                .Trouble!.Value,
            1e-9);

    [Theory]
    [InlineData(0.01, true)]
    [InlineData(1e-8, false)]
    public void Roughness_is_summed_over_all_pieces(double amplitude, bool trouble)
    {
        var fit = new CurveFit(x => 1 + (amplitude * Math.Sin(1e7 * x)), 1, 2, []);
        Assert.Equal((trouble, false), (fit.Trouble is not null, fit.IsExact));
    }

    [Theory]
    [InlineData(new double[] { 1, 2, 2, 1 }, new[] { 1 })]
    [InlineData(new double[] { 10, 20, 30, 45, 50, 60, 70, 80 }, new[] { 7, 3 })]
    [InlineData(new double[] { 0, 13, 24, 33, 40, 45, 48, 49, 50 }, new[] { 8 })]
    [InlineData(new double[] { 10, 20, 30, 39, 45, 51, 57, 63 }, new[] { 7, 3 })]
    [InlineData(new double[] { 10, 20, 30, 40, 48, 54, 60, 66 }, new[] { 7, 3 })]
    [InlineData(new double[] { 10, 25, 30, 35, 40, 45, 55, 56 }, new[] { 7 })]
    public void Peaks_are_maxima_and_the_sharpest_bends_inside(double[] sizes, int[] places) =>
        Assert.Equal(
            places.Select(place => Math.ScaleB(1, place)),
            PeakScan.Peaks([.. sizes.Select((size, k) => (Math.ScaleB(1, k), Math.ScaleB(size, -40 - k)))]));
}
