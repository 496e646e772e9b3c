using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ergodic.Numerics;

/// <summary>
/// A number held as the unevaluated sum of two doubles: about 32 digits (Dekker 1971).
/// Models are factored in it once, so that a filter's coefficients may cancel 16 digits and still leave 16.
/// </summary>
internal readonly struct DoubleDouble(double high, double low) :
    IAdditionOperators<DoubleDouble, DoubleDouble, DoubleDouble>,
    ISubtractionOperators<DoubleDouble, DoubleDouble, DoubleDouble>,
    IMultiplyOperators<DoubleDouble, DoubleDouble, DoubleDouble>,
    IDivisionOperators<DoubleDouble, DoubleDouble, DoubleDouble>
{
    public const double Epsilon = 1.3e-32;

    /// <summary>The nearest double.</summary>
    public double High { get; } = high;

    public double Low { get; } = low;

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble value) => new(-value.High, -value.Low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator +(DoubleDouble left, DoubleDouble right)
    {
        DoubleDouble highs = ExactSum(left.High, right.High), lows = ExactSum(left.Low, right.Low);
        DoubleDouble sum = Renormalize(highs.High, highs.Low + lows.High);
        return Renormalize(sum.High, sum.Low + lows.Low);
    }

    public static DoubleDouble operator -(DoubleDouble left, DoubleDouble right) => left + -right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator *(DoubleDouble left, DoubleDouble right)
    {
        double product = left.High * right.High;
        double error = Math.FusedMultiplyAdd(left.High, right.High, -product);
        return Renormalize(product, error + ((left.High * right.Low) + (left.Low * right.High)));
    }

    public static DoubleDouble operator /(DoubleDouble left, DoubleDouble right)
    {
        double quotient = left.High / right.High;
        return Renormalize(quotient, (left - (right * quotient)).High / right.High);
    }

    public static DoubleDouble Sqrt(DoubleDouble value)
    {
        double root = Math.Sqrt(value.High);
        return root == 0 ? 0 : Renormalize(root, (value - ((DoubleDouble)root * root)).High / (2 * root));
    }

    public static DoubleDouble Abs(DoubleDouble value) => value.High < 0 ? -value : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble ExactSum(double a, double b)
    {
        double sum = a + b, share = sum - a;
        return new(sum, (a - (sum - share)) + (b - share));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble Renormalize(double large, double small)
    {
        double sum = large + small;
        return new(sum, small - (sum - large));
    }
}
