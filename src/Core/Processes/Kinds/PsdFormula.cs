using Ergodic.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// The signal whose power spectral density is a formula in <c>f</c> (hertz) or <c>w</c> (rad/s) between two
    /// frequencies of that unit. The variance is the area under the curve on its own axis, doubled when
    /// <paramref name="sides"/> is 2.
    /// </summary>
    public static Process PsdFormula(
        string formula, FrequencyUnit frequencyUnit, int sides, double low = 0, double high = double.PositiveInfinity)
    {
        string unit = frequencyUnit.Word();
        Func<double, double> density =
            Formula.Parse(formula, frequencyUnit == FrequencyUnit.Hertz ? ["f"] : ["w", "omega", "ω"]);
        double scale = frequencyUnit.PerHertz(), gain = Require.InRange(sides, 1, 2) * scale;
        RequireBand(low, high);
        (double X, double Value)[] scan = PeakScan.Values(density, low, high);
        double rounding = 1e-15 * scan.Select(point => point.X * point.Value).DefaultIfEmpty().Max();
        Array.ForEach(scan, point => Checked(point.X, point.Value));
        return new SpectrumProcess(
            new(("kind", "psd-formula"), ("formula", formula), ("frequencyUnit", unit), ("sides", sides), ("low", low),
                ("high", double.IsFinite(high) ? high : null)),
            hertz => gain * At(scale * hertz),
            (low / scale, high / scale),
            PeakScan.Peaks(scan).Select(frequency => frequency / scale));

        // A ratio such as sin(f)/f has only a limit at zero.
        double At(double x) => density(x) is var value && x == 0 && double.IsNaN(value) ? At(1e-30) : Checked(x, value);

        double Checked(double x, double value) =>
            double.IsNaN(value) || value * x < -rounding
                ? throw Require.Refusal(
                    $"A spectrum is a number, 0 or more, but 'formula' gives {value:G4} at {x:G6} {unit}.",
                    $"Correct it, or keep that frequency out with 'low' and 'high'.")
                : Math.Max(0, value);
    }

    private static void RequireBand(double low, double high)
    {
        if (!(high > Require.NonNegative(low)))
        {
            throw Require.Refusal($"A band must end above its start, but runs from {low} to {high}.");
        }
    }
}
