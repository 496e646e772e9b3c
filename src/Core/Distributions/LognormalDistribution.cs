using Ergodic.Numerics;

namespace Ergodic;

internal sealed class LognormalDistribution(double mu, double sigma)
    : Distribution("lognormal", ("mu", Require.Finite(mu)), ("sigma", Require.Positive(sigma)))
{
    public override double Mean => Math.Exp(mu + (sigma * sigma / 2));

    // e^s − 1 = 2·e^(s/2)·sinh(s/2), which does not cancel for a small sigma.
    public override double Variance => 2 * Math.Sinh(sigma * sigma / 2) * Math.Exp((2 * mu) + (1.5 * sigma * sigma));

    public override double Density(double x) => x <= 0 ? 0 : StandardNormal.Density(ToNormal(x)) / sigma / x;

    public override double Cdf(double x) => StandardNormal.Cdf(ToNormal(x));

    public override double Survival(double x) => StandardNormal.Survival(ToNormal(x));

    public override double FromNormal(double z) => Math.Exp(mu + (sigma * z));

    public override double ToNormal(double x) => (Math.Log(Math.Max(x, 0)) - mu) / sigma;

    private protected override double LowerPoint(double probability) =>
        FromNormal(StandardNormal.Quantile(probability));

    private protected override double UpperPoint(double probability) =>
        FromNormal(StandardNormal.UpperQuantile(probability));
}
