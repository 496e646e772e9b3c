using static Ergodic.Formats.ModelField;

namespace Ergodic.Formats;

/// <summary>The kinds that are given by a covariance, a filter or a recipe.</summary>
internal static class BasicKinds
{
    private static readonly ModelField Sigma = ModelKind.Sigma;
    private static readonly ModelField Tau = Number("tau", "the correlation time", "s");
    private static readonly ModelField Hurst = Number("hurst", "the Hurst exponent, between 0 and 1");
    private static readonly ModelField SigmaAtOneSecond = Number("sigma", "the standard deviation after one second");
    private static readonly ModelField A = new("A", FieldType.Matrix, "the state matrix, which must be stable", "1/s");
    private static readonly ModelField C =
        new("C", FieldType.Matrix, "a row for each channel, a column for each state");

    public static ModelKind[] All =>
    [
        new("white", "Independent samples, normal or of any distribution",
            [
                Number("sigma", "the standard deviation of normal samples", optional: true),
                new(
                    "distribution",
                    FieldType.Distribution,
                    "the samples' distribution, instead of sigma",
                    optional: true),
            ],
            "\"sigma\": 1",
            f => f.Either("sigma", "distribution") == "sigma"
                ? Process.White(f.Number("sigma"))
                : Process.White(f.Distribution("distribution"))),

        new("exponential", "Gauss-Markov noise: R(t) = sigma^2 exp(-|t|/tau)",
            [Sigma, Tau],
            "\"sigma\": 1.5,\n\"tau\": 2.5",
            f => Process.Exponential(f.Number("sigma"), f.Number("tau"))),

        new("damped-cosine", "A resonance: R(t) = sigma^2 exp(-|t|/tau) cos(omega t)",
            [Sigma, Tau, Number("omega", "the angular frequency", "rad/s")],
            "\"sigma\": 1,\n\"tau\": 2,\n\"omega\": 6",
            f => Process.DampedCosine(f.Number("sigma"), f.Number("tau"), f.Number("omega"))),

        new("transfer-function", "Unit white noise through a filter, given by polynomials in s",
            Ratio("s"),
            "\"numerator\": [3, 1],\n\"denominator\": [1, 2, 5]",
            f => Process.TransferFunction(f.Numbers("numerator"), f.Numbers("denominator"))),

        new("zeros-poles", "Unit white noise through a filter, given by its roots",
            [
                new("zeros", FieldType.Roots, "each a number or [re, im], conjugates listed", "rad/s", "[]"),
                new(
                    "poles",
                    FieldType.Roots,
                    "each a number or [re, im], conjugates listed, real parts negative",
                    "rad/s"),
                Number("gain", "the factor before prod(s - zero)/prod(s - pole)", byDefault: "1"),
            ],
            "\"zeros\": [-0.5],\n\"poles\": [[-1, 2], [-1, -2]],\n\"gain\": 3",
            f => Process.ZerosPoles(f.Roots("zeros"), f.Roots("poles"), f.Number("gain"))),

        new("rational-spectrum", "A two-sided S(omega) that is a ratio of polynomials in omega^2",
            Ratio("omega^2"),
            "\"numerator\": [9, 1],\n\"denominator\": [1, -6, 25]",
            f => Process.RationalSpectrum(f.Numbers("numerator"), f.Numbers("denominator"))),

        new("state-space", "dx/dt = Ax + Bu, y = Cx + Du, on unit white noises u",
            [
                A,
                new("B", FieldType.Matrix, "a row for each state, a column for each noise"),
                C,
                new(
                    "D",
                    FieldType.Matrix,
                    "the feedthrough; with it, samples are averages over their step",
                    optional: true),
            ],
            "\"A\": [[0, 1], [-5, -2]],\n\"B\": [[0], [1]],\n\"C\": [[1, 3]]",
            f => OfMatrices(f, Process.StateSpace)),

        new("state-covariance", "R(t) = D delta(t) + C exp(At) B for t > 0",
            [
                A,
                new("B", FieldType.Matrix, "a row for each state, a column for each channel"),
                C,
                new(
                    "D",
                    FieldType.Matrix,
                    "the weight of delta(t); with it, samples are averages over their step",
                    optional: true),
            ],
            "\"A\": [[-1]],\n\"B\": [[1.5]],\n\"C\": [[1]],\n\"D\": [[1]]",
            f => OfMatrices(f, Process.StateCovariance)),

        new("sum", "Independent models added",
            [new("terms", FieldType.Models, "the models, all with the same number of channels")],
            """
            "terms": [
              {"kind": "exponential", "sigma": 1, "tau": 10},
              {"kind": "white", "sigma": 0.2}
            ]
            """,
            f => Process.Sum(f.Models("terms"))),

        new("matern", "The Matern covariance, with argument sqrt(2 nu)|t|/tau",
            [Sigma, Tau, Number("nu", "the smoothness; 0.5 is the exponential kind")],
            "\"sigma\": 1,\n\"tau\": 2,\n\"nu\": 1.5",
            f => Process.Matern(f.Number("sigma"), f.Number("tau"), f.Number("nu"))),

        new("squared-exponential", "Infinitely smooth noise: R(t) = sigma^2 exp(-t^2/(2 tau^2))",
            [Sigma, Tau],
            "\"sigma\": 1,\n\"tau\": 0.5",
            f => Process.SquaredExponential(f.Number("sigma"), f.Number("tau"))),

        new("fractional-gaussian", "Noise with long memory, defined per sample",
            [Sigma, Hurst],
            "\"sigma\": 1,\n\"hurst\": 0.8",
            f => Process.FractionalGaussian(f.Number("sigma"), f.Number("hurst"))),

        new("brownian", "A random walk from zero, of variance sigma^2 t",
            [SigmaAtOneSecond],
            "\"sigma\": 1",
            f => Process.Brownian(f.Number("sigma"))),

        new("fractional-brownian", "A walk from zero, of variance sigma^2 t^(2 hurst)",
            [SigmaAtOneSecond, Hurst],
            "\"sigma\": 1,\n\"hurst\": 0.7",
            f => Process.FractionalBrownian(f.Number("sigma"), f.Number("hurst"))),

        new("covariance-matrix", "A record of fixed length with any covariance",
            [
                new("matrix", FieldType.Matrix, "entry [i][j] is the covariance of samples i and j", optional: true),
                new(
                    "file",
                    FieldType.File,
                    "a table that holds the matrix, relative to the model file",
                    optional: true),
            ],
            "\"matrix\": [[4, 2, 1], [2, 3, 1], [1, 1, 2]]",
            f => Process.CovarianceMatrix(f.Either("matrix", "file") == "matrix"
                ? f.Matrix("matrix")
                : FieldValues.Rectangle(f.Table("file").Rows))),

        new("interpolated", "Independent knots joined by a kernel: noise that is a function of time",
            [
                new("distribution", FieldType.Distribution, "the knots' distribution"),
                Number("period", "the time between knots", "s"),
                new("kernel", FieldType.Choice("hold", "linear", "sinc"), "how the knots are joined"),
                new(
                    "halfWidth",
                    FieldType.Integer,
                    "how far a sinc kernel reaches; the others reach one period",
                    "periods",
                    "5"),
            ],
            """
            "distribution": {"name": "normal", "mean": 0, "sigma": 1},
            "period": 0.5,
            "kernel": "linear"
            """,
            f => Process.Interpolated(f.Distribution("distribution"), f.Number("period"), f.Text("kernel") switch
            {
                "hold" => InterpolationKernel.Hold,
                "linear" => InterpolationKernel.Linear,
                _ => InterpolationKernel.Sinc(f.Integer("halfWidth")),
            })),
    ];

    private static ModelField[] Ratio(string variable) =>
    [
        new("numerator", FieldType.Numbers, $"coefficients in falling powers of {variable}"),
        new("denominator", FieldType.Numbers, $"coefficients in falling powers of {variable}"),
    ];

    /// <summary>A flat list can fit one way only, as the number of states and of channels dictate.</summary>
    private static Process OfMatrices(FieldValues f, Func<double[,], double[,], double[,], double[,]?, Process> factory)
    {
        double[,] a = f.Matrix("A");
        bool oneState = a.Length == 1;
        double[,] c = f.Matrix("C", flatIsColumn: oneState);
        double[,]? d = f.Has("D") ? f.Matrix("D", flatIsColumn: c.GetLength(0) > 1) : null;

        // As in MATLAB, a lone 0 is no feedthrough, whatever the shape.
        return factory(a, f.Matrix("B", flatIsColumn: !oneState), c, d is { Length: 1 } && d[0, 0] == 0 ? null : d);
    }
}
