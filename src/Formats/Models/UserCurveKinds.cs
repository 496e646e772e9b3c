using static Ergodic.Formats.ModelField;

namespace Ergodic.Formats;

/// <summary>A user's own spectrum or autocovariance, as a table or a formula.</summary>
internal static class UserCurveKinds
{
    private static readonly ModelField Unit =
        new("frequencyUnit", FieldType.Choice("Hz", "rad/s"), "the unit of frequency, which the density is per");
    private static readonly ModelField Sides =
        new("sides", FieldType.Choice("1", "2"), "1 if the area from 0 up is the variance, 2 if it is half");

    public static ModelKind[] All =>
    [
        new("psd-table", "A spectrum through breakpoints, zero outside them",
            [
                .. TableOf("[frequency, density]"),
                Unit,
                Sides,
                new("interpolation", FieldType.Choice("log-log", "linear"),
                    "the axes on which the points are joined straight", byDefault: "\"log-log\""),
            ],
            "\"points\": [[2, 0.01], [8, 0.04], [20, 0.04], [45, 0.007]],\n\"frequencyUnit\": \"Hz\",\n\"sides\": 1",
            f => OfTable(f, f.Text("frequencyUnit"), (frequencies, densities) => Process.PsdTable(
                frequencies, densities, UnitOf(f), SidesOf(f),
                    f.Text("interpolation") == "linear" ? TableInterpolation.Linear : TableInterpolation.LogLog))),

        new("psd-formula", "A spectrum given by a formula",
            [
                new("formula", FieldType.Text, "the density, in f for Hz or in w for rad/s"),
                Unit,
                Sides,
                Number("low", "the density is zero below this frequency", byDefault: "0"),
                Number("high", "the density is zero above this frequency", optional: true),
            ],
            "\"formula\": \"2 / (1 + (f/3)^2)^(4/3)\",\n\"frequencyUnit\": \"Hz\",\n\"sides\": 1",
            f => Process.PsdFormula(f.Text("formula"), UnitOf(f), SidesOf(f), f.Number("low"),
                f.OptionalNumber("high") ?? double.PositiveInfinity)),

        new("acf-table", "An autocovariance straight between points, from lag 0",
            TableOf("[lag in seconds, autocovariance]"),
            "\"points\": [[0, 4], [0.5, 2], [1, 0.8], [2, 0]]",
            f => OfTable(f, "s", Process.AcfTable)),

        new("acf-formula", "An autocovariance given by a formula",
            [new("formula", FieldType.Text, "the autocovariance at a lag of t seconds, for t from 0 up")],
            "\"formula\": \"4 * exp(-t^1.5)\"",
            f => Process.AcfFormula(f.Text("formula"))),
    ];

    private static ModelField[] TableOf(string row) =>
    [
        new("points", FieldType.Rows, $"rows of {row}", optional: true),
        new("file", FieldType.File, "a table that holds the points, relative to the model file", optional: true),
        new("columns", FieldType.Numbers, "which two columns to take, counted from 1, where there are more",
            optional: true),
    ];

    private static FrequencyUnit UnitOf(FieldValues f) =>
        f.Text("frequencyUnit") == "Hz" ? FrequencyUnit.Hertz : FrequencyUnit.RadiansPerSecond;

    private static int SidesOf(FieldValues f) => f.Text("sides") == "1" ? 1 : 2;

    private static Process OfTable(FieldValues f, string unit, Func<double[], double[], Process> factory)
    {
        NumberTable? table = f.Either("points", "file") == "file" ? f.Table("file") : null;
        IReadOnlyList<double[]> rows = table?.Rows ?? f.Rows("points");
        int width = rows[0].Length;
        double[] columns = f.Has("columns") ? f.Numbers("columns")
            : width == 2 ? [1, 2]
            : throw Require.Refusal(
                $"The table needs 2 columns, and has",
                $"{width}.{(width > 2 ? " Say which to take, as in \"columns\": [1, 2]." : "")}");
        if (columns.Length != 2 || columns[0] == columns[1]
            || columns.Any(column => !double.IsInteger(column) || column < 1 || column > width))
        {
            throw Require.Refusal($"'columns' must be two different whole numbers from 1 to {width}.");
        }

        RequireUnit(table?.Units[(int)columns[0] - 1], unit);
        return factory(
            [.. rows.Select(row => row[(int)columns[0] - 1])], [.. rows.Select(row => row[(int)columns[1] - 1])]);
    }

    /// <summary>A header that names another unit is the one sign of a wrong axis that can be caught.</summary>
    public static void RequireUnit(string? stated, string unit)
    {
        string[] units = ["Hz", "kHz", "MHz", "rad/s", "rpm", "s", "ms", "us", "µs", "min", "h"];
        if (units.Contains(stated, StringComparer.OrdinalIgnoreCase)
            && !unit.Equals(stated, StringComparison.OrdinalIgnoreCase))
        {
            throw Require.Refusal(
                $"The table's header says {stated}, and the model reads that column as {unit}. Make the two agree.");
        }
    }
}
