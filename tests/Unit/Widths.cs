using System.Runtime.Intrinsics.X86;
using Ergodic.Numerics;

namespace Ergodic.Tests;

/// <summary>Runs a kernel at a chosen register width, or skips the test where the processor lacks it.</summary>
internal static class Widths
{
    public static void Run<TKernel>(int bits, TKernel kernel)
        where TKernel : IKernel, allows ref struct
    {
        Skip.If((bits == 512 && !Avx512F.IsSupported) || (bits == 256 && !Avx2.IsSupported),
            $"No {bits}-bit registers.");
        switch (bits)
        {
            case 512:
                kernel.Run<Lanes512>();
                break;
            case 256:
                kernel.Run<Lanes256>();
                break;
            default:
                kernel.Run<Lanes128>();
                break;
        }
    }
}
