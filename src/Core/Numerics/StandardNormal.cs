using MathNet.Numerics;

namespace Ergodic.Numerics;

/// <summary>The standard normal distribution, to a few units in the last place however far out in a tail.</summary>
internal static class StandardNormal
{
    // Beyond this the density is below the smallest double.
    private const double Reach = 40;

    // (x + 4)·MillsRatio(x) in falling powers of (x − 4)/(x + 4), from scripts/reference/distributions.py.
    private static ReadOnlySpan<double> MillsPolynomial =>
    [
        8.812534041624495e-10, -2.9433098761634534e-10, -9.520279114401458e-09, -1.509241818614183e-09,
        5.4154267181159925e-08, 4.482320698500524e-08, -2.1840990663360633e-07, -4.006262909600915e-07,
        6.836016680202922e-07, 2.5688741365377523e-06, -1.5791693622508298e-06, -1.4843347253192145e-05,
        1.7965666540766273e-06, 8.809575792458322e-05, -4.7833112184110975e-06, -0.0005792693112383798,
        0.00033424462447582926, 0.00408785568219404, -0.008722295275113486, -0.01890045086179461,
        0.1513917623124891, -0.46754096299832926, 0.9704095548675874, -1.5237709108199835, 1.8932190633084853,
    ];

    public static double Density(double x)
    {
        if (Math.Abs(x) > Reach)
        {
            return 0;
        }

        // The exponential would magnify the rounding error of x² several hundred times, so that is put back.
        double square = x * x, lost = Math.FusedMultiplyAdd(x, x, -square);
        return Math.Exp(-square / 2) * (1 - (lost / 2)) * Constants.InvSqrt2Pi;
    }

    public static double Cdf(double x) => Survival(-x);

    public static double Survival(double x)
    {
        double distance = Math.Min(Math.Abs(x), Reach), tail = Density(distance) * MillsRatio(distance);
        return x == 0 ? 0.5 : x > 0 ? tail : 1 - tail;
    }

    public static double Quantile(double probability) => 0 - UpperQuantile(probability);

    /// <summary>The point that is exceeded with this probability.</summary>
    public static double UpperQuantile(double probability) =>
        Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    /// <summary>Survival(x)/Density(x) for finite x ≥ 0, also where both underflow.</summary>
    public static double MillsRatio(double x)
    {
        double t = (x - 4) / (x + 4), sum = 0;
        foreach (double coefficient in MillsPolynomial)
        {
            sum = Math.FusedMultiplyAdd(sum, t, coefficient);
        }

        return sum / (x + 4);
    }
}
