using Ergodic.Numerics;
using Ergodic.Validation;

namespace Ergodic.Tests;

/// <summary>
/// Every whitener against the plain one: forward substitution with the Cholesky factor of the whole covariance.
/// </summary>
public class WhitenerTests
{
    private const double Noise = 0.01;

    public static TheoryData<string> Names => [.. Models.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void On_an_even_grid(string name)
    {
        // The increments of a walk are whitened as if independent of its noisy first sample, which is exact only as the
        // noise vanishes.
        Process model = Models.Named(name);
        AssertPlain(model, TimeGrid.Uniform(0.3, 150), [], model.Kind == "fractional-brownian" ? 1e-9 : Noise);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void With_gaps(string name) =>
        AssertPlain(Models.Named(name), TimeGrid.Uniform(0.3, 150), [0, 5, 6, 7, 141, 149], Noise);

    [Theory]
    [InlineData("irreversible with delta")]
    [InlineData("random walk with noise")]
    [InlineData("matern")]
    [InlineData("fractional brownian")]
    public void At_listed_times(string name) =>
        AssertPlain(Models.Named(name), TimeGrid.At([0.1, 0.15, 0.9, 0.901, 4, 4.5, 90]), [3], Noise);

    [Fact]
    public void The_lattice_keeps_its_accuracy_on_a_smooth_signal_over_a_faint_floor()
    {
        Process model = Process.SquaredExponential(1, 1);
        double[] samples = Process.Sum(model, Process.White(1e-5)).Sample(0.05, 1025, 1);
        TimeGrid grid = TimeGrid.Uniform(0.05, samples.Length);
        Near.Absolute(Plain(model, grid, samples, 1e-5), Whitener.Innovations(model, samples, grid, 1e-5), 5e-3);
    }

    [Theory]
    [InlineData(0.01, 0.04)]
    [InlineData(0.1, 0.4)]
    public void The_lattice_keeps_its_accuracy_on_a_spectrum_with_empty_bands(double low, double high)
    {
        Process model =
            Process.PsdTable([low, high], [1 / (high - low), 1 / (high - low)], FrequencyUnit.Hertz, sides: 1);
        double[] samples = Process.Sum(model, Process.White(1e-5)).Sample(1, 1500, 1);
        TimeGrid grid = TimeGrid.Uniform(1, samples.Length);
        Near.Absolute(Plain(model, grid, samples, 1e-5), Whitener.Innovations(model, samples, grid, 1e-5), 0.02);
    }

    [Fact]
    public void Whitening_returns_the_normals_that_the_innovations_method_drew()
    {
        Process model = Models.Named("franklin").WithMean(4);
        double[] normals = new double[3000];
        RandomSource.Philox.Open(8).FillNormals(normals);
        TimeGrid grid = TimeGrid.Uniform(0.1, normals.Length);
        Near.Absolute(
            normals,
            Whitener.Innovations(model, Sampler.Create(model, grid, SamplingMethod.Innovations).Sample(8), grid), 1e-8);
    }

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

    private static double[] Stored(Func<double, double> store) =>
        Array.ConvertAll(Process.White(1).Sample(1, 2000, 3), value => store(value));

    private static void AssertPlain(Process model, TimeGrid grid, int[] gaps, double noise)
    {
        double[] samples = Sampler.Create(model, grid).Sample(2);
        samples = [.. samples.Select((value, i) => gaps.Contains(i) ? double.NaN : value)];
        double[] innovations = Whitener.Innovations(model, samples, grid, noise);
        Assert.Equal(
            gaps.Where(gap => gap < samples.Length),
            Enumerable.Range(0, samples.Length).Where(i => double.IsNaN(innovations[i])));
        Near.Absolute(Plain(model, grid, samples, noise), innovations.Where(double.IsFinite), 1e-7);
    }

    private static double[] Plain(Process model, TimeGrid grid, double[] samples, double noise)
    {
        double[,] covariance = model.Covariance(grid);
        int[] present = [.. Enumerable.Range(0, samples.Length).Where(i => !double.IsNaN(samples[i]))];
        var matrix = Matrix<double>.Of(
            present.Length, present.Length,
            (i, j) => covariance[present[i], present[j]] + (i == j ? noise * noise : 0));
        var centred = Matrix<double>.Of(
            present.Length, 1, (i, _) => samples[present[i]] - model.Mean(present[i] % model.Channels));
        return Cholesky.Triangular(matrix)!.SolveLower(centred).Values.ToArray();
    }
}
