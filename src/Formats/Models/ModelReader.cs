using System.Text.Json;

namespace Ergodic.Formats;

/// <summary>Walks one model file, holding each object to the fields that its kind declares.</summary>
internal sealed class ModelReader(string baseDirectory, Action<string, IReadOnlyList<string>>? onRead)
{
    public const int MostModels = 1000;

    private const string SchemaField = "$schema";

    private int models;

    public Process Model(Node node)
    {
        if (++models > MostModels)
        {
            throw Require.Refusal($"A model file may hold up to {MostModels} terms in all. Use fewer.");
        }

        const string Wanted = """an object such as {"kind": "white", "sigma": 1}""";
        (ModelKind kind, FieldValues values) = Read(node, Wanted, "kind", ModelKind.All, ModelKind.CommonFields);
        return Build(node, () => ModelKind.WithCommonFields((Process)kind.Build(values), values));
    }

    public Distribution Distribution(Node node)
    {
        const string Wanted = """an object such as {"name": "uniform", "min": 0, "max": 1}""";
        (ModelKind kind, FieldValues values) = Read(node, Wanted, "name", ModelKind.Distributions, []);
        return Build(node, () => (Distribution)kind.Build(values));
    }

    public Process[] Terms(Node list)
    {
        List<Process> terms = [];
        foreach (Node item in list.Items("a list of models"))
        {
            // A large term takes time to build, so too many states are refused before the next one.
            terms.Add(Model(item));
            Realization.RequireOrder(terms.Sum(term => term.System?.Given.Order ?? 0));
        }

        return [.. terms];
    }

    public NumberTable Table(string file, ReadOptions? options)
    {
        // A model written on Windows has backslashes in its paths.
        string path = Path.Combine(baseDirectory, file);
        path = File.Exists(path) ? path : Path.Combine(baseDirectory, file.Replace('\\', '/'));
        NumberTable table = ReadColumns(path, options ?? new());
        onRead?.Invoke(path, table.Warnings);
        return table;
    }

    /// <summary>
    /// A model's table has several columns, which settles whether a line such as 1,3 is one number or two.
    /// </summary>
    private static NumberTable ReadColumns(string path, ReadOptions options)
    {
        try
        {
            return DataFile.ReadTable(path, options);
        }
        catch (InvalidInputException fault)
            when (fault.Message.Contains("--separator comma for two", StringComparison.Ordinal))
        {
            return DataFile.ReadTable(path, options with { Separator = "comma" });
        }
    }

    private static T Build<T>(Node node, Func<T> build)
    {
        try
        {
            return build();
        }
        catch (InvalidInputException fault) when (node.Path.Length > 0)
        {
            throw node.Refusal(fault.Message, fault);
        }
    }

    private static Dictionary<string, Node> Members(Node node, string wanted)
    {
        var members = new Dictionary<string, Node>(StringComparer.OrdinalIgnoreCase);
        foreach ((string name, Node member) in node.Members(wanted))
        {
            if (!members.TryAdd(name, member))
            {
                throw Require.Refusal($"'{member.Path}' is given twice. Keep one.");
            }
        }

        members.Remove(SchemaField);
        return members;
    }

    /// <summary>An object whose <paramref name="tag"/> field says which of the kinds it is.</summary>
    private (ModelKind Kind, FieldValues Values) Read(
        Node node, string wanted, string tag, IReadOnlyList<ModelKind> kinds, IReadOnlyList<ModelField> common)
    {
        Dictionary<string, Node> members = Members(node, wanted);
        string[] names = [.. kinds.Select(kind => kind.Name)];
        ModelKind kind = members.Remove(tag, out Node tagged)
            ? kinds[Array.IndexOf(names, tagged.Choice(names))]
            : throw node.Refusal($"'{tag}' is missing. Choose from: {string.Join(", ", names)}.");

        ModelField[] fields = [.. kind.Fields, .. common];
        string[] known = Array.ConvertAll(fields, field => field.Name);
        if (members.Keys.FirstOrDefault(name =>
            !known.Contains(name, StringComparer.OrdinalIgnoreCase)) is string unknown)
        {
            throw node.Refusal(Spelling.Unknown($"{kind.Name} field", unknown, known));
        }

        Dictionary<string, object> values = [];
        foreach (ModelField field in fields)
        {
            // Scripts write null for a field that they leave unset.
            if (members.TryGetValue(field.Name, out Node member)
                && (field.IsRequired || member.Value.ValueKind != JsonValueKind.Null))
            {
                values[field.Name] = field.Holds.Read(this, member);
            }
            else if (field.Default is not null)
            {
                values[field.Name] = field.Holds.Read(this, new(JsonElement.Parse(field.Default), field.Name));
            }
            else if (field.IsRequired)
            {
                string unit = field.Unit is null ? "" : $", in {field.Unit}";
                throw node.Refusal($"'{kind.Name}' needs '{field.Name}' ({field.Type}{unit}): {field.Meaning}.");
            }
        }

        return (kind, new(this, values));
    }
}
