using System.Numerics;

namespace Ergodic.Cli;

/// <summary>
/// One fact about a model, for JSON and for people. Its value is null, text, a flag, a number, a complex number,
/// JSON, a matrix, a list of these, a <see cref="Section"/> or a <see cref="Table"/>.
/// </summary>
/// <param name="Key">The name in JSON; empty to leave the fact out of it.</param>
/// <param name="Label">The name for people; null to leave the fact out of the text.</param>
/// <param name="Value">The fact.</param>
internal sealed record Entry(string Key, string? Label, object? Value)
{
    /// <summary>A quantity of each pair of channels: a flat number for one channel, else a matrix.</summary>
    public static object ByPair(Process process, Func<int, int, double> quantity)
    {
        double[,] matrix = new double[process.Channels, process.Channels];
        for (int k = 0; k < matrix.Length; k++)
        {
            (int row, int column) = Math.DivRem(k, process.Channels);
            matrix[row, column] = quantity(row, column);
        }

        return matrix.Length == 1 ? matrix[0, 0] : matrix;
    }

    /// <summary>A quantity of each channel: a flat number for one channel, else a list.</summary>
    public static object ByChannel(Process process, Func<int, double> quantity) =>
        process.Channels == 1 ? quantity(0) : Enumerable.Range(0, process.Channels).Select(quantity).ToArray();

    /// <summary>Roots as a model file lists them.</summary>
    public static object[] Roots(IEnumerable<Complex> roots) => [.. roots.Select(root => (object)root)];
}

/// <summary>Facts that belong together: an object in JSON.</summary>
internal sealed record Section(params Entry[] Entries);

/// <summary>
/// Lists of equal length. People see them side by side; in JSON each is a field of the enclosing object.
/// </summary>
internal sealed record Table(params Entry[] Columns)
{
    public static Entry Of(string title, params Entry[] columns) => new("", title, new Table(columns));
}
