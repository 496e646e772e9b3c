using System.Buffers;
using System.Collections;
using System.Numerics;
using System.Text;
using System.Text.Json;

namespace Ergodic.Cli;

/// <summary>A description as one line of JSON. What is not finite is null.</summary>
internal static class DescriptionJson
{
    public static string Render(Section description)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            Write(json, description);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    private static void Write(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case Section section:
                json.WriteStartObject();
                foreach (Entry entry in section.Entries.SelectMany(
                    e => e.Value is Table table ? table.Columns : e.Key == "" ? [] : [e]))
                {
                    json.WritePropertyName(entry.Key);
                    Write(json, entry.Value);
                }

                json.WriteEndObject();
                break;
            case string text:
                json.WriteStringValue(text);
                break;
            case JsonElement element:
                element.WriteTo(json);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case int or long:
                json.WriteNumberValue(Convert.ToInt64(value, null));
                break;
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number + 0.0);
                break;
            case Complex root:
                Write(json, new[] { root.Real, root.Imaginary });
                break;
            case double[,] matrix:
                Write(json, Realization.RowsOf(matrix));
                break;
            case IEnumerable items:
                json.WriteStartArray();
                foreach (object? item in items)
                {
                    Write(json, item);
                }

                json.WriteEndArray();
                break;
            default:
                json.WriteNullValue();
                break;
        }
    }
}
