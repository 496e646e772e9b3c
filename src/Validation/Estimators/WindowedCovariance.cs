using System.Numerics;
using Ergodic.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Ergodic.Validation;

/// <summary>
/// The second moments of the Fourier coefficients of tapered segments, from a model's autocovariance.
/// </summary>
internal sealed class WindowedCovariance
{
    private readonly double[] taper, overlap;

    public WindowedCovariance(double[] taper)
    {
        this.taper = taper;
        var products = new LagProducts(taper.Length);
        products.Add(taper, hasGaps: false);
        overlap = products.Sums;
    }

    /// <summary>E|X[k]|², which is the expected value of Welch's estimate.</summary>
    public double[] Power(double[] sequence, bool removeMean)
    {
        double[] power = Array.ConvertAll(Between(sequence, 0), value => value.Real);
        if (!removeMean)
        {
            return power;
        }

        // X − mean·W has the power E|X|² − 2Re(W̄·E[X·mean]) + |W|²·E[mean²].
        int length = taper.Length;
        double[] withMean = new double[length];
        withMean[0] = sequence.Take(length).Sum() / length;
        for (int t = 1; t < length; t++)
        {
            withMean[t] = withMean[t - 1] + ((sequence[t] - sequence[length - t]) / length);
        }

        Complex[] window = Transform(taper),
            cross = Transform([.. taper.Zip(withMean, (weight, covariance) => weight * covariance)]);
        double ofMean = withMean.Average();
        return
        [
            .. power.Select((value, k) =>
                value + (Complex.Conjugate(window[k]) * ((window[k] * ofMean) - (2 * cross[k]))).Real),
        ];
    }

    /// <summary>E[X′[k]·X̄[k]] for a segment X′ that starts <paramref name="shift"/> samples after X.</summary>
    public Complex[] Between(ReadOnlySpan<double> sequence, int shift)
    {
        int length = taper.Length;
        double[] folded = new double[length];
        for (int offset = 1 - length; offset < length; offset++)
        {
            folded[offset < 0 ? offset + length : offset] +=
                sequence[Math.Abs(shift + offset)] * overlap[Math.Abs(offset)];
        }

        return Transform(folded);
    }

    private static Complex[] Transform(double[] values)
    {
        if (int.IsPow2(values.Length))
        {
            return RealFft.Forward([.. values, 0, 0]).ToArray();
        }

        Complex[] bins = Array.ConvertAll(values, value => (Complex)value);
        Fourier.Forward(bins, FourierOptions.Matlab);
        return bins[..((values.Length / 2) + 1)];
    }
}
