using static Ergodic.Formats.ModelField;

namespace Ergodic.Formats;

/// <summary>
/// A kind of model, or of distribution, as a model file states it. The reader, the JSON Schema, the examples and
/// <c>ergodic models</c> all come from these declarations.
/// </summary>
internal sealed class ModelKind
{
    private readonly string exampleFields;

    /// <param name="name">The value of <c>kind</c>.</param>
    /// <param name="summary">One line for people.</param>
    /// <param name="fields">Its own fields.</param>
    /// <param name="example">The fields of an example, a line each, without braces.</param>
    /// <param name="build">Calls the factory.</param>
    internal ModelKind(
        string name, string summary, ModelField[] fields, string example, Func<FieldValues, object> build) =>
        (Name, Summary, Fields, exampleFields, Build) = (name, summary, fields, example, build);

    /// <summary>Every kind of model.</summary>
    public static IReadOnlyList<ModelKind> All { get; } =
        [.. BasicKinds.All, .. NamedSpectrumKinds.All, .. UserCurveKinds.All];

    /// <summary>Every distribution.</summary>
    public static IReadOnlyList<ModelKind> Distributions => DistributionKinds.All;

    /// <summary>The fields that every kind of model takes beside its own.</summary>
    public static IReadOnlyList<ModelField> CommonFields { get; } =
    [
        new("mean", FieldType.Numbers, "a constant added: one number, or one for each channel", optional: true),
        new("name", FieldType.Text, "what reports call the signal", optional: true),
        new("unit", FieldType.Text, "the unit of the signal's values", optional: true),
        new(
            "marginal",
            FieldType.Distribution,
            "the samples' distribution; the correlation function stays",
            optional: true),
        new(
            "start",
            FieldType.Choice("stationary", "zero"),
            "zero starts a rational model's states from rest",
            optional: true),
    ];

    /// <summary>The value of a model's <c>kind</c>, or of a distribution's <c>name</c>.</summary>
    public string Name { get; }

    /// <summary>What it is, in one line.</summary>
    public string Summary { get; }

    /// <summary>Its own fields.</summary>
    public IReadOnlyList<ModelField> Fields { get; }

    /// <summary>A model file that is ready to use. For a distribution it is white noise drawn from it.</summary>
    public string Example => Distributions.Contains(this)
        ? $"{{\n  \"kind\": \"white\",\n  \"distribution\": {{\"name\": \"{Name}\", {exampleFields}}}\n}}\n"
        : $"{{\n  \"kind\": \"{Name}\",\n  {exampleFields.ReplaceLineEndings("\n  ")}\n}}\n";

    internal Func<FieldValues, object> Build { get; }

    /// <summary>The <c>sigma</c> that most kinds have.</summary>
    internal static ModelField Sigma => Number("sigma", "the standard deviation");

    /// <summary>The kind of model with this name or, failing that, the distribution.</summary>
    public static ModelKind Named(string name) =>
        All.Concat(Distributions).FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? Spelling.Find(name, All, kind => kind.Name, "kind");

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal static Process WithCommonFields(Process process, FieldValues values)
    {
        process = values.Has("marginal") ? process.WithMarginal(values.Distribution("marginal")) : process;
        process = values.Has("start") && values.Text("start") == "zero" ? process.WithZeroStart() : process;
        process = values.Has("mean") ? process.WithMean(values.Numbers("mean")) : process;
        process = values.Has("name") ? process.WithName(values.Text("name")) : process;
        return values.Has("unit") ? process.WithUnit(values.Text("unit")) : process;
    }
}
