namespace Ergodic.Cli;

/// <summary>Lays rows of text out as an indented table.</summary>
internal static class Columns
{
    public static string Aligned(IReadOnlyList<string[]> rows)
    {
        int[] widths = [.. Enumerable.Range(0, rows.Count == 0 ? 0 : rows.Max(row => row.Length))
            .Select(i => rows.Max(row => i < row.Length ? row[i].Length : 0))];
        return string.Concat(
            rows.Select(
                row => $"  {string.Join("  ", row.Select((cell, i) => cell.PadRight(widths[i]))).TrimEnd()}\n"));
    }
}
