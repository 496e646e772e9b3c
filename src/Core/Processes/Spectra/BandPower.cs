using System.Numerics;
using Ergodic.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// The variance between two frequencies, without aliasing: the area under <see cref="Psd"/>.
    /// The upper one may be infinite. Only models defined per sample need <paramref name="dt"/>.
    /// </summary>
    public double BandPower(double lowHz, double highHz, double? dt = null, int channel = 0)
    {
        RequireStationary("a spectrum");
        if (!(highHz >= Require.NonNegative(lowHz)))
        {
            throw Require.Refusal($"A band must end at or above its start, but runs from {lowHz} to {highHz} Hz.");
        }

        return double.IsInfinity(highHz) && HasDeltaTerm && double.IsInfinity(Variance(null, channel))
            ? double.PositiveInfinity
            : lowHz == highHz ? 0 : Math.Max(0, PowerBetween(lowHz, highHz, Step(dt), Channel(channel)));
    }

    /// <summary>
    /// The share of the samples' variance that comes from above the Nyquist frequency, and so appears at lower ones.
    /// With a δ term it is the share that is left after averaging over the step.
    /// </summary>
    public double PowerAboveNyquist(double dt, int channel = 0)
    {
        double variance = Variance(dt, channel), nyquist = 0.5 / dt;
        if (!HasDeltaTerm)
        {
            return double.IsFinite(variance)
                ? Math.Min(1, BandPower(nyquist, double.PositiveInfinity, dt, channel) / variance)
                : 0;
        }

        double white = 2 * dt * System!.WhiteDeviation * System.WhiteDeviation;
        Curve averaged =
            Fitted(f => white
                + ((Psd(f, dt, channel) - white) * Math.Pow(double.SinPi(f * dt) / (Math.PI * f * dt), 2)), 0, nyquist,
                Landmarks(dt));
        return Math.Max(0, 1 - (averaged.Total / variance));
    }

    /// <summary>The frequencies in hertz where the spectrum has a jump, a kink, a peak or a corner.</summary>
    internal virtual IEnumerable<double> Landmarks(double? dt) =>
        (System?.Poles.Value.SelectMany(Flanks) ?? []).Concat(dt is double step ? [0.5 / step] : []);

    /// <summary>
    /// A band with less than 1e-7 of the variance is accurate to about 1e-21 of that, rather than of itself.
    /// </summary>
    internal virtual double PowerBetween(double lowHz, double highHz, double? dt, int channel) =>
        Fitted(f => Psd(f, dt, channel), lowHz, highHz, Landmarks(dt),
            1e-7 * Math.Abs(Autocovariance(0, dt, channel, channel))).Total;

    /// <summary>
    /// The one-sided spectrum per hertz of the samples, from 0 to the Nyquist frequency, for one channel without a δ
    /// term.
    /// </summary>
    internal virtual Curve? FoldedSpectrum(double dt) =>
        Fitted(f => Psd(f, dt), 0, double.PositiveInfinity, Landmarks(dt)).Folded(1 / dt);

    internal Curve Fitted(
        Func<double, double> density, double lowHz, double highHz, IEnumerable<double> landmarks, double leastArea = 0)
    {
        var fit = new CurveFit(density, lowHz, highHz, landmarks, leastArea);
        return fit.Trouble is double place
            ? throw Require.Refusal(
                $"The spectrum of this '{Kind}' model is too sharp to integrate near {place:G6} Hz. Add some damping.")
            : fit.Curve;
    }

    /// <summary>A pole's frequency in hertz, and points ever further down both sides of its peak.</summary>
    internal static IEnumerable<double> Flanks(Complex pole)
    {
        double centre = Math.Abs(pole.Imaginary) / Math.Tau,
            width = Math.Max(Math.Abs(pole.Real) / Math.Tau, 1e-15 * centre);
        yield return centre + width;
        for (; width < centre / 2; width *= 4)
        {
            yield return centre - width;
            yield return centre + width;
        }
    }
}
