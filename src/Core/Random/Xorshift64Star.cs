namespace Ergodic;

/// <summary>
/// Vigna's xorshift64* as the Modelica Standard Library has it: the product, too, goes back into the state.
/// The seed is Modelica's global seed and the path its local seed, each read as 32 unsigned bits.
/// </summary>
internal struct Xorshift64Star : IGenerator<Xorshift64Star>
{
    private const ulong InsteadOfZero = 126_247_697;
    private const int WarmUpSteps = 10;

    public Xorshift64Star(ulong state) => State = state == 0 ? InsteadOfZero : state;

    public ulong State { get; private set; }

    public static Xorshift64Star Open(ulong seed, long path)
    {
        // Bits that Modelica's integers have no room for still count.
        ulong excess = SplitMix64.Mix((seed >> 32 << 32) | (ulong)(path >> 32));
        var generator = new Xorshift64Star(((seed << 32) | (uint)path) ^ excess);
        for (int step = 0; step < WarmUpSteps; step++)
        {
            generator.Next();
        }

        return generator;
    }

    public static Xorshift64Star At(ulong seed, long path, long position) => new(SplitMix64.Hash(seed, path, position));

    /// <summary>Modelica's map, signed bits/2⁶⁴ + ½, kept from rounding to 0 or 1.</summary>
    public static double ToUniform(ulong bits)
    {
        const double Step = 1.0 / (1L << 32) / (1L << 32), BelowOne = 1 - (1.0 / (1L << 53));
        return Math.Clamp(((long)bits * Step) + 0.5, Step, BelowOne);
    }

    public double NextUniform() => ToUniform(Next());

    public ulong Next()
    {
        ulong x = State ^ (State >> 12);
        x ^= x << 25;
        return State = (x ^ (x >> 27)) * 2_685_821_657_736_338_717;
    }
}
