using System.CommandLine;

namespace Ergodic.Cli;

/// <summary>The sampling method and its settings.</summary>
internal sealed class MethodOptions(Verb verb)
{
    private const string Trigonometric = "trig-sum";

    private readonly Option<string> name = verb.Value(
        "--method", "M", $"{string.Join(", ", SamplingMethod.All)}. The default, auto, picks the fastest exact one.");

    private readonly Option<string> coefficients = verb.Value(
        "--coefficients",
        "gaussian|random-phase",
        "For trig-sum: Gaussian coefficients (the default), or fixed amplitudes.");

    public PlanOptions Plan { get; } = new(verb);

    /// <summary>The method. A setting of trig-sum's implies that method.</summary>
    public SamplingMethod Read(Arguments given)
    {
        Option[] settings = [.. Plan.All, coefficients];
        SamplingMethod method =
            SamplingMethod.Named(given.Text(name) ?? (settings.Any(given.Has) ? Trigonometric : "auto"));
        if (method.Name != Trigonometric)
        {
            given.Forbid(settings, $"belongs to --method {Trigonometric}, not to '{method}'.");
            return method;
        }

        return SamplingMethod.TrigSum(
            Plan.MaxLag(given),
            Plan.Epsilon(given),
            given.Choice(coefficients, "gaussian", "random-phase") == "random-phase");
    }

    /// <summary>
    /// Whether a record is said to come from a trigonometric sum. No other method means anything for a record.
    /// </summary>
    public bool DeclaresSum(Arguments given)
    {
        given.Forbid([coefficients], "belongs to our own generator, and DATA is given. Leave one out.");
        bool declared = Read(given).Name == Trigonometric;
        given.Forbid(declared ? [] : [name], "belongs to our own generator, and DATA is given. Leave one out.");
        return declared;
    }
}
