using System.Numerics;

namespace Ergodic.Formats;

/// <summary>The fields of one object, read and checked against their types, with defaults filled in.</summary>
internal sealed class FieldValues(ModelReader reader, Dictionary<string, object> values)
{
    public bool Has(string name) => values.ContainsKey(name);

    public double Number(string name) => (double)values[name];

    public double? OptionalNumber(string name) => Has(name) ? Number(name) : null;

    public int Integer(string name) => (int)values[name];

    /// <summary>Text, a path, or a choice as its list spells it.</summary>
    public string Text(string name) => (string)values[name];

    public double[] Numbers(string name) => (double[])values[name];

    public Complex[] Roots(string name) => (Complex[])values[name];

    public double[][] Rows(string name) => (double[][])values[name];

    public Distribution Distribution(string name) => (Distribution)values[name];

    public Process[] Models(string name) => (Process[])values[name];

    /// <summary>The table in the file that a field names.</summary>
    public NumberTable Table(string name, ReadOptions? options = null) => reader.Table(Text(name), options);

    /// <summary>Which of two fields is given, where exactly one must be.</summary>
    public string Either(string first, string second) =>
        Has(first) != Has(second)
            ? Has(first) ? first : second
            : throw Require.Refusal($"Give either '{first}' or '{second}'{(Has(first) ? ", not both" : "")}.");

    /// <summary>A matrix. A flat list is one row, or one column if <paramref name="flatIsColumn"/>.</summary>
    public double[,] Matrix(string name, bool flatIsColumn = false) => values[name] switch
    {
        double[] flat when flatIsColumn => Rectangle(Array.ConvertAll(flat, value => new[] { value })),
        double[] flat => Rectangle([flat]),
        var rows => Rectangle((double[][])rows),
    };

    public static double[,] Rectangle(IReadOnlyList<double[]> rows)
    {
        double[,] matrix = new double[rows.Count, rows[0].Length];
        int rowBytes = rows[0].Length * sizeof(double);
        for (int i = 0; i < rows.Count; i++)
        {
            Buffer.BlockCopy(rows[i], 0, matrix, i * rowBytes, rowBytes);
        }

        return matrix;
    }
}
