namespace Ergodic;

/// <summary>Steele, Lea and Flood's SplitMix64, which spreads a seed over a larger state.</summary>
internal struct SplitMix64(ulong state)
{
    /// <summary>A bijection in which every bit affects every other. It leaves 0 alone.</summary>
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>64 bits that are unrelated to those of any other seed, path or position.</summary>
    public static ulong Hash(ulong seed, long path, long position) =>
        Philox.Block(seed, (ulong)path, (ulong)position).First;

    public ulong Next() => Mix(state += 0x9E3779B97F4A7C15);
}
