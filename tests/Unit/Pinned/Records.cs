using Ergodic.Validation;

namespace Ergodic.Tests;

/// <summary>Short records for the pinned certificates. No scale here is 1, which would hide a wrong one.</summary>
internal static class Records
{
    public const double Step = 0.3, Mean = 3;

    public static Process Markov => Process.Exponential(2, 0.7).WithMean(Mean).WithName("gust").WithUnit("m/s");

    public static Process Smooth => Process.ZerosPoles([], [-1, -1, -1, -1], 5);

    public static Process Rough => Process.Matern(2, 1.5, 0.4).WithMean(Mean);

    public static Process Pair => Process.StateSpace(Models.A, Models.B, Models.C).WithMean(1, -2);

    /// <summary>Unrelated channels, each with an exponential correlation.</summary>
    public static Process Diagonal(params (double Rate, double Sigma)[] channels)
    {
        double[,] Matrix(Func<(double Rate, double Sigma), double> entry) => Numerics.Matrix<double>
            .Of(channels.Length, channels.Length, (i, j) => i == j ? entry(channels[i]) : 0).ToArray();
        return Process.StateSpace(Matrix(c => -c.Rate), Matrix(c => c.Sigma * Math.Sqrt(2 * c.Rate)), Matrix(_ => 1));
    }

    /// <summary>
    /// Rounded, because the certifier seeds its dither by the record's bits, whose last may depend on the platform.
    /// </summary>
    public static double[] Of(Process model, int count, double dt = Step, int path = 0) =>
        Rounded(model.Sample(dt, count, seed: 1, path), 10);

    public static double[] Rounded(this double[] values, int decimals) =>
        Array.ConvertAll(values, value => Math.Round(value, decimals));

    public static double[] Significant(this double[] values, int digits) =>
        Array.ConvertAll(values, value => Math.Round(value, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value)))));

    public static double[] Changed(this double[] values, Func<double, int, double> change) =>
        Rounded([.. values.Select(change)], 10);

    public static double[] Scaled(this double[] values, double gain, double mean = Mean) =>
        values.Changed((y, _) => mean + (gain * (y - mean)));

    public static double[] WithGaps(this double[] values, int spacing = 13) =>
        [.. values.Select((y, k) => k % spacing == 2 ? double.NaN : y)];

    public static double[] Normals(int count, int path = 0) => Of(Process.White(1), count, path: path);

    /// <summary><see cref="Markov"/> by the textbook's recurrence, on any shocks.</summary>
    public static double[] Driven(double[] shocks)
    {
        double memory = Math.Exp(-Step / 0.7), value = shocks[0], scale = Math.Sqrt(1 - (memory * memory));
        return shocks.Changed((shock, k) => Mean + (2 * (value = k == 0 ? shock : (memory * value) + (scale * shock))));
    }

    public static double[][] Paths(int paths, Func<int, double[]> path) => [.. Enumerable.Range(0, paths).Select(path)];

    public static TimeGrid Uneven(int count) =>
        TimeGrid.At([.. Enumerable.Range(0, count).Select(k => 2 + (Step * (k + (0.25 * (k * k % 3)))))]);

    public static Certificate Against(this double[] values, Process model, CertifyOptions? options = null) =>
        Certifier.Certify(model, values, Step, options);

    public static Certificate Against(this double[][] paths, Process model, CertifyOptions? options = null) =>
        Certifier.CertifyEnsemble(model, paths, TimeGrid.Uniform(Step), options);

    public static Certificate AtTimes(Process model, TimeGrid grid, CertifyOptions? options = null, double gain = 1) =>
        Certifier.Certify(model, Sampler.Create(model, grid).Sample(1).Scaled(gain, model.Mean()), grid, options);
}
