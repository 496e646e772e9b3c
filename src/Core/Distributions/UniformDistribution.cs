namespace Ergodic;

internal sealed class UniformDistribution(double min, double max) : Distribution("uniform", ("min", min), ("max", max))
{
    private readonly double width = Width(min, max);

    public override double Mean => min + (width / 2);

    public override double Variance => width * width / 12;

    public override double Density(double x) => x >= min && x <= max ? 1 / width : 0;

    public override double Cdf(double x) => Math.Clamp((x - min) / width, 0, 1);

    public override double Survival(double x) => Math.Clamp((max - x) / width, 0, 1);

    private protected override double LowerPoint(double probability) => min + (probability * width);

    private protected override double UpperPoint(double probability) => max - (probability * width);
}
