namespace Ergodic.Tests;

public class InterpolatedProcessTests
{
    private static readonly Distribution Normal = Distribution.Normal(5, 2), Unit = Distribution.Uniform(0, 1);

    [Fact]
    public void Linear_noise_has_the_covariance_of_its_shared_knots()
    {
        Process process = Process.Interpolated(Normal, 2, InterpolationKernel.Linear);
        double[] seconds = [0.5, 1, 2, 3, 4, -1];
        Assert.Equal([2.5, 2, 1, 0.5, 0, 1.5], seconds.Select(second => process.Covariance(0.5, second)));
        Assert.Equal((5, false, true), (process.Mean(), process.IsStationary, process.IsGaussian));

        Process wild = Process.Interpolated(Distribution.Cauchy(0, 1), 2, InterpolationKernel.Hold);
        Assert.Equal(
            (double.PositiveInfinity, 0, false), (wild.Covariance(0, 1.9), wild.Covariance(1.9, 2), wild.IsGaussian));
    }

    [Fact]
    public void The_samplers_linear_map_has_the_models_covariance()
    {
        TimeGrid grid = TimeGrid.At([-0.7, 0, 0.1, 0.3, 0.31, 0.9, 1.25, 40, 40.2]);
        foreach (InterpolationKernel kernel in
            new[] { InterpolationKernel.Hold, InterpolationKernel.Linear, InterpolationKernel.Sinc(2) })
        {
            Process process = Process.Interpolated(Normal, 0.3, kernel);
            double[,] map = Sampler.Create(process, grid).LinearMap();
            IEnumerable<double> product =
                from i in Enumerable.Range(0, 9)
                from j in Enumerable.Range(0, 9)
                select Enumerable.Range(0, map.GetLength(1)).Sum(k => map[i, k] * map[j, k]);
            Near.Absolute(process.Covariance(grid).Cast<double>(), product, 1e-13);
        }
    }

    [Theory]
    [InlineData("philox", true)]
    [InlineData("well1024a", false)]
    [InlineData("lcg", false)]
    public void A_seeded_path_is_the_continuous_noise_on_any_grid(string name, bool normal)
    {
        Distribution law = normal ? Normal : Distribution.Cauchy(3, 1);
        var noise = new ContinuousNoise(
            law, 0.3, InterpolationKernel.Sinc(3), 11)
        { Source = RandomSource.Named(name), LocalSeed = 4 };
        Process process = Process.Interpolated(law, 0.3, noise.Kernel).WithMean(10);
        foreach (TimeGrid grid in new[] { TimeGrid.Uniform(0.1, 60), TimeGrid.Uniform(7.7, 60, -100) })
        {
            double[] path = Sampler.Create(process, grid).Sample(11, 4, noise.Source);
            Near.Absolute(Enumerable.Range(0, 60).Select(k => noise.Value(grid[k]) + 10), path, 1e-12);
        }
    }

    [Fact]
    public void Two_terms_of_a_sum_draw_different_knots()
    {
        Process term = Process.Interpolated(Distribution.Discrete([0, 1], [0.5, 0.5]), 1, InterpolationKernel.Hold);
        Assert.Equal([0, 1, 2], Process.Sum(term, term).Sample(1, 100, 3).Distinct().Order());
    }

    [Fact]
    public void A_record_that_would_go_round_Franklins_tape_is_refused()
    {
        Sampler sampler = Sampler.Create(
            Process.Interpolated(Distribution.IrwinHall(3), 1, InterpolationKernel.Hold), TimeGrid.Uniform(1000, 100));
        Refused.Saying(
            "too few",
            () => sampler.Open(0, 0, RandomSource.FranklinTheta));
    }

    [Fact]
    public void The_definition_is_the_model_files()
    {
        Assert.Equal(
            """{"kind": "interpolated", "distribution": {"name": "uniform", "min": 0, "max": 1}, "period": 0.5, "kernel": "sinc", "halfWidth": 4}""",
            Process.Interpolated(Unit, 0.5, InterpolationKernel.Sinc(4)).ToJson());
        Assert.DoesNotContain("halfWidth", Process.Interpolated(Unit, 0.5, InterpolationKernel.Hold).ToJson());
    }
}
