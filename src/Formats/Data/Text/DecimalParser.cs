using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace Ergodic.Formats;

/// <summary>Reads a plain decimal number from UTF-8, correctly rounded. Fortran's D and bare exponents are plain too.</summary>
internal static class DecimalParser
{
    private const int DigitsInAWord = 19;

    private static ReadOnlySpan<double> ExactPowers =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22,
    ];

    public static bool TryParse(ReadOnlySpan<byte> text, byte mark, out double value)
    {
        value = 0;
        if (text.IsEmpty)
        {
            return false;
        }

        // Signs are random in noise, so they are handled without a branch.
        int negative = text[0] == '-' ? 1 : 0, start = negative | (text[0] == '+' ? 1 : 0), at = start, places = 0;
        ulong significand = 0;
        for (; at < text.Length && (uint)(text[at] - '0') <= 9; at++)
        {
            significand = (significand * 10) + (uint)(text[at] - '0');
        }

        int digits = at - start;
        bool marked = at < text.Length && text[at] == mark;
        if (marked)
        {
            int first = ++at;
            for (; at + 8 <= text.Length && TryEightDigits(text[at..], out uint eight); at += 8)
            {
                significand = (significand * 100_000_000) + eight;
            }

            for (; at < text.Length && (uint)(text[at] - '0') <= 9; at++)
            {
                significand = (significand * 10) + (uint)(text[at] - '0');
            }

            places = at - first;
            digits += places;
        }

        // "1." is a number, but "1," is a number and a separator.
        int exponent = 0;
        if (digits == 0 || (marked && places == 0 && mark == ',') || (at < text.Length && !TryExponent(text[at..], marked, out exponent)))
        {
            return false;
        }

        bool fits = digits <= DigitsInAWord || text[start..at].TrimStart([(byte)'0', mark]).Length <= DigitsInAWord;
        if (!fits || !TryScale(significand, exponent - places, out value))
        {
            string plain = Encoding.ASCII.GetString(text[start..at]).Replace((char)mark, '.');
            value = double.Parse(FormattableString.Invariant($"{plain}e{exponent}"), CultureInfo.InvariantCulture);
        }

        value = BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits(value) | ((ulong)negative << 63));
        return true;
    }

    /// <summary>Combines neighbouring digits into pairs, then fours, then eight, all within one word.</summary>
    private static bool TryEightDigits(ReadOnlySpan<byte> text, out uint value)
    {
        ulong word = BinaryPrimitives.ReadUInt64LittleEndian(text) - 0x3030303030303030;
        bool allDigits = ((word | (word + 0x7676767676767676)) & 0x8080808080808080) == 0;
        word = ((word * 10) + (word >> 8)) & 0x00FF00FF00FF00FF;
        word = ((word * 100) + (word >> 16)) & 0x0000FFFF0000FFFF;
        value = (uint)((word * 10_000) + (word >> 32));
        return allDigits;
    }

    private static bool TryExponent(ReadOnlySpan<byte> text, bool marked, out int exponent)
    {
        exponent = 0;
        if ((text[0] | 0x20) is 'e' or 'd')
        {
            text = text[1..];
        }
        else if (!marked || text is not [(byte)'+' or (byte)'-', >= (byte)'1', _, _])
        {
            // Fortran leaves the letter out only to make room for a third digit.
            return false;
        }

        ReadOnlySpan<byte> digits = text is [(byte)'+' or (byte)'-', ..] ? text[1..] : text;
        foreach (byte digit in digits)
        {
            if ((uint)(digit - '0') > 9)
            {
                return false;
            }

            exponent = Math.Min((exponent * 10) + (digit - '0'), 100_000_000);
        }

        exponent = text is [(byte)'-', ..] ? -exponent : exponent;
        return !digits.IsEmpty;
    }

    /// <summary>significand·10^exponent, unless it lies too near a tie or the ends of the range to be sure of.</summary>
    private static bool TryScale(ulong significand, int exponent, out double value)
    {
        value = 0;
        if (significand < 1UL << 53 && Math.Abs(exponent) < ExactPowers.Length)
        {
            // Both operands are exact, so there is one rounding.
            value = exponent < 0 ? (long)significand / ExactPowers[-exponent] : (long)significand * ExactPowers[exponent];
            return true;
        }

        if (significand == 0 || Math.Abs(exponent) > 280)
        {
            return significand == 0;
        }

        // The product with the power's first 64 bits falls short of the truth by less than 2 in its last place.
        int zeros = BitOperations.LeadingZeroCount(significand);
        ulong product = Math.BigMul(significand << zeros, PowersOfTen.Of(exponent).High, out _);
        int spare = 10 + (int)(product >> 63);
        ulong half = 1UL << (spare - 1), rest = product & ((2 * half) - 1);
        ulong rounded = (product >> spare) + (rest > half ? 1UL : 0);
        long binaryExponent = PowersOfTen.Log2(exponent) + 1 + spare - zeros;
        value = BitConverter.UInt64BitsToDouble(((ulong)(binaryExponent + 1074) << 52) + rounded);
        return rest - (half - 1) > 1;
    }
}
