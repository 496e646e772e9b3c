using System.Numerics;
using System.Runtime.InteropServices;
using FftFlat;

namespace Ergodic.Numerics;

/// <summary>
/// The discrete Fourier transform of real data whose length is a power of two, in place.
/// A buffer holds length + 2 doubles: the samples, or bins 0 to length/2 as complex numbers.
/// </summary>
internal static class RealFft
{
    // A plan has scratch space, so each thread keeps its own.
    [ThreadStatic]
    private static Dictionary<int, RealFourierTransform>? plans;

    /// <summary>The least power of two, at least 2, that holds this many samples.</summary>
    public static int LengthFor(long samples) =>
        checked((int)BitOperations.RoundUpToPowerOf2((ulong)Math.Max(2, samples)));

    public static Span<Complex> Bins(Span<double> buffer) => MemoryMarshal.Cast<double, Complex>(buffer);

    /// <summary>X[k] = Σ x[t]·e^(−2πikt/n).</summary>
    public static Span<Complex> Forward(Span<double> buffer) => Plan(buffer.Length - 2).Forward(buffer);

    /// <summary>x[t] = (1/n)·Σ X[k]·e^(2πikt/n), over the bins and their mirror images.</summary>
    public static Span<double> Inverse(Span<double> buffer) => Plan(buffer.Length - 2).Inverse(Bins(buffer))[..^2];

    private static RealFourierTransform Plan(int length)
    {
        plans ??= [];
        return plans.TryGetValue(length, out RealFourierTransform? plan) ? plan : plans[length] = new(length);
    }
}
