using System.Text.Json;

namespace Ergodic.Tests;

/// <summary>Reaches into JSON by paths such as <c>level.db</c>.</summary>
internal static class JsonPaths
{
    public static JsonElement At(this JsonElement json, string path) =>
        path.Split('.').Aggregate(json, (node, name) => node.GetProperty(name));

    public static string? Text(this JsonElement json, string path) => json.At(path).GetString();

    public static double Number(this JsonElement json, string path) => json.At(path).GetDouble();

    /// <summary>The numbers of nested lists, in order.</summary>
    public static double[] Numbers(this JsonElement json, string path) => [.. Flat(json.At(path))];

    private static IEnumerable<double> Flat(JsonElement json) =>
        json.ValueKind == JsonValueKind.Array ? json.EnumerateArray().SelectMany(Flat) : [json.GetDouble()];
}
