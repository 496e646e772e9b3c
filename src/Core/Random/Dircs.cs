namespace Ergodic;

/// <summary>
/// Klöckner's DIRCS, which has no state: the two halves of the double √t, mixed with the seed by XOR, are summed
/// and stepped ten times by x ← (134775813·x + 1) mod 2147483629. Draw k has t = k. At large t the root is so
/// nearly linear that the draws would be too, so t restarts every 2²⁰ draws, and below zero, with a new key.
/// </summary>
internal struct Dircs(ulong seed, long path, long position) : IGenerator<Dircs>
{
    private const ulong Modulus = 2_147_483_629, Multiplier = 134_775_813;
    private const int Steps = 10, EpochBits = 20;

    private ulong key = SplitMix64.Hash(seed, path, position >> EpochBits);

    public static Dircs Open(ulong seed, long path) => At(seed, path, 0);

    public static Dircs At(ulong seed, long path, long position) => new(seed, path, position);

    /// <summary>A draw has 31 bits, so a word joins the top 16 of two.</summary>
    public static uint NextWord(ref Dircs generator) =>
        ((uint)(generator.NextUniform() * 65536) << 16) | (uint)(generator.NextUniform() * 65536);

    public double NextUniform()
    {
        long time = position & ((1 << EpochBits) - 1);
        key = time == 0 ? SplitMix64.Hash(seed, path, position >> EpochBits) : key;
        position++;
        ulong bits = BitConverter.DoubleToUInt64Bits(Math.Sqrt(time)) ^ key;
        ulong x = (bits >> 32) + (uint)bits;
        for (int step = 0; step < Steps; step++)
        {
            x = ((Multiplier * x) + 1) % Modulus;
        }

        return ((long)x + 0.5) / Modulus;
    }
}
