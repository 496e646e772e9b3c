namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// The signal whose power spectral density runs through the given points, and is zero outside them.
    /// The variance is the area under the curve on its own axis, doubled when <paramref name="sides"/> is 2.
    /// </summary>
    public static Process PsdTable(
        double[] frequencies, double[] densities, FrequencyUnit frequencyUnit, int sides,
            TableInterpolation interpolation = TableInterpolation.LogLog)
    {
        var table = new Breakpoints(frequencies, densities, "frequency", mostPoints: 100_000);
        if (Array.FindIndex(densities, density => density < 0) is >= 0 and int row)
        {
            throw Require.Refusal(
                $"A spectrum cannot be negative, but point {row + 1} is {densities[row]} at {frequencies[row]}",
                $"{frequencyUnit.Word()}. If the table is in decibels, convert it to power.");
        }

        double scale = frequencyUnit.PerHertz(), gain = Require.InRange(sides, 1, 2) * scale;
        return new SpectrumProcess(
            new(("kind", "psd-table"), ("points", table.Rows), ("frequencyUnit", frequencyUnit.Word()),
                ("sides", sides), ("interpolation", interpolation.Word())),
            hertz => gain * table.At(scale * hertz, interpolation),
            (table.Places[0] / scale, table.Places[^1] / scale),
            table.Places.Select(frequency => frequency / scale));
    }
}
