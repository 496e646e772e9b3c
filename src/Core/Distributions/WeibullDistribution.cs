using MathNet.Numerics;

namespace Ergodic;

/// <summary>Weibull's distribution; with shape 1, the exponential.</summary>
internal sealed class WeibullDistribution(
    double shape, double scale, string name, params (string, object?)[] parameters)
    : Distribution(name, parameters)
{
    public override double Mean => scale * Moment(1);

    public override double Variance =>
        double.IsFinite(Moment(2)) ? scale * scale * (Moment(2) - (Moment(1) * Moment(1))) : double.PositiveInfinity;

    public override double Density(double x)
    {
        double survival = Survival(x);
        return x < 0 || survival == 0 ? 0 : shape / scale * Math.Pow(x / scale, shape - 1) * survival;
    }

    public override double Cdf(double x)
    {
        // 1 − e^(−h), without cancellation.
        double tanh = Math.Tanh(Hazard(x) / 2);
        return 2 * tanh / (1 + tanh);
    }

    public override double Survival(double x) => Math.Exp(-Hazard(x));

    // −ln(1 − p), without cancellation.
    private protected override double LowerPoint(double probability) =>
        AtHazard(2 * Math.Atanh(probability / (2 - probability)));

    private protected override double UpperPoint(double probability) => AtHazard(-Math.Log(probability));

    private double Moment(int order) => shape == 1 ? order : SpecialFunctions.Gamma(1 + (order / shape));

    private double Hazard(double x) => Math.Pow(Math.Max(x, 0) / scale, shape);

    private double AtHazard(double hazard) => scale * (shape == 1 ? hazard : Math.Pow(hazard, 1 / shape));
}
