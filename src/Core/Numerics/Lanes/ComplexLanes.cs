using System.Runtime.CompilerServices;

namespace Ergodic.Numerics;

/// <summary>A complex number a lane. Offsets count doubles, and are unchecked.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct ComplexLanes<T>(T real, T imaginary)
    where T : struct, ILanes<T>
{
    public readonly T Real = real, Imaginary = imaginary;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> operator +(ComplexLanes<T> left, ComplexLanes<T> right) =>
        new(left.Real + right.Real, left.Imaginary + right.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> operator -(ComplexLanes<T> left, ComplexLanes<T> right) =>
        new(left.Real - right.Real, left.Imaginary - right.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> left, ComplexLanes<T> right) =>
        new(
            (left.Real * right.Real) - (left.Imaginary * right.Imaginary),
            (left.Real * right.Imaginary) + (left.Imaginary * right.Real));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> operator *(T factor, ComplexLanes<T> value) =>
        new(factor * value.Real, factor * value.Imaginary);

    /// <summary>From an array of real parts and one of imaginary parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> Load(ref double reals, ref double imaginaries, int offset) =>
        new(T.Load(in reals, offset), T.Load(in imaginaries, offset));

    /// <summary>From an array in which the parts alternate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> Load(ref double pairs, int offset)
    {
        (T real, T imaginary) = T.Unzip(T.Load(in pairs, offset), T.Load(in pairs, offset + T.Count));
        return new(real, imaginary);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref double reals, ref double imaginaries, int offset)
    {
        T.Store(Real, ref reals, offset);
        T.Store(Imaginary, ref imaginaries, offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref double pairs, int offset)
    {
        (T low, T high) = T.Zip(Real, Imaginary);
        T.Store(low, ref pairs, offset);
        T.Store(high, ref pairs, offset + T.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<T> TimesMinusI() => new(Imaginary, default(T) - Real);

    /// <summary>The conjugates, in the opposite order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<T> Mirror() => new(T.Reverse(Real), default(T) - T.Reverse(Imaginary));
}
