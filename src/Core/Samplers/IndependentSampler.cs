namespace Ergodic;

/// <summary>Independent draws from a model's distribution.</summary>
internal sealed class IndependentSampler(Process process, TimeGrid grid) : Sampler(process, grid, "direct")
{
    internal override double Centre(int channel) => Process.Offsets[channel];

    internal override IDeviations Start(RandomStream random, int threads) => new Path(Process.Marginal!, random);

    private sealed class Path(Distribution distribution, RandomStream random) : IDeviations
    {
        public void Fill(Span<double> values) => distribution.Fill(random, values);
    }
}
