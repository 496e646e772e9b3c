using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ergodic.Numerics;

/// <summary>A loop written once for registers of any width.</summary>
internal interface IKernel
{
    void Run<T>()
        where T : struct, ILanes<T>;
}

/// <summary>Runs a kernel at the widest width that the processor has.</summary>
internal static class Kernel
{
    /// <summary>Tables padded to a multiple of this suit every width.</summary>
    public const int MostLanes = 8;

    public static int Pad(int length) => (length + MostLanes - 1) / MostLanes * MostLanes;

    public static void Run<TKernel>(TKernel kernel)
        where TKernel : IKernel, allows ref struct
    {
        if (Avx512F.IsSupported)
        {
            kernel.Run<Lanes512>();
        }
        else if (Avx2.IsSupported)
        {
            kernel.Run<Lanes256>();
        }
        else if (Vector128.IsHardwareAccelerated)
        {
            kernel.Run<Lanes128>();
        }
        else
        {
            kernel.Run<OneLane>();
        }
    }
}
