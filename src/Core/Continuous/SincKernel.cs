using System.Numerics;

namespace Ergodic;

/// <summary>Klöckner's equation 16, scaled so that K(0) = 1, and cut off at a zero.</summary>
internal sealed class SincKernel(int halfWidth) : InterpolationKernel("sinc", halfWidth)
{
    public override double MeanVarianceFactor => 2 / Math.PI * SineIntegral(2 * Math.PI * HalfWidth);

    public override double SquaredTransform(double cyclesPerPeriod)
    {
        double reach = Math.PI * HalfWidth, turn = 2 * reach * cyclesPerPeriod;
        return Math.Pow((SineIntegral(reach + turn) + SineIntegral(reach - turn)) / Math.PI, 2);
    }

    private protected override double Shape(double x) => SincOf(x);

    private protected override double Slope(double x)
    {
        // The quotient cancels near 0, where Taylor's series takes over.
        double y = Math.PI * Math.PI * x * x;
        return y < 1e-2
            ? -Math.PI * Math.PI * x / 3 * (1 - (y / 10 * (1 - (y / 28 * (1 - (y / 54))))))
            : (double.CosPi(x) - SincOf(x)) / x;
    }

    /// <summary>Si(x): Taylor's series up to 4, then π/2 + Im E₁(ix) by its continued fraction.</summary>
    private static double SineIntegral(double x)
    {
        if (Math.Abs(x) <= 4)
        {
            double sum = 0, term = x;
            for (int k = 1; k < 40; k += 2)
            {
                sum += term / k;
                term *= -x * x / ((k + 1) * (k + 2));
            }

            return sum;
        }

        Complex z = new(0, Math.Abs(x)), tail = 0;
        for (int k = 5 + (int)(240 / Math.Abs(x)); k > 0; k--)
        {
            tail = k * k / (z + (2 * k) + 1 - tail);
        }

        return Math.CopySign((Math.PI / 2) + (Complex.Exp(-z) / (z + 1 - tail)).Imaginary, x);
    }
}
