using System.Runtime.CompilerServices;
using Ergodic.Numerics;

namespace Ergodic;

/// <summary>
/// The Philox4x32-10 bijection of Salmon, Moraes, Dror and Shaw (2011). The seed is the key and
/// (block, path) is the counter, so any value of any path can be computed alone.
/// </summary>
internal static class Philox
{
    private const int Rounds = 10;
    private const ulong Multiplier0 = 0xD2511F53, Multiplier1 = 0xCD9E8D57;
    private const ulong KeyStep0 = 0x9E3779B9, KeyStep1 = 0xBB67AE85;

    /// <summary>One block: words 0 and 1 in <c>First</c>, 2 and 3 in <c>Second</c>, the earlier word low.</summary>
    public static (ulong First, ulong Second) Block(ulong seed, ulong path, ulong block)
    {
        Blocks(seed, path, OneLane.OfBits(block), out OneLane first, out OneLane second);
        return (first.Bits, second.Bits);
    }

    /// <summary>One block a lane. A word lives in the low half of its lane; the high half is ignored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Blocks<T>(ulong seed, ulong path, T blocks, out T first, out T second)
        where T : struct, ILanes<T>
    {
        T word0 = blocks, word1 = blocks >>> 32, word2 = T.OfBits(path), word3 = T.OfBits(path >> 32);
        T key0 = T.OfBits(seed), key1 = T.OfBits(seed >> 32);
        for (int round = 0; round < Rounds; round++)
        {
            T product0 = T.MultiplyLowWords(word0, T.OfBits(Multiplier0));
            T product1 = T.MultiplyLowWords(word2, T.OfBits(Multiplier1));
            word0 = (product1 >>> 32) ^ word1 ^ key0;
            word2 = (product0 >>> 32) ^ word3 ^ key1;
            word1 = product1;
            word3 = product0;
            key0 = T.AddBits(key0, T.OfBits(KeyStep0));
            key1 = T.AddBits(key1, T.OfBits(KeyStep1));
        }

        first = (word0 & T.OfBits(uint.MaxValue)) | (word1 << 32);
        second = (word2 & T.OfBits(uint.MaxValue)) | (word3 << 32);
    }

    /// <summary>The top 52 bits m as (m + ½)/2⁵², which is never 0 or 1.</summary>
    public static double ToUniform(ulong bits) => ToUniform(OneLane.OfBits(bits)).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ToUniform<T>(T bits)
        where T : struct, ILanes<T> =>
        ((bits >>> 12) | T.Of(1)) - T.Of(1 - (1.0 / (1L << 53)));
}
