using Ergodic.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// The signal whose two-sided S(ω) is a ratio of polynomials in falling powers of ω².
    /// It is factored into a stable, minimum-phase filter, as Franklin (1965) describes.
    /// </summary>
    public static Process RationalSpectrum(double[] numerator, double[] denominator)
    {
        double[] given = Require.AllFinite(numerator), givenBelow = Require.AllFinite(denominator);
        Polynomial top = Polynomial.Of(given), bottom = Polynomial.Of(givenBelow);
        RequireProper(top, bottom);
        List<Root> poles = SpectralFactor.OfDenominator(bottom);
        top *= 1 / bottom.Leading;
        if (top.Leading.High < 0)
        {
            // Beyond its largest root a polynomial has the sign of its leading term.
            double largest = PolynomialRoots.Of(top).Select(root => root.Value.Magnitude).DefaultIfEmpty(0).Max();
            throw SpectralFactor.Negative(top[0].High < 0 ? 0 : largest == 0 ? 1 : Math.Sqrt(2 * largest));
        }

        return OfFilter(
            new(("kind", "rational-spectrum"), ("numerator", given), ("denominator", givenBelow)),
            Polynomial.Product(SpectralFactor.OfNumerator(top).Select(root => root.Factor))
                * DoubleDouble.Sqrt(top.Leading),
            Polynomial.Product(poles.Select(root => root.Factor)));
    }
}
