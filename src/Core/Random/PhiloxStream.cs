using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ergodic.Numerics;

namespace Ergodic;

/// <summary>
/// One path of Philox. Block b holds words 4b to 4b + 3, which make uniforms 2b and 2b + 1, or else
/// normals 2b and 2b + 1. A draw of another sort than the last begins a new block, so no bit is used twice.
/// </summary>
internal sealed class PhiloxStream(ulong seed, ulong path) : RandomStream
{
    private const int Ahead = 32;

    private Draw current;
    private long position, firstStored;
    private double[]? stored;

    private enum Draw
    {
        Words,
        Uniforms,
        Normals,
    }

    /// <summary>The uniforms from any position on. Negative ones lie at the far end of the counter.</summary>
    public static void FillAt(ulong seed, long path, long position, Span<double> uniforms)
    {
        (ulong First, ulong Second) block = default;
        for (int i = 0; i < uniforms.Length; i++, position++)
        {
            bool even = position % 2 == 0;
            block = even || i == 0 ? Philox.Block(seed, (ulong)path, (ulong)position / 2) : block;
            uniforms[i] = Philox.ToUniform(even ? block.First : block.Second);
        }
    }

    public override double NextUniform()
    {
        long index = Advance(Draw.Uniforms, 1);
        (ulong first, ulong second) = Philox.Block(seed, path, (ulong)index / 2);
        return Philox.ToUniform(index % 2 == 0 ? first : second);
    }

    public override void FillWords(Span<uint> destination)
    {
        long index = Advance(Draw.Words, destination.Length);
        for (int i = 0; i < destination.Length;)
        {
            int whole = (destination.Length - i) / (4 * Kernel.MostLanes) * 4 * Kernel.MostLanes;
            if (whole > 0 && (index + i) % 4 == 0 && BitConverter.IsLittleEndian)
            {
                Kernel.Run(new Words(seed, path, (ulong)(index + i) / 4, destination.Slice(i, whole)));
                i += whole;
                continue;
            }

            (ulong first, ulong second) = Philox.Block(seed, path, (ulong)(index + i) / 4);
            ReadOnlySpan<uint> block = [(uint)first, (uint)(first >> 32), (uint)second, (uint)(second >> 32)];
            for (int word = (int)((index + i) % 4); word < 4 && i < destination.Length; word++)
            {
                destination[i++] = block[word];
            }
        }
    }

    public override void FillUniforms(Span<double> destination) =>
        Fill(Advance(Draw.Uniforms, destination.Length), destination, normal: false);

    public override void FillNormals(Span<double> destination)
    {
        long index = ReserveNormals(destination.Length);
        if (destination.Length > Ahead / 2)
        {
            FillNormalsAt(index, destination);
            return;
        }

        // A few normals cost as much as a register's worth, so short draws are served from a small store.
        if (stored is null || index + destination.Length > firstStored + Ahead)
        {
            FillNormalsAt(firstStored = index - (index % 2), stored ??= new double[Ahead]);
        }

        stored.AsSpan((int)(index - firstStored), destination.Length).CopyTo(destination);
    }

    /// <summary>Steps past some normals and returns the index of the first, for threads to compute.</summary>
    public long ReserveNormals(long count) => Advance(Draw.Normals, count);

    /// <summary>The normals from an index on. It leaves the stream alone, so any thread may call it.</summary>
    public void FillNormalsAt(long index, Span<double> destination) => Fill(index, destination, normal: true);

    private static int PerBlock(Draw draw) => draw == Draw.Words ? 4 : 2;

    private long Advance(Draw draw, long count)
    {
        if (draw != current)
        {
            position = (position + PerBlock(current) - 1) / PerBlock(current) * PerBlock(draw);
            current = draw;
        }

        position += count;
        return position - count;
    }

