using System.Text.Encodings.Web;
using System.Text.Json.Nodes;

namespace Ergodic.Formats;

/// <summary>
/// The JSON Schema of model files. It holds names to one spelling, where the reader takes any letter case.
/// </summary>
internal static class ModelSchema
{
    public static string Write()
    {
        JsonObject schema = OneOf("kind", ModelKind.All, ModelKind.CommonFields);
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", "An Ergodic model");
        schema["$defs"] = new JsonObject { ["distribution"] = OneOf("name", ModelKind.Distributions, []) };
        return schema.ToJsonString(
            new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping })
                + "\n";
    }

    /// <summary>
    /// Conditions on the tag, unlike "oneOf", let an editor complain about the chosen kind's fields alone.
    /// </summary>
    private static JsonObject OneOf(string tag, IReadOnlyList<ModelKind> kinds, IReadOnlyList<ModelField> common)
    {
        JsonObject properties = Properties(common);
        properties.Insert(0, tag, new JsonObject { ["enum"] = List(kinds.Select(kind => kind.Name)) });
        properties["$schema"] = new JsonObject { ["type"] = "string" };
        return new()
        {
            ["type"] = "object",
            ["required"] = List([tag]),
            ["properties"] = properties,
            ["allOf"] = new JsonArray([.. kinds.Select(kind => When(tag, kind))]),
            ["unevaluatedProperties"] = false,
        };
    }

    private static JsonObject When(string tag, ModelKind kind) => new()
    {
        ["if"] =
            new JsonObject { ["properties"] = new JsonObject { [tag] = new JsonObject { ["const"] = kind.Name } } },
        ["then"] = new JsonObject
        {
            ["description"] = kind.Summary,
            ["required"] = List(kind.Fields.Where(field => field.IsRequired).Select(field => field.Name)),
            ["properties"] = Properties(kind.Fields),
        },
    };

    private static JsonObject Properties(IEnumerable<ModelField> fields)
    {
        JsonObject properties = [];
        foreach (ModelField field in fields)
        {
            JsonNode property = properties[field.Name] = JsonNode.Parse(field.Holds.Schema)!;
            property["description"] = field.Unit is null ? field.Meaning : $"{field.Meaning} ({field.Unit})";
            if (field.Default is not null)
            {
                property["default"] = JsonNode.Parse(field.Default);
            }
        }

        return properties;
    }

    private static JsonArray List(IEnumerable<string> names) => new([.. names.Select(name => JsonValue.Create(name))]);
}
