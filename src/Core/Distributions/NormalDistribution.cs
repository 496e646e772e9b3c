using Ergodic.Numerics;

namespace Ergodic;

internal sealed class NormalDistribution(double mean, double sigma)
    : Distribution("normal", ("mean", Require.Finite(mean)), ("sigma", Require.Positive(sigma)))
{
    public double Sigma => sigma;

    public override double Mean => mean;

    public override double Variance => sigma * sigma;

    public override double Density(double x) => StandardNormal.Density(ToNormal(x)) / sigma;

    public override double Cdf(double x) => StandardNormal.Cdf(ToNormal(x));

    public override double Survival(double x) => StandardNormal.Survival(ToNormal(x));

    public override double FromNormal(double z) => mean + (sigma * z);

    public override double ToNormal(double x) => (x - mean) / sigma;

    public override void Fill(RandomStream random, Span<double> destination)
    {
        ArgumentNullException.ThrowIfNull(random);
        random.FillNormals(destination);
        foreach (ref double value in destination)
        {
            value = FromNormal(value);
        }
    }

    private protected override double LowerPoint(double probability) =>
        FromNormal(StandardNormal.Quantile(probability));

    private protected override double UpperPoint(double probability) =>
        FromNormal(StandardNormal.UpperQuantile(probability));
}
