using System.Numerics;

namespace Ergodic.Tests;

/// <summary>The papers' worked examples. Expected values are the corrected ones, recomputed with SciPy.</summary>
public class PaperExampleTests
{
    private static Process Faghih => Process.DampedCosine(1, 1, Math.PI);

    public static TheoryData<bool> Spellings => [true, false];

    [Theory]
    [MemberData(nameof(Spellings))]
    public void Franklins_example_has_his_matrices(bool fromSpectrum)
    {
        Process process = fromSpectrum
            ? Process.RationalSpectrum([9, 1], [1, -6, 25])
            : Process.TransferFunction([3, 1], [1, 2, 5]);
        StateSpaceForm form = process.StateSpaceForm!;
        DiscreteForm step = form.Discretize(0.1);
        Near.Absolute([3, 1], form.Filter!.Numerator, 1e-15);
        Near.Absolute([1, 2, 5], form.Filter.Denominator, 1e-15);
        Near.Absolute(-1.0 / 3, Assert.Single(form.Filter.Zeros).Real, 1e-16);
        Assert.Equal([new Complex(-1, 2), new Complex(-1, -2)], form.Poles);
        Near.Absolute([0, 1, -5, -2], form.A.Entries(), 1e-15);
        Near.Absolute([0, 1], form.B.Entries(), 0);
        Near.Absolute([1, 3], form.C.Entries(), 1e-15);
        Near.Absolute([0.05, 0, 0, 0.25], form.StationaryCovariance!.Entries(), 1e-16);
        Near.Absolute([0.976682634, 0.089881722, -0.449408611, 0.796919190], step.Transition.Entries(), 5e-10);
        Near.Absolute([0.000284871, 0.004039362, 0.004039362, 0.081131546], step.NoiseCovariance.Entries(), 5e-10);
        Near.Absolute([0.016878111, 0, 0.239325478, 0.154450192], step.NoiseFactor.Entries(), 5e-10);
        Near.Absolute(2.3, process.Variance(), 1e-15);
    }

    [Fact]
    public void The_state_space_method_is_Franklins_recurrence_normal_for_normal()
    {
        // His equations 7.10, 7.22 and 7.24, on the normals 1, 2, 3, 4.
        double[] z = [Math.Sqrt(0.05), 0.5 * 2];
        double[] next =
        [
            (0.976682634 * z[0]) + (0.089881722 * z[1]) + (0.016878111 * 3),
            (-0.449408611 * z[0]) + (0.796919190 * z[1]) + (0.239325478 * 3) + (0.154450192 * 4),
        ];
        double[] path = new double[2];
        Sampler.Create(Process.TransferFunction([3, 1], [1, 2, 5]), TimeGrid.Uniform(0.1, 2), SamplingMethod.StateSpace)
            .Open(RandomStream.OfNormals([1, 2, 3, 4])).Read(path);
        Near.Absolute([z[0] + (3 * z[1]), next[0] + (3 * next[1])], path, 2e-8);
    }

    [Fact]
    public void Faghihs_filter_has_unit_variance_and_his_correlation()
    {
        Near.Absolute([4.662532445, Math.Sqrt(2)], Faghih.StateSpaceForm!.C.Entries(), 5e-10);
        foreach (double lag in new[] { 0, 0.3, -1.7, 40 })
        {
            Near.Relative(Math.Exp(-Math.Abs(lag)) * Math.Cos(Math.PI * lag), Faghih.Autocovariance(lag), 1e-12);
        }
    }

    [Theory]
    [InlineData(0.05, 0.998695)]
    [InlineData(0.1, 0.994807)]
    [InlineData(0.5, 0.889185)]
    public void A_held_input_loses_the_stated_variance(double dt, double variance)
    {
        var sampler = Sampler.Create(Faghih, TimeGrid.Uniform(dt, 40), SamplingMethod.ZeroOrderHold);
        double[,] covariance = Gaussian.CovarianceOf(sampler);
        Near.Absolute(variance, covariance[0, 0], 5e-7);
        Near.Absolute(
            sampler.Autocovariances(10), Enumerable.Range(0, 10).Select(lag => covariance[39, 39 - lag]), 1e-14);
        Assert.False(sampler.IsExact);
        Assert.Null(sampler.BiasBound(0));
        Assert.Contains(
            variance.ToString(System.Globalization.CultureInfo.InvariantCulture), Assert.Single(sampler.Warnings));
    }

    [Theory]
    [InlineData(0.5, 0.3431457505, 0.8284271247)]
    [InlineData(-0.4, 0.9549150281, 1.3819660113)]
    [InlineData(-0.5, 2, 2)] // The spectrum touches zero: a double root of b²p² − 2(a + b)p + 1.
    public void Moore_and_Andersons_example_has_the_factor_with_a_stable_inverse(double b, double p, double g)
    {
        StateSpaceForm form = MooreAnderson(b).StateSpaceForm!;
        Near.Absolute(p, form.StationaryCovariance![0, 0], 1e-7 * (b == -0.5 ? 1 : 1e-3));
        Near.Absolute(g, form.B[0, 0], 1e-7 * (b == -0.5 ? 1 : 1e-3));
        Near.Absolute([-1, b, 1], [form.A[0, 0], form.C[0, 0], form.D[0, 0]], 1e-15);
        Near.Absolute(-Math.Sqrt(1 + (2 * b)), form.A[0, 0] - (form.B[0, 0] * form.C[0, 0] / form.D[0, 0]), 1e-7);
    }

    [Fact]
    public void Their_example_is_refused_where_its_spectrum_is_negative() =>
        Refused.Saying(
            "negative at ω = 0 rad/s", () => MooreAnderson(-0.6));

    [Fact]
    public void A_zero_start_falls_short_by_their_corrected_equation_43()
    {
        Process stationary = MooreAnderson(0.5), fromRest = stationary.WithZeroStart();
        Assert.False(fromRest.IsStationary);
        Near.Absolute(
            0.25 * 0.3431457505 * Math.Exp(-(1.5 - 0.4)) * Math.Exp(-2 * 0.4),
            stationary.Covariance(1.5, 0.4) - fromRest.Covariance(1.5, 0.4),
            1e-11);
    }

    private static Process MooreAnderson(double b) =>
        Process.StateCovariance(
            new double[,] { { -1 } }, new double[,] { { 1 } }, new[,] { { b } }, new double[,] { { 1 } });
}
