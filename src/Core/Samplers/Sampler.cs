using Ergodic.Numerics;

namespace Ergodic;

/// <summary>
/// A model, a time grid and a method, prepared once for any number of paths. It is immutable and safe to share
/// between threads; the randomness is an argument.
/// </summary>
public abstract class Sampler
{
    /// <summary>The most values that one array or one whole-record method takes: 2 GB.</summary>
    internal const int MostValuesInMemory = 1 << 28;

    private protected Sampler(Process process, TimeGrid grid, string method)
    {
        Process = process;
        Grid = grid;
        Method = method;
    }

    /// <summary>The model.</summary>
    public Process Process { get; }

    /// <summary>The times of the samples.</summary>
    public TimeGrid Grid { get; }

    /// <summary>The name of the method; for <c>auto</c>, of the one that it picked.</summary>
    public string Method { get; }

    /// <summary>Whether the samples have the model's distribution, to rounding.</summary>
    public virtual bool IsExact => true;

    /// <summary>What a user should know before relying on the samples.</summary>
    public virtual IReadOnlyList<string> Warnings => [];

    /// <summary>Prepares a method, by default the fastest exact one.</summary>
    public static Sampler Create(
        Process process, TimeGrid grid, SamplingMethod? method = null, CancellationToken cancellation = default) =>
        (method ?? SamplingMethod.Auto).Prepare(process, grid, cancellation);

    /// <summary>
    /// Opens one path. It depends on the seed and its own index alone, never on the number of threads.
    /// </summary>
    public PathReader Open(ulong seed, long path = 0, RandomSource? source = null, int threads = 1) =>
        new(this, StartPath(source ?? RandomSource.Philox, seed, path, (int)Require.InRange(threads, 1, 1024)));

    /// <summary>Opens the path that these random numbers drive.</summary>
    public PathReader Open(RandomStream random, int threads = 1) =>
        new(this, Start(random, (int)Require.InRange(threads, 1, 1024)));

    /// <summary>One whole path, its channels interleaved.</summary>
    public double[] Sample(ulong seed, long path = 0, RandomSource? source = null) => ReadAll(Open(seed, path, source));

    /// <summary>
    /// The matrix L with path = mean + L·normals, found by driving the sampler with unit vectors. For a Gaussian
    /// method LLᵀ is the covariance of its output, so this tests a sampler exactly, without sampling.
    /// </summary>
    public double[,] LinearMap()
    {
        var counter = new ListedNormals([]);
        int values = ValueCount();
        Start(counter, 1).Fill(new double[values]);
        if (!Process.IsGaussian || (long)values * counter.Drawn > MostValuesInMemory)
        {
            throw Require.Refusal(
                $"A linear map needs a Gaussian model and at most {MostValuesInMemory} entries. Use a shorter grid.");
        }

        var columns = new Matrix<double>(counter.Drawn, values);
        for (int normal = 0; normal < columns.Rows; normal++)
        {
            double[] unit = new double[normal + 1];
            unit[normal] = 1;
            Start(new ListedNormals(unit), 1).Fill(columns.Row(normal));
        }

        return columns.Transpose().ToArray();
    }

    /// <summary>
    /// The autocovariance that this sampler's output really has at lags 0, dt, 2dt, …. An exact method has the model's.
    /// </summary>
    public double[] Autocovariances(int count, int channel = 0)
    {
        if (!Process.IsStationary || Grid.StepSeconds is not double dt)
        {
            throw Require.Refusal($"An autocovariance by lag needs a stationary model on an even grid.");
        }

        int channels = Process.Channels;
        Require.InRange(channel, 0, channels - 1);
        double[] matrices =
            OwnAutocovariances(dt, (int)Require.InRange(count, 1, MostValuesInMemory / (channels * channels)));
        return
        [
            .. Enumerable.Range(0, count)
                .Select(lag => matrices[(lag * channels * channels) + (channel * (channels + 1))]),
        ];
    }

    /// <summary>
    /// A proven bound on the error of this sampler's autocovariance at a lag, where the method has one.
    /// </summary>
    public virtual double? BiasBound(double lagSeconds) => IsExact ? 0 : null;

    /// <summary>Begins a path of deviations from the model's mean.</summary>
    internal abstract IDeviations Start(RandomStream random, int threads);

    /// <summary>The same with a whole path of a source to itself, which a sampler may draw from in any order.</summary>
    internal virtual IDeviations StartPath(RandomSource source, ulong seed, long path, int threads) =>
        Start(source.Open(seed, path), threads);

    internal virtual double[] OwnAutocovariances(double dt, int count) => Process.AutocovarianceSequence(dt, count);

    /// <summary>What is added to <see cref="Start"/>'s values to make a sample.</summary>
    internal virtual double Centre(int channel) => Process.Mean(channel);

    internal double[] ReadAll(PathReader reader)
    {
        double[] values = GC.AllocateUninitializedArray<double>(ValueCount());
        reader.Read(values);
        return values;
    }

    private protected int ValueCount() =>
        Grid.Count <= MostValuesInMemory / Process.Channels
            ? (int)Grid.Count * Process.Channels
            : throw Require.Refusal(
                $"A path held in memory is limited to {MostValuesInMemory} values.",
                $"Use fewer samples, or stream a rational model.");
}

/// <summary>One path's deviations from the mean, in order.</summary>
internal interface IDeviations
{
    /// <summary>Writes the next whole samples. The caller never asks past the end of the grid.</summary>
    void Fill(Span<double> values);
}
