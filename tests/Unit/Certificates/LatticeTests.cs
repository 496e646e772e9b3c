using Ergodic.Numerics;
using Ergodic.Validation;

namespace Ergodic.Tests;

/// <summary>The lattice's shortcuts against Schur's recursion, taken one order at a time.</summary>
public class LatticeTests
{
    /// <summary>
    /// Against Schur's recursion in double-double on the same numbers, which leaves the lattice's own error.
    /// </summary>
    [Theory]
    [InlineData(0.01, 0.04, 1e6)]
    [InlineData(0.1, 0.4, 1e6)]
    [InlineData(0.2, 0.3, 1)]
    [InlineData(0, 0.45, 1)]
    public void The_lattice_takes_no_shortcut_where_it_would_cost_digits(double low, double high, double variance)
    {
        double[] sequence = OfBand(low, high, variance, 1e-8);
        DoubleDouble[] forward = [.. sequence.Select(value => (DoubleDouble)value)], backward = [.. forward];
        for (int order = 1; order < sequence.Length; order++)
        {
            DoubleDouble k = forward[order] / backward[0];
            for (int i = order; i < sequence.Length; i++)
            {
                (forward[i], backward[i - order]) =
                    (forward[i] - (k * backward[i - order]), backward[i - order] - (k * forward[i]));
            }
        }

        Near.Relative(Math.Sqrt(backward[0].High), Lattice.Of(sequence)!.Deviations[^1], 1e-7);
    }

    /// <summary>The condition is 2.5e10, so one rounding is worth about 3e-6 of an error's deviation.</summary>
    [Fact]
    public void The_shortcuts_add_less_than_one_rounding_to_the_errors_of_prediction()
    {
        Process band = Process.PsdTable([0.1, 0.3], [5, 5], FrequencyUnit.Hertz, sides: 1);
        double[] sequence = OfBand(0.1, 0.3, 1, 1e-10), forward = [.. sequence], backward = [.. sequence];
        double[] ahead = Process.Sum(band, Process.White(1e-5)).Sample(1, 1024, 1), behind = [.. ahead];
        double[] errors = new double[ahead.Length];
        Lattice.Of(sequence)!.PredictionErrors(ahead, errors);
        double variance = sequence[0];
        for (int order = 1; order < ahead.Length; order++)
        {
            double k = forward[order] / variance;
            variance *= (1 - k) * (1 + k);
            Reflect(k, forward.AsSpan(order), backward);
            Reflect(k, ahead.AsSpan(order), behind);
        }

        Near.Absolute(ahead, errors, 3e-6 * Math.Sqrt(variance));
    }

    private static double[] OfBand(double low, double high, double variance, double floor) =>
        Bench.Series(1025, k => variance * (k == 0
            ? 1 + floor
            : (double.SinPi(2 * high * k) - double.SinPi(2 * low * k)) / (Math.Tau * k * (high - low))));

    private static void Reflect(double k, Span<double> forward, Span<double> backward)
    {
        for (int i = 0; i < forward.Length; i++)
        {
            (forward[i], backward[i]) = (forward[i] - (k * backward[i]), backward[i] - (k * forward[i]));
        }
    }
}
