using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Ergodic.Tests;

/// <summary>
/// Ergodic's own earlier results, a file of named sections. They show drift, not truth: that is for the tests against
/// outside values and for the Monte Carlo runs. After a change that is meant, run the tests with ERGODIC_REPIN=1 and
/// read the difference.
/// </summary>
internal static partial class Pins
{
    private static readonly ConcurrentDictionary<string, SortedDictionary<string, string>> Files = [];

    /// <summary>The words must be the same, and the numbers near.</summary>
    public static void Match(
        string file, string name, IEnumerable<string> lines, double relative = 1e-5, double absolute = 1e-12)
    {
        string path = Repository.File($"tests/Unit/Pinned/{file}.txt"), actual = string.Join('\n', lines);
        SortedDictionary<string, string> sections = Files.GetOrAdd(path, Read);
        lock (sections)
        {
            string expected = sections.GetValueOrDefault(name, "");
            if (actual == expected || AreNear(expected, actual, relative, absolute))
            {
                return;
            }

            if (Environment.GetEnvironmentVariable("ERGODIC_REPIN") is null)
            {
                Assert.Equal(expected, actual);
            }

            sections[name] = actual;
            File.WriteAllText(path, string.Join('\n', sections.Select(pin => $"## {pin.Key}\n{pin.Value}\n")));
        }
    }

    /// <summary>Values on one line, numbers to seven digits.</summary>
    public static string Line(params object?[] values) =>
        string.Join(' ', values.Select(value => value switch
        {
            null => "-",
            double number => number.ToString("G7", CultureInfo.InvariantCulture),
            IEnumerable<double> numbers => Digest(numbers),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        }));

    /// <summary>A list as its length and a sum in which every value counts, small ones too, and its place.</summary>
    private static string Digest(IEnumerable<double> values) =>
        Line(
            $"[{values.Count()}:",
            values.Select((value, i) => (2 + Math.Sin(i)) * (double.IsFinite(value) ? Math.Cbrt(value) : 0.1)).Sum())
        + "]";

    private static bool AreNear(string expected, string actual, double relative, double absolute) =>
        Number().Replace(expected, "#") == Number().Replace(actual, "#")
        && Numbers(expected).Zip(Numbers(actual))
            .All(pair => Math.Abs(pair.First - pair.Second) <= absolute + (relative * Math.Abs(pair.First)));

    private static IEnumerable<double> Numbers(string text) =>
        Number().Matches(text).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture));

    private static SortedDictionary<string, string> Read(string path) =>
        new(
            ("\n" + (File.Exists(path) ? File.ReadAllText(path) : "")).Split("\n## ").Skip(1)
                .Select(section => section.Split('\n', 2))
                    .ToDictionary(parts => parts[0], parts => parts[1].TrimEnd('\n')),
            StringComparer.Ordinal);

    [GeneratedRegex(@"-?\d+(\.\d+)?(E[-+]\d+)?")]
    private static partial Regex Number();
}
