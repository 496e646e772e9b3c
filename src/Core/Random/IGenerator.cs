namespace Ergodic;

/// <summary>A source's algorithm and its state. It is a struct so that a keyed draw allocates nothing.</summary>
internal interface IGenerator<TSelf>
    where TSelf : struct, IGenerator<TSelf>
{
    /// <summary>The state at the beginning of a path.</summary>
    static abstract TSelf Open(ulong seed, long path);

    /// <summary>
    /// A state for any position, negative too, in bounded time. Where jumping ahead is cheap it is the path's own
    /// state after that many draws; elsewhere it is seeded from a hash of the three arguments.
    /// </summary>
    static abstract TSelf At(ulong seed, long path, long position);

    /// <summary>The next number, strictly between 0 and 1.</summary>
    double NextUniform();

    /// <summary>The next 32 bits: the top of a uniform, unless a uniform has fewer.</summary>
    static virtual uint NextWord(ref TSelf generator) => (uint)(generator.NextUniform() * (1L << 32));
}

/// <summary>The stream of any generator.</summary>
internal sealed class GeneratorStream<T>(T start) : RandomStream
    where T : struct, IGenerator<T>
{
    private T generator = start;

    public override double NextUniform() => generator.NextUniform();

    public override void FillWords(Span<uint> destination)
    {
        foreach (ref uint word in destination)
        {
            word = T.NextWord(ref generator);
        }
    }

    public override void FillUniforms(Span<double> destination) => Fill(ref generator, destination);

    public static RandomStream Open(ulong seed, long path) => new GeneratorStream<T>(T.Open(seed, path));

    public static void FillAt(ulong seed, long path, long position, Span<double> uniforms)
    {
        T generator = T.At(seed, path, position);
        Fill(ref generator, uniforms);
    }

    private static void Fill(ref T generator, Span<double> uniforms)
    {
        foreach (ref double value in uniforms)
        {
            value = generator.NextUniform();
        }
    }
}
