using static Ergodic.Formats.ModelField;

namespace Ergodic.Formats;

/// <summary>The spectra that standards and datasheets name.</summary>
internal static class NamedSpectrumKinds
{
    private const string GustExample = "\"sigma\": 1.5,\n\"length\": 533,\n\"speed\": 70,\n\"axis\": \"vertical\"";

    private static readonly ModelField[] Gust =
    [
        ModelKind.Sigma,
        Number("length", "the scale length, as MIL-F-8785C states it", "m"),
        Number("speed", "the airspeed", "m/s"),
        new("axis", FieldType.Choice("longitudinal", "lateral", "vertical"), "the component of the gust"),
    ];

    public static ModelKind[] All =>
    [
        new("dryden", "Turbulence in flight, with a rational spectrum",
            Gust,
            GustExample,
            f => Process.Dryden(f.Number("sigma"), f.Number("length"), f.Number("speed"), Axis(f))),

        new("von-karman", "Turbulence in flight, falling as f^(-5/3)",
            Gust,
            GustExample,
            f => Process.VonKarman(f.Number("sigma"), f.Number("length"), f.Number("speed"), Axis(f))),

        new("kaimal", "Wind turbulence: 4 sigma^2 (L/V)/(1 + 6 f L/V)^(5/3) per hertz",
            [ModelKind.Sigma, Number("length", "the integral scale L", "m"),
                Number("speed", "the mean wind speed V", "m/s")],
            "\"sigma\": 2,\n\"length\": 340,\n\"speed\": 12",
            f => Process.Kaimal(f.Number("sigma"), f.Number("length"), f.Number("speed"))),

        new("jonswap", "The elevation of a wind sea",
            [
                Number("significantHeight", "Hs, four standard deviations", "m"),
                Number("peakPeriod", "Tp, one over the peak frequency", "s"),
                Number("gamma", "the peak enhancement; 1 is Pierson-Moskowitz", byDefault: "3.3"),
            ],
            "\"significantHeight\": 3,\n\"peakPeriod\": 8",
            f => Process.Jonswap(f.Number("significantHeight"), f.Number("peakPeriod"), f.Number("gamma"))),

        new("iso-8608", "The height of a road under a moving wheel",
            [
                new("class", FieldType.Choice("A", "B", "C", "D", "E", "F", "G", "H"),
                    "the road's class, A the smoothest", optional: true),
                Number("roughness", "the density at 0.1 cycles/m, instead of class", "m^3", optional: true),
                Number("speed", "the vehicle's speed; at 1, time is distance", "m/s"),
                Number("low", "the start of the band", "cycles/m", "0.011"),
                Number("high", "the end of the band", "cycles/m", "2.83"),
            ],
            "\"class\": \"C\",\n\"speed\": 15",
            f => f.Either("class", "roughness") == "class"
                ? Process.Iso8608(f.Text("class")[0], f.Number("speed"), f.Number("low"), f.Number("high"))
                : Process.Iso8608(f.Number("roughness"), f.Number("speed"), f.Number("low"), f.Number("high"))),

        new("kanai-tajimi", "Ground acceleration in an earthquake",
            [ModelKind.Sigma, Number("omega", "the soil's natural frequency", "rad/s"),
                Number("zeta", "the soil's damping ratio")],
            "\"sigma\": 1,\n\"omega\": 15.6,\n\"zeta\": 0.6",
            f => Process.KanaiTajimi(f.Number("sigma"), f.Number("omega"), f.Number("zeta"))),

        new("power-law", "Coloured noise: f^(-alpha) over a band",
            [
                ModelKind.Sigma,
                Number("alpha", "the exponent: 0 is flat, 1 pink, 2 red"),
                Number("lowHz", "the start of the band; 0 only if alpha is below 1", "Hz"),
                Number("highHz", "the end of the band", "Hz"),
            ],
            "\"sigma\": 1,\n\"alpha\": 1,\n\"lowHz\": 0.01,\n\"highHz\": 50",
            f => Process.PowerLaw(f.Number("sigma"), f.Number("alpha"), f.Number("lowHz"), f.Number("highHz"))),

        new("imu", "An inertial sensor: white noise, a Gauss-Markov bias and a random walk",
            [
                Number("noiseDensity", "N, the Allan deviation at 1 s; samples have the variance N^2/dt",
                    "unit/sqrt(Hz)", "0"),
                Number("biasSigma", "the bias's standard deviation", byDefault: "0"),
                Number("biasTau", "the bias's correlation time", "s", "0"),
                Number("randomWalk", "K, for a walk of variance K^2 t", "unit/sqrt(s)", "0"),
            ],
            "\"noiseDensity\": 0.005,\n\"biasSigma\": 0.002,\n\"biasTau\": 100,\n\"randomWalk\": 0.0001",
            f => Process.Imu(
                f.Number("noiseDensity"), f.Number("biasSigma"), f.Number("biasTau"), f.Number("randomWalk"))),
    ];

    private static GustAxis Axis(FieldValues f) => Enum.Parse<GustAxis>(f.Text("axis"), ignoreCase: true);
}
