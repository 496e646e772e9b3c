using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace Ergodic.Formats;

/// <summary>
/// Reads a plain decimal number from UTF-8, correctly rounded. Fortran's D and bare exponents are plain too.
/// </summary>
internal static class DecimalParser
{
    private const int DigitsInAWord = 19;

    private static ReadOnlySpan<double> ExactPowers =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22,
    ];

    public static bool TryParse(ReadOnlySpan<byte> text, byte mark, out double value) =>
        ParseStart(text, mark, out value) == text.Length && !text.IsEmpty;

    /// <summary>Reads the number with which the text starts, and returns its length; 0 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int ParseStart(ReadOnlySpan<byte> text, byte mark, out double value)
    {
        value = 0;
        if (text.IsEmpty)
        {
            return 0;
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
        if (digits == 0 || (marked && places == 0 && mark == ','))
        {
            return 0;
        }

        (int exponent, int exponentLength) = at < text.Length && (text[at] >= 'D' || text[at] is (byte)'+' or (byte)'-')
            ? Exponent(text[at..], marked)
            : (0, 0);
        bool fits = digits <= DigitsInAWord || SignificantDigits(text[start..at], mark) <= DigitsInAWord;
        double size = fits ? Scale(significand, exponent - places) : double.NaN;
        size = double.IsNaN(size) ? ParseSlowly(text[start..at], mark, exponent) : size;
        value = BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits(size) | ((ulong)negative << 63));
        return at + exponentLength;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int SignificantDigits(ReadOnlySpan<byte> digits, byte mark) =>
        digits.Length - Math.Max(0, digits.IndexOfAnyExcept((byte)'0', mark));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ParseSlowly(ReadOnlySpan<byte> digits, byte mark, int exponent)
    {
        string plain = Encoding.ASCII.GetString(digits).Replace((char)mark, '.');
        return double.Parse(
            string.Create(CultureInfo.InvariantCulture, $"{plain}e{exponent}"), CultureInfo.InvariantCulture);
    }

    /// <summary>Combines neighbouring digits into pairs, then fours, then eight, all within one word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryEightDigits(ReadOnlySpan<byte> text, out uint value)
    {
        ulong word = BinaryPrimitives.ReadUInt64LittleEndian(text) - 0x3030303030303030;
        bool allDigits = ((word | (word + 0x7676767676767676)) & 0x8080808080808080) == 0;
        word = ((word * 10) + (word >> 8)) & 0x00FF00FF00FF00FF;
        word = ((word * 100) + (word >> 16)) & 0x0000FFFF0000FFFF;
        value = (uint)((word * 10_000) + (word >> 32));
        return allDigits;
    }

    /// <summary>The exponent with which the text starts, and its length; 0 if there is none.</summary>
    private static (int Value, int Length) Exponent(ReadOnlySpan<byte> text, bool marked)
    {
        int letter = (text[0] | 0x20) is 'e' or 'd' ? 1 : 0, value = 0;
        int sign = letter < text.Length && text[letter] is (byte)'+' or (byte)'-' ? 1 : 0, at = letter + sign;
        for (; at < text.Length && (uint)(text[at] - '0') <= 9; at++)
        {
            value = Math.Min((value * 10) + (text[at] - '0'), 100_000_000);
        }

        // Fortran leaves the letter out only to make room for a third digit.
        bool valid = letter == 1 ? at > letter + sign : marked && sign == 1 && at == 4 && value >= 100;
        return valid ? (text[letter] == '-' ? -value : value, at) : (0, 0);
    }

    /// <summary>
    /// significand·10^exponent, or NaN if it lies too near a tie or the ends of the range to be sure of.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Scale(ulong significand, int exponent)
    {
        if (significand == 0 || Math.Abs(exponent) > 280)
        {
            return significand == 0 ? 0 : double.NaN;
        }

        // The product with the power's first 64 bits falls short of the truth by less than 2 in its last place.
        int zeros = BitOperations.LeadingZeroCount(significand);
        ulong product = (ulong)(Math.BigMul(significand << zeros, PowersOfTen.Of(exponent).High) >> 64);
        int spare = 10 + (int)(product >> 63);
        ulong half = 1UL << (spare - 1), rest = product & ((2 * half) - 1);
        ulong rounded = (product >> spare) + (rest > half ? 1UL : 0);
        long binaryExponent = PowersOfTen.Log2(exponent) + 1 + spare - zeros;
        return rest - (half - 1) > 1
            ? BitConverter.UInt64BitsToDouble(((ulong)(binaryExponent + 1074) << 52) + rounded)
            : ScaleExactly(significand, exponent);
    }

    /// <summary>Where both operands are exact there is only one rounding, which is right even at a tie.</summary>
    private static double ScaleExactly(ulong significand, int exponent) =>
        significand >= 1UL << 53 || Math.Abs(exponent) >= ExactPowers.Length ? double.NaN
        : exponent < 0 ? significand / ExactPowers[-exponent]
        : significand * ExactPowers[exponent];
}
