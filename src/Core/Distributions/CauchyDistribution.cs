namespace Ergodic;

internal sealed class CauchyDistribution(double location, double scale)
    : Distribution("cauchy", ("location", Require.Finite(location)), ("scale", Require.Positive(scale)))
{
    public override double Mean => double.NaN;

    public override double Variance => double.PositiveInfinity;

    public override double Density(double x)
    {
        double z = (x - location) / scale;
        return 1 / (Math.PI * scale * (1 + (z * z)));
    }

    public override double Cdf(double x) => Math.Atan2(scale, location - x) / Math.PI;

    public override double Survival(double x) => Math.Atan2(scale, x - location) / Math.PI;

    private protected override double LowerPoint(double probability) => location - Distance(probability);

    private protected override double UpperPoint(double probability) => location + Distance(probability);

    private double Distance(double tail) =>
        tail < 0.25 ? scale / Math.Tan(Math.PI * tail) : scale * Math.Tan(Math.PI * (0.5 - tail));
}
