namespace Ergodic.Tests;

/// <summary>Buffers are pooled and work is shared out, and neither may show in the values.</summary>
public class ReuseTests
{
    [Theory]
    [InlineData("matern")]
    [InlineData("matern and white")]
    public void Paths_read_in_turns_do_not_mix(string name)
    {
        var sampler = Sampler.Create(Models.Named(name), TimeGrid.Uniform(1, 32));
        PathReader[] readers = [sampler.Open(1), sampler.Open(2)];
        double[][] paths = [Enumerable.Repeat(9.0, 32).ToArray(), Enumerable.Repeat(9.0, 32).ToArray()];
        for (int turn = 0; turn < 8; turn++)
        {
            readers[turn % 2].Read(paths[turn % 2].AsSpan(turn / 2 * 8, 8));
        }

        Assert.Equal([sampler.Sample(1), sampler.Sample(2)], paths);
        double[] dirty = [.. paths[1]];
        sampler.Open(1).Read(dirty);
        Assert.Equal(paths[0], dirty);
    }

    [Fact]
    public void Threads_leave_the_rest_of_a_path_as_it_was()
    {
        var sampler = Sampler.Create(Process.Exponential(1, 1), TimeGrid.Uniform(1, 300_000));
        PathReader reader = sampler.Open(1, threads: 2);
        double[] values = new double[300_000];
        reader.Read(values.AsSpan(0, 299_000));
        reader.Read(values.AsSpan(299_000));
        Assert.True(sampler.Sample(1).AsSpan().SequenceEqual(values));
    }

    [Theory]
    [InlineData("innovations")]
    [InlineData("state-space")]
    public void A_path_takes_from_its_stream_only_what_it_uses(string method)
    {
        var sampler = Sampler.Create(Models.Named("franklin"), TimeGrid.Uniform(0.5, 90), SamplingMethod.Named(method));
        RandomStream used = RandomSource.Philox.Open(1);
        sampler.Open(used).Read(new double[90]);
        double[] normals = new double[sampler.LinearMap().GetLength(1) + 1], next = [0];
        RandomSource.Philox.Open(1).FillNormals(normals);
        used.FillNormals(next);
        Assert.Equal(normals[^1], next[0]);
        Assert.Equal(method == "innovations" ? 91 : 183, normals.Length);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Gains_past_their_table_go_on_changing(bool stationary)
    {
        Process model =
            Process.Sum(stationary ? Process.Exponential(1e-2, 1e4) : Process.Brownian(1e-4), Process.White(1));
        var grid = TimeGrid.Uniform(1, 5000);
        double[] normals = new double[5000];
        RandomSource.Philox.Open(1).FillNormals(normals);
        Near.Absolute(
            normals,
            Validation.Whitener.Innovations(model, Sampler.Create(model, grid, SamplingMethod.Innovations)
                .Sample(1), grid), 1e-8);
    }

    [Fact]
    public void A_sum_has_the_means_of_all_its_terms()
    {
        Process model = Process.Sum(Process.Matern(1, 1, 0.4)
            .WithMean(20), Process.White(Distribution.Uniform(299, 301)).WithMean(4000));
        Assert.Equal(4320, model.Mean());
        Assert.InRange(model.Sample(1, 1, 1)[0], 4310, 4330);
    }

    [Fact]
    public void Words_and_uniforms_are_the_same_in_any_pieces()
    {
        foreach (RandomSource source in new[] { RandomSource.Philox, RandomSource.Lcg })
        {
            uint[] whole = new uint[3000], pieces = new uint[3000];
            source.Open(1).FillWords(whole);
            RandomStream stream = source.Open(1);
            stream.FillWords(pieces.AsSpan(0, 3));
            stream.FillWords(pieces.AsSpan(3));
            Assert.Equal(whole, pieces);
        }

        RandomStream counter = new Counter();
        (uint[] words, double[] uniforms) = (new uint[2], new double[2]);
        counter.FillWords(words);
        counter.FillUniforms(uniforms);
        Assert.Equal([1u << 29, 1u << 30], words);
        Assert.Equal([0.375, 0.5], uniforms);
    }

    /// <summary>A user's stream, which gives only single uniforms.</summary>
    private sealed class Counter : RandomStream
    {
        private int drawn;

        public override double NextUniform() => ++drawn / 8.0;
    }
}
