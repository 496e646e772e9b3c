using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Ergodic;

/// <summary>
/// What a model or a distribution was made from, in the words of a model file. Values are numbers, strings,
/// complex numbers, other definitions, or lists of these; a null value is left out.
/// </summary>
internal sealed class Definition(params (string Name, object? Value)[] fields)
{
    /// <summary>A copy with more fields, which replace any of the same name.</summary>
    public Definition With(params (string Name, object? Value)[] more) =>
        new([.. fields.Where(field => more.All(other => other.Name != field.Name)), .. more]);

    /// <summary>The value of a field, or null.</summary>
    public object? this[string name] => fields.FirstOrDefault(field => field.Name == name).Value;

    /// <summary>One line of JSON whose numbers read back exactly.</summary>
    public string ToJson() => "{" + string.Join(", ", Members) + "}";

    private IEnumerable<string> Members =>
        from member in fields where member.Value is not null select $"\"{member.Name}\": {Json(member.Value)}";

    private static string Json(object value) => value switch
    {
        string text => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"",
        bool flag => flag ? "true" : "false",
        Definition definition => definition.ToJson(),
        Complex { Imaginary: 0 } root => Json(root.Real),
        Complex root => $"[{Json(root.Real)}, {Json(root.Imaginary)}]",
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Json))}]",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };
}
