using Ergodic.Numerics;

namespace Ergodic.Tests;

public class PhiloxTests
{
    // Random123's kat_vectors for philox4x32-10, with each two words joined, the earlier one low.
    [Theory]
    [InlineData(0UL, 0UL, 0UL, 0xe169c58d_6627e8d5, 0x9b00dbd8_bc57ac4c)]
    [InlineData(ulong.MaxValue, ulong.MaxValue, ulong.MaxValue, 0x41c83b0e_408f276d, 0x6d5451fd_a20bc7c6)]
    [
        InlineData(
            0x299f31d0_a4093822, 0x03707344_13198a2e, 0x85a308d3_243f6a88, 0x94fdcceb_d16cfe09, 0x24126ea1_5001e420),
    ]
    public void Blocks_match_the_published_vectors(ulong seed, ulong path, ulong block, ulong first, ulong second) =>
        Assert.Equal((first, second), Philox.Block(seed, path, block));

    [Fact]
    public void Words_come_in_the_published_order_however_they_are_cut()
    {
        uint[] words = new uint[6];
        RandomStream stream = RandomSource.Philox.Open(0);
        stream.FillWords(words.AsSpan(0, 1));
        stream.FillWords(words.AsSpan(1));
        Assert.Equal([0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8, (uint)Philox.Block(0, 0, 1).First], words[..5]);
    }

    [Fact]
    public void Uniforms_never_reach_the_ends()
    {
        Assert.Equal(Math.Pow(2, -53), Philox.ToUniform(0UL));
        Assert.Equal(1 - Math.Pow(2, -53), Philox.ToUniform(ulong.MaxValue));
    }

    [Fact]
    public void Normals_are_the_platforms_Box_Muller_to_rounding()
    {
        double[] uniforms = new double[200_000], normals = new double[uniforms.Length];
        RandomSource.Philox.Open(3, 5).FillUniforms(uniforms);
        RandomSource.Philox.Open(3, 5).FillNormals(normals);
        for (int i = 0; i < normals.Length; i += 2)
        {
            double radius = Math.Sqrt(-2 * Math.Log(uniforms[i]));
            Near.Absolute(radius * double.CosPi(2 * uniforms[i + 1]), normals[i], 8e-16 * radius);
            Near.Absolute(radius * double.SinPi(2 * uniforms[i + 1]), normals[i + 1], 8e-16 * radius);
        }
    }

    [Theory]
    [InlineData(1.1102230246251565e-16)]
    [InlineData(0.7071067811865475)]
    [InlineData(0.7071067811865476)]
    [InlineData(0.9999999999999999)]
    public void The_radius_holds_at_the_ends_of_its_ranges(double u) =>
        Near.Relative(Math.Sqrt(-2 * Math.Log(u)), BoxMuller.Pair(u, 0).Cosine, 5e-16);

    [SkippableTheory]
    [InlineData(128, true)]
    [InlineData(256, true)]
    [InlineData(512, true)]
    [InlineData(128, false)]
    [InlineData(256, false)]
    [InlineData(512, false)]
    public void Every_width_gives_the_scalar_bits(int width, bool normal)
    {
        // The blocks cross 2³², where the counter carries into its second word.
        double[] scalar = new double[1216], wide = new double[scalar.Length];
        Draw draw = normal ? Draw.Normals : Draw.Uniforms;
        new PhiloxKernel(7, 1UL << 40, uint.MaxValue - 100, draw, scalar).Run<OneLane>();
        Widths.Run(width, new PhiloxKernel(7, 1UL << 40, uint.MaxValue - 100, draw, wide));
        Assert.Equal(scalar, wide);
    }

    [Fact]
    public void Any_chunk_size_gives_the_same_normals()
    {
        double[] whole = new double[600];
        RandomSource.Philox.Open(1).FillNormals(whole);
        for (int chunk = 1; chunk <= 256; chunk++)
        {
            RandomStream stream = RandomSource.Philox.Open(1);
            double[] pieces = new double[whole.Length];
            for (int start = 0; start < pieces.Length; start += chunk)
            {
                stream.FillNormals(pieces.AsSpan(start, Math.Min(chunk, pieces.Length - start)));
            }

            Assert.Equal(whole, pieces);
        }
    }

    [Fact]
    public void A_draw_of_another_sort_begins_a_new_block()
    {
        double[] uniforms = new double[6];
        RandomSource.Philox.Open(9).FillUniforms(uniforms);
        RandomStream stream = RandomSource.Philox.Open(9);
        stream.FillWords(new uint[3]);
        Assert.Equal(uniforms[2], stream.NextUniform());
        Assert.Equal(uniforms[3], stream.NextUniform());
        stream.FillWords([]);
        Assert.Equal(uniforms[4], stream.NextUniform());
    }
}