    private void Fill(long index, Span<double> destination, bool normal)
    {
        const int Group = 2 * Kernel.MostLanes;
        Span<double> edge = stackalloc double[Group];
        while (!destination.IsEmpty)
        {
            int skipped = (int)(index % 2), done = destination.Length / Group * Group;
            if (skipped == 0 && done > 0)
            {
                Kernel.Run(new Pairs(seed, path, (ulong)index / 2, destination[..done], normal));
            }
            else
            {
                Kernel.Run(new Pairs(seed, path, (ulong)index / 2, edge, normal));
                done = Math.Min(Group - skipped, destination.Length);
                edge.Slice(skipped, done).CopyTo(destination);
            }

            index += done;
            destination = destination[done..];
        }
    }

    /// <summary>Fills a span, a multiple of 32 long, with four words a block.</summary>
    internal readonly ref struct Words(ulong seed, ulong path, ulong firstBlock, Span<uint> words) : IKernel
    {
        private readonly Span<double> pairs = MemoryMarshal.Cast<uint, double>(words);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            T blocks = T.AddBits(T.OfBits(firstBlock), T.Indices);
            for (int i = 0; i < pairs.Length; i += 2 * T.Count)
            {
                Philox.Blocks(seed, path, blocks, out T first, out T second);
                T.StoreInterleaved(first, second, ref MemoryMarshal.GetReference(pairs), i);
                blocks = T.AddBits(blocks, T.OfBits((ulong)T.Count));
            }
        }
    }

    /// <summary>Fills a span, a multiple of 16 long, with two uniforms or two normals a block.</summary>
    internal readonly ref struct Pairs(ulong seed, ulong path, ulong firstBlock, Span<double> values, bool normal)
        : IKernel
    {
        // Each stage passes over a batch that stays in the nearest cache. Short loop bodies let the processor
        // overlap several of their long dependency chains, which one fused loop would prevent.
        private const int Batch = 512;

        private readonly Span<double> values = values;

        public void Run<T>()
            where T : struct, ILanes<T>
        {
            for (int start = 0; start < values.Length; start += Batch)
            {
                Span<double> batch = values.Slice(start, Math.Min(Batch, values.Length - start));
                ref double first = ref MemoryMarshal.GetReference(batch);
                Uniforms<T>(seed, path, firstBlock + (ulong)(start / 2), ref first, batch.Length);
                if (normal)
                {
                    Radii<T>(ref first, batch.Length);
                    Rotate<T>(ref first, batch.Length);
                }
                else
                {
                    Interleave<T>(ref first, batch.Length);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Uniforms<T>(ulong seed, ulong path, ulong block, ref double batch, int length)
            where T : struct, ILanes<T>
        {
            T blocks = T.AddBits(T.OfBits(block), T.Indices);
            for (int i = 0; i < length; i += 2 * T.Count)
            {
                Philox.Blocks(seed, path, blocks, out T first, out T second);
                T.Store(Philox.ToUniform(first), ref batch, i);
                T.Store(Philox.ToUniform(second), ref batch, i + T.Count);
                blocks = T.AddBits(blocks, T.OfBits((ulong)T.Count));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Radii<T>(ref double batch, int length)
            where T : struct, ILanes<T>
        {
            for (int i = 0; i < length; i += 2 * T.Count)
            {
                T.Store(BoxMuller.Radius(T.Load(in batch, i)), ref batch, i);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Rotate<T>(ref double batch, int length)
            where T : struct, ILanes<T>
        {
            for (int i = 0; i < length; i += 2 * T.Count)
            {
                T radius = T.Load(in batch, i);
                BoxMuller.Direction(T.Load(in batch, i + T.Count), out T cosine, out T sine);
                T.StoreInterleaved(radius * cosine, radius * sine, ref batch, i);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Interleave<T>(ref double batch, int length)
            where T : struct, ILanes<T>
        {
            for (int i = 0; i < length; i += 2 * T.Count)
            {
                T.StoreInterleaved(T.Load(in batch, i), T.Load(in batch, i + T.Count), ref batch, i);
            }
        }
    }
}
