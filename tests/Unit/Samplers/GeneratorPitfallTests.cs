namespace Ergodic.Tests;

/// <summary>Faults that other generators have shipped. Every expected value is a closed form.</summary>
public class GeneratorPitfallTests
{
    private static readonly SamplingMethod[] Exact =
        [SamplingMethod.Innovations, SamplingMethod.StateSpace, SamplingMethod.Cholesky, SamplingMethod.Circulant];

    [Fact]
    public void The_spectrum_is_two_sided_and_the_psd_one_sided()
    {
        Near.Absolute(2, Process.Exponential(1, 1).Spectrum(0), 1e-15);
        Near.Absolute(4, Process.Exponential(1, 1).Psd(0), 1e-15);
        Near.Absolute(4 / (1 + (Math.Tau * Math.Tau * 9)), Process.Exponential(1, 1).Psd(3), 1e-17);
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.1)]
    [InlineData(10)]
    public void The_variance_is_whole_from_the_first_sample_at_any_step(double dt)
    {
        foreach (SamplingMethod method in Exact)
        {
            double[,] covariance = Covariance(Process.Exponential(1, 1), dt, 9, method);
            Near.Absolute([1, 1], [covariance[0, 0], covariance[8, 8]], 1e-12);
        }
    }

    [Fact]
    public void Four_times_the_spectrum_is_twice_the_path() =>
        Near.Relative(
            Process.RationalSpectrum([9, 1], [1, -6, 25]).Sample(0.1, 50, 1).Select(value => 2 * value),
            Process.RationalSpectrum([36, 4], [1, -6, 25]).Sample(0.1, 50, 1),
            1e-14);

    [Theory]
    [InlineData(10)]
    [InlineData(11)]
    public void White_noise_by_FFT_has_full_power_at_zero_and_Nyquist(int count)
    {
        double[,] covariance = Covariance(Process.White(1), 1, count, SamplingMethod.Circulant);
        Near.Absolute(count, covariance.Entries().Sum(), 1e-13);
        Near.Absolute(
            count,
            covariance.Entries().Select((value, k) => ((k / count) + (k % count)) % 2 == 0 ? value : -value).Sum(),
            1e-13);
    }

    [Fact]
    public void An_FFT_path_does_not_end_where_it_began() =>
        Near.Absolute(
            Math.Exp(-20), Covariance(Process.Exponential(1, 1), 20.0 / 63, 64, SamplingMethod.Circulant)[0, 63],
            1e-14);

    [Fact]
    public void A_pole_next_to_zero_keeps_the_variance_of_a_step()
    {
        Process process = Process.TransferFunction([1], [1, 1e-18]);
        Near.Absolute(1, process.StateSpaceForm!.Discretize(1).NoiseCovariance[0, 0], 1e-15);
        foreach (SamplingMethod method in new[] { SamplingMethod.Innovations, SamplingMethod.StateSpace })
        {
            Near.Absolute(1, Sampler.Create(process, TimeGrid.Uniform(1, 2), method).LinearMap()[1, 1], 1e-15);
        }
    }

    [Fact]
    public void A_smooth_kernel_is_factored_by_revealing_its_rank()
    {
        double dt = 4 * Math.PI / 99;
        var sampler = Sampler.Create(
            Process.SquaredExponential(Math.Sqrt(3.19), 1.47), TimeGrid.Uniform(dt, 100), SamplingMethod.Cholesky);
        Assert.InRange(sampler.LinearMap().GetLength(1), 20, 40);
        Near.Absolute(Bell(3.19, 1.47, dt, 100), Gaussian.CovarianceOf(sampler).Entries(), 1e-11);
    }

    [Fact]
    public void A_negative_embedding_is_padded() =>
        Near.Absolute(
            Bell(1, 50, 1, 50),
            Covariance(Process.SquaredExponential(1, 50), 1, 50, SamplingMethod.Circulant).Entries(), 1e-11);

    [Fact]
    public void A_function_that_is_no_covariance_is_refused_rather_than_clipped()
    {
        Process box = Process.FromAutocovariance(lag => lag < 2.5 ? 1 : 0);
        Refused.Saying(
            "not positive semidefinite", () => box.Sample(1, 50, 1));
    }

    [Fact]
    public void A_path_does_not_depend_on_its_neighbours()
    {
        var sampler = Sampler.Create(Models.Named("franklin"), TimeGrid.Uniform(0.1, 301));
        double[][] all = [.. Enumerable.Range(0, 100).Select(path => sampler.Sample(5, path))];
        Assert.Equal(Models.Named("franklin").Sample(0.1, 301, 5, path: 7), all[7]);
        Assert.NotEqual(all[6], all[7]);
    }

    [Fact]
    public void No_spare_normal_survives_reseeding()
    {
        foreach (RandomSource source in RandomSource.All)
        {
            double[] first = new double[1], second = new double[1];
            source.Open(3).FillNormals(first);
            source.Open(3).FillNormals(second);
            Assert.Equal(first, second);
        }
    }

    [Fact]
    public void An_asymmetric_or_indefinite_matrix_is_refused_and_a_singular_one_accepted()
    {
        Refused.Saying(
            "symmetric",
            () =>
                Process.CovarianceMatrix(new double[,] { { 2, 0 }, { 1, 2 } }));
        Refused.Saying(
            "semidefinite",
            () =>
                Process.CovarianceMatrix(new double[,] { { 1, 2 }, { 2, 1 } }));
        Refused.Saying(
            "semidefinite",
            () =>
                Process.CovarianceMatrix(new double[,] { { 0, 1 }, { 1, 0 } }));
        double[] twins = Process.CovarianceMatrix(new double[,] { { 1, 1 }, { 1, 1 } }).Sample(1, 2, 1);
        Assert.Equal(twins[0], twins[1]);
        Assert.NotEqual(0, twins[0]);
    }

    private static double[,] Covariance(Process process, double dt, int count, SamplingMethod method) =>
        Gaussian.CovarianceOf(Sampler.Create(process, TimeGrid.Uniform(dt, count), method));

    private static IEnumerable<double> Bell(double variance, double tau, double dt, int count) =>
        Enumerable.Range(0, count * count)
            .Select(k => variance * Math.Exp(-Math.Pow(((k / count) - (k % count)) * dt / tau, 2) / 2));
}
