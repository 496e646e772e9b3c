using static Ergodic.Formats.ModelField;

namespace Ergodic.Formats;

/// <summary>The distributions that a model file can name.</summary>
internal static class DistributionKinds
{
    private static readonly ModelField Min = Number("min", "the lower bound", byDefault: "0");
    private static readonly ModelField Max = Number("max", "the upper bound", byDefault: "1");
    private static readonly ModelField Count = new("n", FieldType.Integer, "how many uniform numbers, up to 1000");

    public static ModelKind[] All { get; } =
    [
        new("uniform", "Uniform between two bounds",
            [Min, Max],
            "\"min\": -1, \"max\": 1",
            f => Distribution.Uniform(f.Number("min"), f.Number("max"))),

        new("normal", "Normal",
            [Number("mean", "the mean", byDefault: "0"), Number("sigma", "the standard deviation", byDefault: "1")],
            "\"mean\": 0, \"sigma\": 1",
            f => Distribution.Normal(f.Number("mean"), f.Number("sigma"))),

        new("truncated-normal", "A normal kept only between two bounds",
            [
                Number("mean", "the mean before truncation", byDefault: "0"),
                Number("sigma", "the standard deviation before truncation", byDefault: "1"),
                Number("min", "the lower bound, if any", optional: true),
                Number("max", "the upper bound, if any", optional: true),
            ],
            "\"mean\": 0, \"sigma\": 1, \"min\": -2, \"max\": 2",
            f => Distribution.TruncatedNormal(
                f.Number("mean"),
                f.Number("sigma"),
                f.OptionalNumber("min") ?? double.MinValue,
                f.OptionalNumber("max") ?? double.MaxValue)),

        new("lognormal", "The exponential of a normal",
            [
                Number("mu", "the mean of the logarithm", byDefault: "0"),
                Number("sigma", "the standard deviation of the logarithm"),
            ],
            "\"mu\": 0, \"sigma\": 0.5",
            f => Distribution.Lognormal(f.Number("mu"), f.Number("sigma"))),

        new("exponential", "Exponential",
            [Number("rate", "the inverse of the mean", byDefault: "1")],
            "\"rate\": 2",
            f => Distribution.Exponential(f.Number("rate"))),

        new("weibull", "Weibull: x is exceeded with probability exp(-(x/scale)^shape)",
            [
                Number("shape", "the exponent; 2 is Rayleigh's distribution"),
                Number("scale", "the scale", byDefault: "1"),
            ],
            "\"shape\": 2, \"scale\": 8",
            f => Distribution.Weibull(f.Number("shape"), f.Number("scale"))),

        new("cauchy", "Cauchy-Lorentz, which has no mean and infinite variance",
            [
                Number("location", "the median", byDefault: "0"),
                Number("scale", "half the distance between the quartiles", byDefault: "1"),
            ],
            "\"location\": 0, \"scale\": 1",
            f => Distribution.Cauchy(f.Number("location"), f.Number("scale"))),

        new("irwin-hall", "The sum of n uniform numbers on (0, 1)",
            [Count],
            "\"n\": 12",
            f => Distribution.IrwinHall(f.Integer("n"))),

        new("bates", "The mean of n uniform numbers between two bounds",
            [Count, Min, Max],
            "\"n\": 20, \"min\": -1, \"max\": 1",
            f => Distribution.Bates(f.Integer("n"), f.Number("min"), f.Number("max"))),

        new("discrete", "Listed values with their probabilities",
            [
                new("values", FieldType.Numbers, "the values, in any order"),
                new("probabilities", FieldType.Numbers, "one for each value, summing to 1"),
            ],
            "\"values\": [-1, 1], \"probabilities\": [0.5, 0.5]",
            f => Distribution.Discrete(f.Numbers("values"), f.Numbers("probabilities"))),
    ];
}
