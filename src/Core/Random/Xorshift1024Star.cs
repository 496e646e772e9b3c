using System.Runtime.CompilerServices;

namespace Ergodic;

/// <summary>
/// Vigna's xorshift1024*, seeded by <see cref="Xorshift64Star"/> as in the Modelica Standard Library.
/// </summary>
internal struct Xorshift1024Star : IGenerator<Xorshift1024Star>
{
    private const int Length = 16;

    private Words state;
    private int index;

    private Xorshift1024Star(Xorshift64Star seeder)
    {
        state[0] = seeder.State;
        for (int i = 1; i < Length; i++)
        {
            state[i] = seeder.Next();
        }

        // Modelica seeds the index as a 33rd integer, from the 31st and 32nd.
        index = (int)(seeder.Next() % Length);
    }

    public static Xorshift1024Star Open(ulong seed, long path) => new(Xorshift64Star.Open(seed, path));

    public static Xorshift1024Star At(ulong seed, long path, long position) =>
        new(Xorshift64Star.At(seed, path, position));

    public double NextUniform()
    {
        ulong previous = state[index];
        index = (index + 1) & (Length - 1);
        ulong x = state[index] ^ (state[index] << 31);
        state[index] = x ^ (x >> 11) ^ previous ^ (previous >> 30);
        return Xorshift64Star.ToUniform(state[index] * 1_181_783_497_276_652_981);
    }

    [InlineArray(Length)]
    private struct Words
    {
        private ulong first;
    }
}
