using System.Numerics;
using Ergodic.Numerics;

namespace Ergodic.Tests;

public class FactorizationTests
{
    public static TheoryData<double[,]?> Feedthroughs =>
        [Models.D, null, new double[,] { { 0.4, 0.1 }, { 0, 0 } }, new double[,] { { 0.3, 0.1 }, { 0.6, 0.2 } }];

    [Fact]
    public void Roots_of_very_different_sizes_are_all_found()
    {
        // From a report against MathNet, which gives two roots of 0 here; the values are mpmath's.
        double[] roots = [.. PolynomialRoots.Of(
            Polynomial.Of([1.56417732e-7, 1.39471145, 3.97850921e10, 1.67924808e16, 1.19469367e21]))
            .Where(root => !root.IsPair).Select(root => root.Real.High).Order()];
        Near.Absolute([-331498.8886, -90585.8349], roots, 1e-4);
    }

    [Fact]
    public void Repeated_eigenvalues_of_opposite_sign_are_found()
    {
        var block = Matrix<double>.Of(new[,] { { 0, 1 }, { 2.25, 0 } });
        Near.Absolute(
            [-1.5, -1.5, 1.5, 1.5], Eigenvalues.Of(block.Diagonal(block)).Select(value => value.Real).Order(), 1e-14);
    }

    [Theory]
    [InlineData(new[] { 1.0, -8, 16 }, new[] { 1.0, 0, 4 })] // (ω² − 4)²
    [InlineData(new[] { 1.0, 0 }, new[] { 1.0, 0 })] // ω²
    [InlineData(new[] { 1.0, 0, 0 }, new[] { 1.0, 0, 0 })] // ω⁴
    [InlineData(new[] { 1.0, -0.2, 0.01 }, new[] { 1.0, 0, 0.1 })] // (ω² − 0.1)², split by rounding
    [InlineData(new[] { 1.0, -4, 6, -4, 1 }, new[] { 1.0, 0, 2, 0, 1 })] // (ω² − 1)⁴
    [InlineData(new[] { 4.0, 36 }, new[] { 2.0, 6 })]
    public void Zeros_on_the_axis_are_shared_between_the_factors(double[] spectrum, double[] filter)
    {
        Process process = Process.RationalSpectrum(spectrum, [1, 5, 10, 10, 5, 1]);
        Near.Absolute(filter, process.StateSpaceForm!.Filter!.Numerator, 1e-3 * (spectrum.Length == 5 ? 1 : 1e-4));
        Near.Absolute([1, 5, 10, 10, 5, 1], process.StateSpaceForm.Filter.Denominator, 1e-14);
        foreach (double omega in new[] { 0, 0.3, 1, 2, 50 })
        {
            double x = omega * omega;
            Near.Absolute(
                spectrum.Aggregate((sum, next) => (sum * x) + next) / Math.Pow(1 + x, 5), process.Spectrum(omega),
                1e-13);
        }
    }

    [Theory]
    [InlineData(new[] { 1.0, -4 }, new[] { 1.0, 2, 1 }, "negative at ω = 0 rad/s")]
    [InlineData(new[] { 1.0, -18, 80 }, new[] { 1.0, 3, 3, 1 }, "negative at ω = 3 rad/s (0.477465 Hz)")]
    [InlineData(new[] { -1.0, 2 }, new[] { 1.0, 2, 1 }, "negative at ω = 2 rad/s")]
    [InlineData(new[] { -1.0 }, new[] { 1.0, 1 }, "negative at ω = 0 rad/s")]
    [InlineData(new[] { 1.0 }, new[] { 1.0, -8, 16 }, "infinite at ω = 2 rad/s")]
    [InlineData(new[] { 1.0 }, new[] { 1.0, 0 }, "infinite at ω = 0 rad/s")]
    [InlineData(new[] { 1.0, 0, 1 }, new[] { 1.0, 1 }, "improper")]
    public void An_impossible_spectrum_is_refused_at_its_frequency(
        double[] numerator, double[] denominator, string message) =>
        Refused.Saying(
            message,
            () => Process.RationalSpectrum(numerator, denominator));

