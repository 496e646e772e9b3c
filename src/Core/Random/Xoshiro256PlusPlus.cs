using System.Numerics;

namespace Ergodic;

/// <summary>Blackman and Vigna's xoshiro256++, seeded by SplitMix64. Path p begins p jumps of 2¹²⁸ draws on.</summary>
internal struct Xoshiro256PlusPlus(ulong s0, ulong s1, ulong s2, ulong s3) : IGenerator<Xoshiro256PlusPlus>
{
    private const int Degree = 256, JumpPower = 128, LongJumpPower = 192;

    // Entry k is x^(2ᵏ) modulo the characteristic polynomial: applied to the state, it makes 2ᵏ steps.
    private static readonly Lazy<BigInteger[]> JumpPolynomials = new(RepeatedSquares);

    private ulong s0 = s0, s1 = s1, s2 = s2, s3 = s3;

    public static Xoshiro256PlusPlus Open(ulong seed, long path)
    {
        var seeder = new SplitMix64(seed);
        var generator = new Xoshiro256PlusPlus(seeder.Next(), seeder.Next(), seeder.Next(), seeder.Next());
        for (; path != 0; path &= path - 1)
        {
            generator.Advance(JumpPower + BitOperations.TrailingZeroCount(path));
        }

        return generator;
    }

    public static Xoshiro256PlusPlus At(ulong seed, long path, long position) =>
        Open(SplitMix64.Hash(seed, path, position), 0);

    public double NextUniform() => Philox.ToUniform(Next());

    public ulong Next()
    {
        ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0, shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    public void Jump() => Advance(JumpPower);

    public void LongJump() => Advance(LongJumpPower);

    private static BigInteger[] RepeatedSquares()
    {
        // The characteristic polynomial of a step over GF(2), a bit to a coefficient.
        BigInteger modulus =
            new ulong[] { 0x0003C03C3F3ECB19, 0x04B4EDCF26259F85, 0x0280002BCEFD1A5E, 0x9D116F2BB0F0F001 }
            .Aggregate(BigInteger.One, (high, word) => (high << 64) | word);
        var powers = new BigInteger[LongJumpPower + 1];
        powers[0] = 2;
        for (int k = 1; k < powers.Length; k++)
        {
            for (int bit = Degree - 1; bit >= 0; bit--)
            {
                BigInteger sum = (powers[k] << 1) ^ ((powers[k - 1] >> bit).IsEven ? 0 : powers[k - 1]);
                powers[k] = sum.GetBitLength() > Degree ? sum ^ modulus : sum;
            }
        }

        return powers;
    }

    private void Advance(int powerOfTwo)
    {
        Span<byte> coefficients = stackalloc byte[Degree / 8];
        JumpPolynomials.Value[powerOfTwo].TryWriteBytes(coefficients, out _, isUnsigned: true);
        Xoshiro256PlusPlus sum = default;
        for (int bit = 0; bit < Degree; bit++, Next())
        {
            if (((coefficients[bit / 8] >> (bit % 8)) & 1) != 0)
            {
                sum = new(sum.s0 ^ s0, sum.s1 ^ s1, sum.s2 ^ s2, sum.s3 ^ s3);
            }
        }

        this = sum;
    }
}
