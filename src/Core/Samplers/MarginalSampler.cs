namespace Ergodic;

/// <summary>Draws the latent Gaussian signal by any method, and gives each sample the value of the same rank.</summary>
internal sealed class MarginalSampler(MarginalProcess process, Sampler latent)
    : Sampler(process, latent.Grid, latent.Method)
{
    public override bool IsExact => latent.IsExact;

    public override IReadOnlyList<string> Warnings => latent.Warnings;

    internal override double Centre(int channel) => Process.Offsets[channel];

    internal override IDeviations Start(RandomStream random, int threads) =>
        new Path(Process.Marginal!, latent.Start(random, threads));

    private sealed class Path(Distribution distribution, IDeviations normals) : IDeviations
    {
        public void Fill(Span<double> values)
        {
            normals.Fill(values);
            foreach (ref double value in values)
            {
                value = distribution.FromNormal(value);
            }
        }
    }
}
