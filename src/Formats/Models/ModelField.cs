namespace Ergodic.Formats;

/// <summary>One field of a kind of model, or of a distribution.</summary>
internal sealed class ModelField
{
    private readonly bool optional;

    /// <param name="name">The name in a file.</param>
    /// <param name="type">What it holds.</param>
    /// <param name="meaning">A phrase for people.</param>
    /// <param name="unit">The unit of its numbers.</param>
    /// <param name="byDefault">The JSON that stands in where the field is left out.</param>
    /// <param name="optional">Whether it may be left out although it has no default.</param>
    internal ModelField(
        string name,
        FieldType type,
        string meaning,
        string? unit = null,
        string? byDefault = null,
        bool optional = false) =>
        (Name, Holds, Meaning, Unit, Default, this.optional) = (name, type, meaning, unit, byDefault, optional);

    /// <summary>The name in a model file, where any letter case will do.</summary>
    public string Name { get; }

    /// <summary>What it holds, in a word; for an enumeration, the choices.</summary>
    public string Type => Holds.Name;

    /// <summary>What it means.</summary>
    public string Meaning { get; }

    /// <summary>Its unit, if it has one of its own.</summary>
    public string? Unit { get; }

    /// <summary>The JSON that stands in where the field is left out.</summary>
    public string? Default { get; }

    /// <summary>Whether a file must give it.</summary>
    public bool IsRequired => !optional && Default is null;

    internal FieldType Holds { get; }

    /// <summary>A field that holds one number.</summary>
    internal static ModelField Number(
        string name, string meaning, string? unit = null, string? byDefault = null, bool optional = false) =>
        new(name, FieldType.Number, meaning, unit, byDefault, optional);
}