    [Theory]
    [MemberData(nameof(Feedthroughs))]
    public void A_systems_covariance_factors_back_to_a_system_with_that_covariance(double[,]? feedthrough)
    {
        Process source = Process.StateSpace(Models.A, Models.B, Models.C, feedthrough), factored = Refactored(source);
        Near.Absolute(
            source.Covariance(TimeGrid.Uniform(0.3, 12)).Entries(),
            factored.Covariance(TimeGrid.Uniform(0.3, 12)).Entries(), 1e-11);
        StateSpaceForm form = factored.StateSpaceForm!;
        Near.Absolute(form.D[0, 1], form.D[1, 0], 1e-14);
        if (feedthrough == Models.D)
        {
            Matrix<double> inverse = M(form.A) - (M(form.B) * M(form.D).Solve(M(form.C)));
            Assert.All(Eigenvalues.Of(inverse), pole => Assert.True(pole.Real < 0));
        }
    }

    [Theory]
    [InlineData(new[] { 1.0 }, new[] { 1.0, 2 })]
    [InlineData(new[] { 1.0 }, new[] { 1.0, 2.6131259297527532, 3.414213562373095, 2.6131259297527532, 1 })]
    [InlineData(new[] { -3.0, 1 }, new[] { 1.0, 3, 7, 5 })]
    [InlineData(new[] { 1.0, 0 }, new[] { 1.0, 3000, 2e6 })]
    public void A_covariance_without_white_noise_factors_however_smooth(double[] numerator, double[] denominator)
    {
        Process source = Process.TransferFunction(numerator, denominator), factored = Refactored(source);
        Assert.False(factored.HasDeltaTerm);
        foreach (double omega in new[] { 0.1, 1, 3, 1000 })
        {
            Near.Absolute(source.Spectrum(omega), factored.Spectrum(omega), 1e-10 * source.Variance());
        }
    }

    [Fact]
    public void A_narrow_dip_below_zero_is_found_and_named()
    {
        // 1 minus a resonance at 7 rad/s, 0.002 wide, that peaks at about 1.01.
        var refusal = Assert.Throws<InvalidInputException>(() => Process.StateCovariance(
            new[,] { { -0.001, 7 }, { -7, -0.001 } }, new[,] { { -0.00101 }, { 0 } }, new double[,] { { 1, 0 } },
            new double[,] { { 1 } }));
        Assert.Contains("negative at ω = 7", refusal.Message);
    }

    [Fact]
    public void Channels_that_copy_each_other_are_refused_with_the_reason()
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Process.StateCovariance(
            new double[,] { { -1 } }, new double[,] { { 1, 1 } }, new double[,] { { 1 }, { 1 } }));
        Assert.Contains("singular at every frequency", refusal.Message);
    }

    [Fact]
    public void The_cross_spectrum_is_the_transform_of_the_cross_covariance()
    {
        Process process = Models.Named("irreversible");
        Complex sum = 0;
        for (int k = -3000; k <= 3000; k++)
        {
            sum += process.Autocovariance(k * 0.01, null, 0, 1) * Complex.FromPolarCoordinates(0.01, -2.5 * k * 0.01);
        }

        Near.Absolute(0, (sum - process.CrossSpectrum(2.5, null, 0, 1)).Magnitude, 1e-4);
        Assert.True(Math.Abs(sum.Imaginary) > 0.01, "A real cross-spectrum would not show a transposition.");
    }

    private static Matrix<double> M(double[,] entries) => Matrix<double>.Of(entries);

    /// <summary>
    /// The model of Moore and Anderson's equation 14 that has the source's covariance, their equation 13.
    /// </summary>
    private static Process Refactored(Process source)
    {
        StateSpaceForm form = source.StateSpaceForm!;
        Matrix<double> b =
            (M(form.StationaryCovariance!) * M(form.C).Transpose()) + (M(form.B) * M(form.D).Transpose());
        return Process.StateCovariance(form.A, b.ToArray(), form.C, M(form.D).Gram().ToArray());
    }
}
