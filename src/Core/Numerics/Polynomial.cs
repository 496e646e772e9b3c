using System.Numerics;

namespace Ergodic.Numerics;

/// <summary>A real polynomial in double-double precision, in falling powers, without leading zeros.</summary>
internal sealed class Polynomial(IEnumerable<DoubleDouble> falling)
{
    public static Polynomial One { get; } = new([1]);

    public DoubleDouble[] Coefficients { get; } = [.. falling.SkipWhile(value => value.High == 0)];

    /// <summary>The zero polynomial has degree −1.</summary>
    public int Degree => Coefficients.Length - 1;

    public DoubleDouble Leading => Coefficients[0];

    /// <summary>The coefficient of a power, which may exceed the degree.</summary>
    public DoubleDouble this[int power] => power <= Degree ? Coefficients[Degree - power] : 0;

    public static Polynomial operator *(Polynomial left, Polynomial right)
    {
        var product = new DoubleDouble[left.Degree + right.Degree + 1];
        for (int i = 0; i <= left.Degree; i++)
        {
            for (int j = 0; j <= right.Degree; j++)
            {
                product[i + j] += left.Coefficients[i] * right.Coefficients[j];
            }
        }

        return new(product);
    }

    public static Polynomial operator *(Polynomial polynomial, DoubleDouble factor) =>
        new(polynomial.Coefficients.Select(value => value * factor));

    public static Polynomial Of(IEnumerable<double> falling) => new(falling.Select(value => (DoubleDouble)value));

    public static Polynomial Product(IEnumerable<Polynomial> factors) =>
        factors.Aggregate(One, (product, next) => product * next);

    public double[] ToArray() => [.. Coefficients.Select(value => value.High)];

    /// <summary>
    /// The ratio of two polynomials at s = iω. Above |s| = 1 it works in 1/s, so that nothing overflows.
    /// </summary>
    public static Complex RatioOnAxis(Polynomial numerator, Polynomial denominator, double omega)
    {
        if (Math.Abs(omega) <= 1)
        {
            return OnAxis(numerator.Coefficients, omega) / OnAxis(denominator.Coefficients, omega);
        }

        DoubleDouble inverse = -1 / (DoubleDouble)omega;
        Complex ratio = OnAxis([.. Enumerable.Reverse(numerator.Coefficients)], inverse)
            / OnAxis([.. Enumerable.Reverse(denominator.Coefficients)], inverse);
        for (int power = numerator.Degree; power < denominator.Degree; power++)
        {
            ratio *= new Complex(0, inverse.High);
        }

        return ratio;
    }

    private static Complex OnAxis(DoubleDouble[] coefficients, DoubleDouble omega)
    {
        DoubleDouble real = 0, imaginary = 0;
        foreach (DoubleDouble coefficient in coefficients)
        {
            (real, imaginary) = (coefficient - (imaginary * omega), real * omega);
        }

        return new(real.High, imaginary.High);
    }
}
