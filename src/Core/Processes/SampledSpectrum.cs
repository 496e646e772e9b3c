using System.Runtime.CompilerServices;

namespace Ergodic;

/// <summary>The spectrum of a model's samples, summed from its autocovariance, for kinds that have no formula for it.</summary>
internal static class SampledSpectrum
{
    private const int Lags = 1 << 16;

    private static readonly ConditionalWeakTable<Process, Tuple<double, double[]>> LastSequence = [];

    /// <summary>S(ω) with aliasing, and zero above the Nyquist frequency. The later half of the lags is tapered.</summary>
    public static double At(Process process, double omega, double dt)
    {
        if (!LastSequence.TryGetValue(process, out Tuple<double, double[]>? known) || known.Item1 != dt)
        {
            LastSequence.AddOrUpdate(process, known = new(dt, process.AutocovarianceSequence(dt, Lags)));
        }

        double[] sequence = known.Item2;
        double sum = sequence[0];
        for (int lag = 1; lag < Lags; lag++)
        {
            double taper = lag < Lags / 2 ? 1 : (1 - double.CosPi(2.0 * lag / Lags)) / 2;
            sum += sequence[lag] == 0 ? 0 : 2 * taper * sequence[lag] * Math.Cos(omega * dt * lag);
        }

        return omega * dt <= Math.PI * (1 + 1e-12) ? Math.Max(0, sum * dt) : 0;
    }
}
