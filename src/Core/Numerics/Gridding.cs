using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ergodic.Numerics;

/// <summary>
/// The two halves of a non-uniform FFT. A Gaussian bell carries values between a grid and any place off it, and
/// dividing by the bell's transform undoes the blur: to about 1e-14, up to a quarter of a cycle a grid step.
/// </summary>
internal static class Gridding
{
    /// <summary>The bell is cut off this many grid steps from its centre.</summary>
    public const int Reach = 16;

    /// <summary>The bell's variance, which balances the error of cutting it off against that of aliasing.</summary>
    private const double Width = 3.35;

    private static readonly double[] Bell =
        [.. Enumerable.Range(0, Reach + 1).Select(j => Math.Exp(-j * j / (2 * Width)))];

    /// <summary>One over the bell's transform.</summary>
    public static double Sharpening(double cyclesPerStep) =>
        Math.Exp(2 * Math.PI * Math.PI * Width * cyclesPerStep * cyclesPerStep) / Math.Sqrt(Math.Tau * Width);

    /// <summary>The blurred value at a position on a periodic grid, whose length is a power of two.</summary>
    public static double Gather(ReadOnlySpan<double> grid, double position)
    {
        (long cell, double below, double ratio) = Locate(position);
        double above = below, inverse = 1 / ratio, sum = 0;
        for (int j = 0, mask = grid.Length - 1; j < Reach; j++, below *= inverse)
        {
            above *= ratio;
            sum += (below * Bell[j] * grid[(int)((cell - j) & mask)])
                + (above * Bell[j + 1] * grid[(int)((cell + j + 1) & mask)]);
        }

        return sum;
    }

    /// <summary>Adds a bell to a grid whose cell 0 has <see cref="Reach"/> spare cells before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Spread(Span<Complex> padded, double position, double real, double imaginary)
    {
        (long cell, double height, double ratio) = Locate(position);
        Span<Vector128<double>> near =
            MemoryMarshal.Cast<Complex, Vector128<double>>(padded.Slice((int)cell + 1, 2 * Reach));
        Vector128<double> below = Vector128.Create(real, imaginary) * height, above = below;
        double inverse = 1 / ratio;
        for (int j = 0; j < Reach; j++, below *= inverse)
        {
            above *= ratio;
            near[Reach - 1 - j] += below * Bell[j];
            near[Reach + j] += above * Bell[j + 1];
        }
    }

    /// <summary>At cell + j the bell is height·ratioʲ·Bell[|j|], so that two exponentials serve all cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (long Cell, double Height, double Ratio) Locate(double position)
    {
        double cell = Math.Floor(position), offset = position - cell;
        return ((long)cell, Math.Exp(-offset * offset / (2 * Width)), Math.Exp(offset / Width));
    }
}
