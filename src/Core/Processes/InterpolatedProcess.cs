using Ergodic.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// Klöckner's noise: independent knots at the multiples of <paramref name="period"/> seconds, joined by a kernel.
    /// Its variance varies between knots, so it is not stationary. See also <see cref="ContinuousNoise"/>.
    /// </summary>
    public static Process Interpolated(Distribution distribution, double period, InterpolationKernel kernel)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        ArgumentNullException.ThrowIfNull(kernel);
        return new InterpolatedProcess(distribution, Require.Positive(period), kernel);
    }
}

internal sealed class InterpolatedProcess(Distribution distribution, double period, InterpolationKernel kernel)
    : EvolvingProcess(new(
        ("kind", "interpolated"),
        ("distribution", distribution.Definition),
        ("period", period),
        ("kernel", kernel.Name),
        ("halfWidth", kernel is SincKernel or CustomKernel ? kernel.HalfWidth : null)))
{
    public override bool IsGaussian => distribution is NormalDistribution;

    /// <summary>The law of each knot, about <see cref="Process.Offsets"/>.</summary>
    internal Distribution Distribution => distribution;

    internal double PeriodSeconds => period;

    internal InterpolationKernel Kernel => kernel;

    internal override double IntrinsicMean(int channel) => distribution.Mean;

    internal override Matrix<double> CovarianceAt(double first, double second, double? dt)
    {
        KnotPosition one = KnotPosition.Of(first, period), other = KnotPosition.Of(second, period);
        (int low, int high) = kernel.KnotsAt(one.Phase);
        double overlap = 0;
        for (int i = low; i <= high; i++)
        {
            overlap += kernel.Value(one.Phase - i) * kernel.Value(other.Phase + (other.Knot - one.Knot - i));
        }

        // Times that share no knot are independent even where the variance is infinite.
        return Matrix<double>.Scalar(overlap == 0 ? 0 : distribution.Variance * overlap);
    }

    internal override Sampler DirectSampler(TimeGrid grid, CancellationToken cancellation) =>
        new InterpolatedSampler(this, grid);
}
