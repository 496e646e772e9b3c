using System.Numerics;
using Ergodic.Numerics;

namespace Ergodic.Validation;

/// <summary>
/// Durbin and Levinson's recursion to its full order, in O(n log² n) rather than O(n²).
/// </summary>
/// <remarks>
/// Each order turns the forward and backward prediction errors (f, b) into (f − kb, b − kf) and slides one past the other.
/// Run on the autocovariance, as Schur did, this finds each reflection k; run on data it gives the innovations.
/// A run of h orders is a 2 × 2 matrix of polynomials, [d̃ c̃; c d] with ~ for reversal, which one FFT applies. So each
/// half of the orders is done on half of the data, and the first half's matrix carries the rest across.
/// </remarks>
internal sealed class Lattice
{
    private const int PlainOrders = 32;

    private readonly double[] reflections, deviations;

    // For each split, numbered as in a binary heap, the spectra of its first half's c and d.
    private readonly (double[] C, double[] D)[] splits;
    private double variance;

    private Lattice(int orders, double variance)
    {
        (reflections, deviations, this.variance) = (new double[orders], new double[orders + 1], variance);
        splits = new (double[], double[])[Math.Max(1, orders / PlainOrders)];
        deviations[0] = Math.Sqrt(variance);
    }

    /// <summary>The deviation of the error in predicting each sample from all before it.</summary>
    public ReadOnlySpan<double> Deviations => deviations;

    /// <summary>The lattice of an autocovariance at lags 0 to a power of two, or null if it is not positive definite.</summary>
    public static Lattice? Of(double[] autocovariance)
    {
        var lattice = new Lattice(autocovariance.Length - 1, autocovariance[0]);
        lattice.Learn(1, 0, autocovariance.AsSpan(1).ToArray(), autocovariance.AsSpan(..^1).ToArray());
        return lattice.deviations.All(deviation => deviation > 0) ? lattice : null;
    }

    /// <summary>Each value's error of prediction from all before it.</summary>
    public void PredictionErrors(ReadOnlySpan<double> values, Span<double> errors)
    {
        double[] forward = new double[reflections.Length], backward = new double[reflections.Length];
        values[1..].CopyTo(forward);
        values[..^1].CopyTo(backward);
        errors[0] = values[0];
        Apply(1, 0, forward, backward, errors[1..values.Length], new double[4 * (reflections.Length + 64)]);
    }

    private (double[] C, double[] D) Learn(int split, int firstOrder, Span<double> forward, Span<double> backward)
    {
        int length = forward.Length, half = length / 2;
        if (length <= PlainOrders)
        {
            return LearnPlainly(firstOrder, forward, backward);
        }

        (double[] c, double[] d) = splits[split] = Spectra(Learn(2 * split, firstOrder, forward[..half].ToArray(), backward[..half].ToArray()));
        double[] f = [.. forward, 0, 0], b = [.. backward, 0, 0];
        CarryAcross(split, f, b);
        (double[] laterC, double[] laterD) = Spectra(Learn((2 * split) + 1, firstOrder + half, f.AsSpan(half, half), b.AsSpan(0, half)));

        // The product of the two halves' matrices. Reversing a polynomial conjugates its spectrum and alternates its sign.
        Span<Complex> c1 = RealFft.Bins(c), d1 = RealFft.Bins(d), c2 = RealFft.Bins(laterC), d2 = RealFft.Bins(laterD);
        for (int k = 0; k <= half; k++)
        {
            Complex signed = k % 2 == 0 ? c2[k] : -c2[k];
            (c2[k], d2[k]) = ((signed * Complex.Conjugate(d1[k])) + (d2[k] * c1[k]), (signed * Complex.Conjugate(c1[k])) + (d2[k] * d1[k]));
        }

        return (RealFft.Inverse(laterC).ToArray(), RealFft.Inverse(laterD).ToArray());
    }

    private (double[] C, double[] D) LearnPlainly(int firstOrder, Span<double> forward, Span<double> backward)
    {
        int length = forward.Length;
        double[] c = new double[length], d = new double[length];
        d[0] = 1;
        for (int order = 0; order < length; order++)
        {
            double k = reflections[firstOrder + order] = forward[order] / variance;
            variance *= (1 - k) * (1 + k);
            deviations[firstOrder + order + 1] = Math.Sqrt(variance);
            Reflect(k, forward[order..], backward);
            for (int j = 0; j <= order; j++)
            {
                (c[j], d[order - j]) = (c[j] - (k * d[order - j]), d[order - j] - (k * c[j]));
            }
        }

        return (c, d);
    }

    private void Apply(int split, int firstOrder, Span<double> forward, Span<double> backward, Span<double> errors, Span<double> scratch)
    {
        int length = forward.Length, half = length / 2;
        if (firstOrder >= errors.Length)
        {
            return;
        }

        if (length <= PlainOrders)
        {
            for (int order = 0; order < length && firstOrder + order < errors.Length; order++)
            {
                Reflect(reflections[firstOrder + order], forward[order..], backward);
                errors[firstOrder + order] = forward[order];
            }

            return;
        }

        Span<double> f = scratch[..(length + 2)], b = scratch.Slice(length + 2, length + 2), rest = scratch[(2 * (length + 2))..];
        forward.CopyTo(f);
        backward.CopyTo(b);
        Apply(2 * split, firstOrder, forward[..half], backward[..half], errors, rest);
        CarryAcross(split, f, b);
        Apply((2 * split) + 1, firstOrder + half, f.Slice(half, half), b[..half], errors, rest);
    }

    /// <summary>Applies a split's first half. The forward errors come out in the later half, the backward in the earlier.</summary>
    private void CarryAcross(int split, Span<double> forward, Span<double> backward)
    {
        Span<Complex> f = RealFft.Forward(forward), b = RealFft.Forward(backward);
        ReadOnlySpan<Complex> c = RealFft.Bins(splits[split].C), d = RealFft.Bins(splits[split].D);
        for (int k = 0; k < f.Length; k++)
        {
            (f[k], b[k]) = ((d[k] * f[k]) + (c[k] * b[k]), (Complex.Conjugate(c[k]) * f[k]) + (Complex.Conjugate(d[k]) * b[k]));
        }

        RealFft.Inverse(forward);
        RealFft.Inverse(backward);
    }

    private static void Reflect(double k, Span<double> forward, Span<double> backward)
    {
        for (int i = 0; i < forward.Length; i++)
        {
            (forward[i], backward[i]) = (forward[i] - (k * backward[i]), backward[i] - (k * forward[i]));
        }
    }

    private static (double[] C, double[] D) Spectra((double[] C, double[] D) polynomials)
    {
        return (Padded(polynomials.C), Padded(polynomials.D));

        static double[] Padded(double[] coefficients)
        {
            double[] buffer = new double[(2 * coefficients.Length) + 2];
            coefficients.CopyTo(buffer, 0);
            RealFft.Forward(buffer);
            return buffer;
        }
    }
}
