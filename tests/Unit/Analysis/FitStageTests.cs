using System.Numerics;
using Ergodic.Validation;
using static Ergodic.Tests.Bench;
using static Ergodic.Tests.Records;

namespace Ergodic.Tests;

/// <summary>The rules inside a fit, each on a case whose answer is known.</summary>
public class FitStageTests
{
    private static Candidate Flat => new([], [], 0, 1);

    /// <summary>Half the samples have no neighbour, so an order must explain 1% and be three deviations out.</summary>
    [Theory]
    [InlineData(100, 0.35, 1)]
    [InlineData(100, 0.25, 0)]
    [InlineData(96, 0.9, 0)]
    [InlineData(2000, 0.08, 0)]
    public void Among_many_gaps_an_order_has_to_earn_its_place(int pairs, double correlation, int order)
    {
        double other = Math.Sqrt(1 - (correlation * correlation));
        double[] values =
            [.. Enumerable.Range(0, pairs)
                .SelectMany(k => new[] { 1, correlation + (other * double.CosPi(k)), double.NaN })];
        Assert.Equal(order + 1, Autoregression.Whiten(values).Filter.Length);
    }

    [Fact]
    public void With_three_fifths_of_the_samples_paired_an_order_is_free() =>
        Assert.Equal(
            2, Autoregression.Whiten(Normals(140).Changed((w, k) => k % 7 is 2 or 6 ? double.NaN : w)).Filter.Length);

    [Fact]
    public void The_parameters_are_the_roots_and_the_levels() =>
        Assert.Equal((1, 5), (Flat.Parameters, new Candidate([-1], [new(-1, 2), -3], 1, 0).Parameters));

    [Fact]
    public void A_model_lists_its_slowest_pole_first() =>
        Assert.Equal(
            Process.Sum(Process.ZerosPoles([], [-1, -3], 1)).ToJson(),
            new Candidate([], [-3, -1], 1, 0).ToProcess(1, 1).ToJson());

    [Fact]
    public void A_gain_out_of_range_is_refused() =>
        Refused.Saying("out of range at this scale", () => new Candidate([], [-1, -2], 1, 0).ToProcess(1e-250, 1));

    [Theory]
    [InlineData(5, 3)]
    [InlineData(1.5, 1.5e-6)]
    public void White_noise_is_what_the_floor_leaves(double density, double white)
    {
        Candidate fit = OrderSearch.Refined(Flat, new([new(1, 1, density, 10, 2)], sampled: true, 0.1));
        double ratio = density / (white + 2);
        Near.Absolute([white, 10 * (ratio - 1 - Math.Log(ratio))], [fit.White, fit.Misfit], 1e-12);
    }

    [Fact]
    public void The_quietest_level_is_that_of_a_cell_of_some_weight() =>
        Assert.Equal(2, new Target([new(1, 1, 1, 7, 0), new(2, 1, 2, 8, 0), new(3, 1, 3, 99, 0)], true, 0.1).Quietest);

    [Fact]
    public void A_density_that_is_no_number_fits_worst() =>
        Assert.Equal(double.PositiveInfinity, Level(true).Misfit(Series(8, _ => double.NaN)));

    [Fact]
    public void A_cell_that_fits_exactly_does_not_stall_a_descent()
    {
        Cell[] cells = [.. Level(false).Cells, new(3, 0.1, 1e30, 1, 1e30)];
        Assert.InRange(Descent.From(new([], [-1], 50, 0), new(cells, false, 0.01), 50).Misfit, 0, 1);
    }

    [Theory]
    [InlineData(true, null, 0)]
    [InlineData(true, 2, 2)]
    [InlineData(false, null, 1)]
    public void A_level_spectrum_is_white_only_if_it_is_sampled_and_no_order_is_set(bool sampled, int? given,
        int order) =>
        Assert.Equal(order, new OrderSearch(Level(sampled), new() { Order = given, MaxOrder = 1 }).Run().Order);

