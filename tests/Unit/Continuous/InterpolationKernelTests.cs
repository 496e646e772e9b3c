namespace Ergodic.Tests;

public class InterpolationKernelTests
{
    // Klöckner's equation 20, recomputed with SciPy.
    [Theory]
    [InlineData(1, 0.902823)]
    [InlineData(2, 0.949939)]
    [InlineData(3, 0.966410)]
    [InlineData(5, 0.979776)]
    [InlineData(10, 0.989873)]
    public void A_sinc_keeps_most_of_the_variance(int halfWidth, double factor)
    {
        InterpolationKernel sinc = InterpolationKernel.Sinc(halfWidth);
        Near.Absolute(factor, sinc.MeanVarianceFactor, 5e-7);
        Near.Absolute(factor, Enumerable.Range(0, 200).Average(i => sinc.VarianceFactor(i / 200.0)), 5e-7);
    }

    // From scripts/reference/kernels.py, as are the slopes.
    [Theory]
    [InlineData(1, 0, 1.3899932378756568)]
    [InlineData(3, 0.3, 1.1848390658091368)]
    [InlineData(3, 0.5, 0.23348728221704512)]
    [InlineData(3, 0.75, 0.0001298135762093633)]
    [InlineData(5, 2.37, 1.135316965351533e-06)]
    [InlineData(2, 40.2, 1.5992014840288577e-10)]
    public void The_sincs_transform_matches_mpmath(int halfWidth, double cycles, double expected) =>
        Near.Relative(expected, InterpolationKernel.Sinc(halfWidth).SquaredTransform(cycles), 1e-9);

    [Theory]
    [InlineData(1e-09, -3.289868133696453e-09)]
    [InlineData(0.03, -0.09860840363600457)]
    [InlineData(-0.04, 0.13138703645063995)]
    [InlineData(1.7, 0.4348626423174554)]
    public void The_sincs_slope_matches_mpmath(double x, double expected) =>
        Near.Relative(expected, InterpolationKernel.Sinc(2).Derivative(x), 1e-13);

    [Fact]
    public void Hold_and_linear_have_their_closed_forms()
    {
        InterpolationKernel hold = InterpolationKernel.Hold, linear = InterpolationKernel.Linear;
        double[] points = [-1.5, -1, -0.25, 0, 0.25, 1];
        Assert.Equal([0, 0, 0, 1, 1, 0], points.Select(hold.Value));
        Assert.Equal([0, 0, 0.75, 1, 0.75, 0], points.Select(linear.Value));
        Assert.Equal([0, 1, 1, -1, -1, 0], points.Select(linear.Derivative));
        Assert.Equal(
            (1, 0.5, 2.0 / 3), (hold.VarianceFactor(0.5), linear.VarianceFactor(0.5), linear.MeanVarianceFactor));
        Assert.Equal(
            [(0, 0), (0, 1), (0, 0), (-2, 3)],
            new[] { hold.KnotsAt(0.5), linear.KnotsAt(0.5), linear.KnotsAt(0), InterpolationKernel.Sinc(3)
                .KnotsAt(0.1) });
    }

    [Fact]
    public void A_users_copy_of_a_kernel_has_the_same_properties()
    {
        foreach (InterpolationKernel kernel in
            new[] { InterpolationKernel.Hold, InterpolationKernel.Linear, InterpolationKernel.Sinc(3) })
        {
            InterpolationKernel copy = InterpolationKernel.Custom("copy", kernel.HalfWidth, kernel.Value);
            double[] cycles = [0, 0.4, -1.3, 15.9, 77.7], points = [-1, -1e-7, 0, 0.3, 1 - 1e-7];
            Near.Relative(kernel.MeanVarianceFactor, copy.MeanVarianceFactor, 1e-13);
            Near.Relative(cycles.Select(kernel.SquaredTransform), cycles.Select(copy.SquaredTransform), 1e-7);
            Near.Absolute(points.Select(kernel.Derivative), points.Select(copy.Derivative), 1e-9);
        }

        Assert.Equal(
            7, InterpolationKernel.Custom("given", 1, InterpolationKernel.Linear.Value, _ => 7).Derivative(0.5));
    }

    [Fact]
    public void Bad_kernels_are_refused()
    {
        (Func<object> Make, string Named)[] faults =
        [
            (() => InterpolationKernel.Custom("bell", 2, x => Math.Exp(-x * x)), "at -2 it must be 0"),
            (() => InterpolationKernel.Custom("low", 1, x => 0.5 * (1 - Math.Abs(x))), "at 0 it must be 1"),
            (() => InterpolationKernel.Custom("root", 1, x => 1 - Math.Sqrt(-x)), "finite"),
            (() => InterpolationKernel.Sinc(0), "'halfWidth'"),
            (() => InterpolationKernel.Sinc(1001), "'halfWidth'"),
            (() => InterpolationKernel.Linear.KnotsAt(1), "phase"),
        ];
        Assert.All(
            faults, fault => Assert.Contains(fault.Named, Assert.Throws<InvalidInputException>(fault.Make).Message));
    }
}
