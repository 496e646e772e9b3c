namespace Ergodic.Formats;

/// <summary>What a field may hold: its name for people, its JSON Schema, and how it is read.</summary>
internal sealed record FieldType(string Name, string Schema, Func<ModelReader, Node, object> Read)
{
    private const string NumberSchema = """{"type": "number"}""";
    private const string ListSchema = $$"""{"type": "array", "items": {{NumberSchema}}}""";
    private const string RowsSchema = $$"""{"type": "array", "minItems": 1, "items": {{ListSchema}}}""";
    private const string PairSchema =
        $$"""{"type": "array", "items": {{NumberSchema}}, "minItems": 2, "maxItems": 2}""";

    public static FieldType Number { get; } = new("number", NumberSchema, (_, node) => node.Number());

    public static FieldType Integer { get; } = new("integer", """{"type": "integer"}""", (_, node) => node.Integer());

    public static FieldType Text { get; } = new("text", """{"type": "string"}""", (_, node) => node.Text());

    public static FieldType File { get; } = Text with { Name = "path" };

    public static FieldType Numbers { get; } =
        new("numbers", $$"""{"anyOf": [{{NumberSchema}}, {{ListSchema}}]}""", (_, node) => node.Numbers());

    public static FieldType Roots { get; } = new(
        "roots",
        $$$"""{"type": "array", "items": {"anyOf": [{{{NumberSchema}}}, {{{PairSchema}}}]}}""",
        (_, node) => node.Roots());

    /// <summary>A table: a list of rows of equal length.</summary>
    public static FieldType Rows { get; } = new("rows", RowsSchema, (_, node) => node.Rows());

    /// <summary>Rows, or a number or a flat list, which <see cref="FieldValues.Matrix"/> shapes.</summary>
    public static FieldType Matrix { get; } = new(
        "matrix",
        $$"""{"anyOf": [{{NumberSchema}}, {{ListSchema}}, {{RowsSchema}}]}""",
        (_, node) =>
            node.IsList && node.Items("a matrix").Take(1).All(first => first.IsList) ? node.Rows() : node.Numbers());

    public static FieldType Distribution { get; } =
        new("distribution", """{"$ref": "#/$defs/distribution"}""", (reader, node) => reader.Distribution(node));

    public static FieldType Models { get; } = new(
        "models", """{"type": "array", "minItems": 1, "items": {"$ref": "#"}}""", (reader, node) => reader.Terms(node));

    /// <summary>One of some words, or of some digits.</summary>
    public static FieldType Choice(params string[] choices) => new(
        string.Join('|', choices),
        $$"""{"enum": [{{string.Join(", ", choices.Select(Literal))}}]}""",
        (_, node) => node.Choice(choices));

    private static string Literal(string choice) => choice.All(char.IsAsciiDigit) ? choice : $"\"{choice}\"";
}