    [Fact]
    public void A_search_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            new OrderSearch(Level(true), new() { Cancellation = new(true) }).Run());

    [Fact]
    public void A_line_and_a_step_in_the_periodogram_get_narrow_cells()
    {
        // The lower bins have 9 times the power of those from 1511 on, and bin 900 has 400 times.
        double[] bins = new double[4098];
        for (int k = 1; k < 2048; k++)
        {
            bins[2 * k] = k == 900 ? 20 : k < 1511 ? 3 : 1;
            (bins[2 * k], bins[(2 * k) + 1]) = (bins[2 * k] * Math.Cos(k * k), bins[2 * k] * Math.Sin(k * k));
        }

        Cell[] cells = Periodogram.Of(Numerics.RealFft.Inverse(bins).ToArray(), Flat, 0).ToTarget(0).Cells;
        double Width(int bin) =>
            Math.Round(cells.Last(cell => cell.Omega - (cell.Width / 2) < Math.Tau * bin / 4096)
                .Width * 4096 / Math.Tau);
        Assert.Equal((true, 16, 32), (Width(900) < 32, Width(1511), Width(1800)));
    }

    [Fact]
    public void Two_lines_in_the_two_halves_of_a_cell_split_it()
    {
        // The cell would run from bin 5132 to 5260.
        double[] values = Normals(16_384)
            .Changed((w, k) => w + (0.2 * (double.SinPi(5160.0 * k / 8192) + double.SinPi(5230.0 * k / 8192))));
        Cell[] cells = Periodogram.Of(values, Flat, 0).ToTarget(0).Cells;
        Cell between = cells.MinBy(cell => Math.Abs(cell.Omega - (Math.PI * 5196 / 8192)));
        Assert.InRange(between.Width, 0, Math.PI * 65 / 8192);
    }

    [Fact]
    public void A_fit_to_another_record_is_brought_to_this_ones_scale()
    {
        double[] values = Of(Process.Sum(Markov, Process.White(1)), 100);
        FitRecord record = new(values, line: false), louder = new([.. values.Select(y => 2 * y)], line: false);
        Candidate own = record.Refine(new([], [-1], 4, 1), record);
        Candidate moved = record.Refine(new([], [-1], 1, 0.25), louder);
        Assert.Equal((own.Gain, own.White), (moved.Gain, moved.White));
    }

    [Fact]
    public void Refitting_ends_after_eight_rounds_however_it_goes()
    {
        var record = new FitRecord(Normals(1000), line: false);
        (int resolved, int bridged) = (0, 0);
        record.Resolved(Flat, (_, _) => Flat with { Poles = [new(-1e-3, 3 - (0.2 * (++resolved % 9)))] });
        record.AcrossGaps(Flat with { White = 99 }, (last, _) => Flat with { White = last.White - (++bridged % 10) });
        Assert.Equal((8, 8), (resolved, bridged));
    }

    [Fact]
    public void However_many_roots_there_are_a_thousand_cells_cover_the_band_once()
    {
        Complex[] roots = [.. Enumerable.Range(1, 100).Select(k => new Complex(-1e-4, k / 32.0))];
        Cell[] cells = Periodogram.Of(Normals(4096), Flat, 0).ToTarget(0, roots).Cells;
        Assert.InRange(cells.Length, 300, 1000);
        Near.Relative(Math.Tau * 2047 / 4096, cells.Sum(cell => cell.Width), 1e-12);
    }

    [Fact]
    public void A_line_with_no_noise_but_its_rounding_is_refused() =>
        Refused.Saying("on a straight line", () =>
            new FitRecord(Series(1001, k => (k - 500) * 0.1 * (1 + (1e-15 * (k % 3)))), line: true));

    [Fact]
    public void A_fit_needs_32_pairs_of_neighbours()
    {
        static FitRecord With(int pairs) => new(Normals(3 * pairs).WithGaps(3), line: false);
        Assert.True(With(32).Deviation > 0);
        Refused.Saying("only 31 pairs", () => With(31));
    }

    [Fact]
    public void A_smooth_record_is_dithered_by_a_thousandth_of_its_step() =>
        Near.Relative(
            Math.Pow(1e-3 * Math.Tau / 8192, 2), new FitRecord(Series(8192, k => 7 * double.SinPi(k / 4096.0)), false)
                .Floor, 1e-3);

    [Fact]
    public void Rounding_that_is_not_white_counts_only_as_far_as_the_top_of_the_band_shows_it()
    {
        var record = new FitRecord(Series(1024, k => Math.Round(3 * double.SinPi(k / 512.0))), line: false);
        Assert.InRange(record.Floor * record.Deviation * record.Deviation, 1e-4, 0.8 / 12);
    }

    [Fact]
    public void The_quantum_is_read_from_the_first_65536_values()
    {
        double[] values = Series(65_537, k => k < 65_536 ? (float)(1.1 + (0.8 * Math.Abs(Math.Sin(k)))) : 1e6);
        Near.Relative(Math.ScaleB(1, -23), new FitRecord(values, line: false).Quantum, 1e-9);
    }

    [Fact]
    public void Across_gaps_a_refit_is_kept_only_if_it_pays_for_its_parameters()
    {
        var record = new FitRecord(Normals(200).WithGaps(), line: false);
        Candidate first = Flat with { White = 1.1 }, dearer = new([], [-9], 1e-6, 1);
        Assert.Same(first, record.AcrossGaps(first, (_, _) => dearer));
        Assert.Equal(1, record.AcrossGaps(Flat with { White = 3 }, (_, _) => Flat).White);
    }

    [Fact]
    public void The_order_is_limited_by_the_samples_that_are_fitted() =>
        Assert.Contains(
            Fitter.Fit(Of(Smooth, 128), Step, new() { HoldOut = 0.5 }).Notes, note => note.Contains("limit of 4."));

    [Fact]
    public void An_order_next_to_its_limit_is_remarked_and_so_is_rounding_at_any_scale()
    {
        RecordFit fit = Fitter.Fit(Of(Markov, 150).Scaled(1e-3).Rounded(4), Step, new() { MaxOrder = 2, HoldOut = 0 });
        Assert.Equal(1, fit.Order);
        Assert.Collection(fit.Notes, note => Assert.Contains("limit of 2", note), note =>
            Assert.Contains("rounded to about 0.0001", note));
    }

    [Fact]
    public void One_slow_pole_among_faster_ones_is_remarked() =>
        Assert.Contains(
            Fitter.Fit(Of(Process.ZerosPoles([], [-1e-3, -5], 1), 100), Step, new() { Order = 2, HoldOut = 0 }).Notes,
            note => note.Contains("slowest time constant"));

    [Fact]
    public void The_worst_band_may_be_one_that_is_too_low()
    {
        BandLevel high = new(0, 0, 1, new(1, 0.5, 1.5), 0), low = new(0, 1, 2, new(-3, -4, -2), 0);
        var fit = new RecordFit(Markov, Flat, 1)
        {
            HeldOut =
            Of(Markov, 3).Against(Markov) with { Bands = [high, low] }
        };
        Assert.Same(low, fit.WorstBand);
    }

    [Fact]
    public void A_spectrums_own_band_leaves_out_a_thousandth_at_each_end()
    {
        // The power under f is (2/π)·atan(2πfτ).
        (double low, double high) = new SpectrumTarget(Process.Exponential(2, 3), null, null).BandHz;
        Near.Relative([Math.Tan(Math.PI * 0.0005), Math.Tan(Math.PI * 0.4995)],
            [Math.Tau * 3 * low, Math.Tau * 3 * high], 1e-9);
    }

    [Fact]
    public void A_band_ends_at_an_abrupt_edge_at_any_scale() =>
        Assert.Equal(
            (1, 2), new SpectrumTarget(Process.PsdTable([1, 2], [1e-12, 1e-12], FrequencyUnit.Hertz, 1), null, null)
                .BandHz);

    [Fact]
    public void A_line_is_resolved_to_a_billionth_of_its_frequency()
    {
        Process line = Process.PsdTable([100, 100 + 1e-9], [1, 1], FrequencyUnit.Hertz, 1);
        Assert.InRange(new SpectrumTarget(line, null, (10, 999))
            .Target.Cells.Min(cell => cell.Width / cell.Omega), 0.5e-9, 1e-9);
    }

    private static Target Level(bool sampled) =>
        new([.. Enumerable.Range(1, 8).Select(k => new Cell(k / 9.0, 1 / 9.0, 1, 9, 0))], sampled, 0.01);
}
