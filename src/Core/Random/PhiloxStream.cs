using System.Runtime.InteropServices;
using Ergodic.Numerics;

namespace Ergodic;

/// <summary>
/// One path of Philox. Block b holds words 4b to 4b + 3, which make uniforms 2b and 2b + 1, or else
/// normals 2b and 2b + 1. A draw of another sort than the last begins a new block, so no bit is used twice.
/// </summary>
internal sealed class PhiloxStream(ulong seed, ulong path) : RandomStream
{
    private const int Ahead = Philox.Stride;

    private Draw current;
    private long position, firstStored;
    private double[]? stored;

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
        Span<double> pairs = stackalloc double[PhiloxKernel.Batch];
        for (int done = 0; done < destination.Length;)
        {
            int skipped = (int)((index + done) % 2);
            int count = Math.Min((2 * pairs.Length) - skipped, destination.Length - done);
            Fill(Draw.Words, (index + done) / 2, pairs[..((skipped + count + 1) / 2)]);
            MemoryMarshal.Cast<double, uint>(pairs).Slice(skipped, count).CopyTo(destination[done..]);
            done += count;
        }
    }

    public override void FillUniforms(Span<double> destination) =>
        Fill(Draw.Uniforms, Advance(Draw.Uniforms, destination.Length), destination);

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
    public void FillNormalsAt(long index, Span<double> destination) => Fill(Draw.Normals, index, destination);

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

    private void Fill(Draw draw, long index, Span<double> destination)
    {
        Span<double> edge = stackalloc double[Philox.Stride];
        while (!destination.IsEmpty)
        {
            int skipped = (int)(index % 2), done = destination.Length / Philox.Stride * Philox.Stride;
            if (skipped == 0 && done > 0)
            {
                Kernel.Run(new PhiloxKernel(seed, path, (ulong)index / 2, draw, destination[..done]));
            }
            else
            {
                Kernel.Run(new PhiloxKernel(seed, path, (ulong)index / 2, draw, edge));
                done = Math.Min(Philox.Stride - skipped, destination.Length);
                edge.Slice(skipped, done).CopyTo(destination);
            }

            index += done;
            destination = destination[done..];
        }
    }
}
