using System.Globalization;
using System.Text;

namespace Ergodic.Reporting;

/// <summary>
/// A series as the data of an SVG path, on a square grid of whole numbers with its origin at the top left.
/// </summary>
internal sealed class Outline
{
    public const int Size = 2000;

    // Lines are thinned to this many columns, and points to this many cells a side: about a pixel and a dot.
    private const int Columns = 500, Cells = 125;

    private readonly StringBuilder path = new();
    private Spot pen = new(0, 0);

    public static string Of(Series series, Scale x, Scale y)
    {
        var outline = new Outline();
        var taken = new HashSet<int>();
        foreach ((List<Spot> low, List<Spot> high) in Runs(series, x, y))
        {
            if (series.Mark == Mark.Line)
            {
                outline.Trace(Thinned(low, top: true, bottom: true));
            }
            else if (series.Mark == Mark.Band)
            {
                outline.Trace([.. Thinned(high, top: true, bottom: false),
                    .. Enumerable.Reverse(Thinned(low, top: false, bottom: true))]);
            }
            else
            {
                foreach ((Spot from, Spot to) in low.Zip(high).Where(pair => taken.Add(Cell(pair.First))))
                {
                    outline.Trace([from, to]);
                }
            }
        }

        return outline.path.ToString();
    }

    private static int Cell(Spot spot) => (spot.X * Cells / Size * 1000) + (spot.Y * Cells / Size);

    /// <summary>
    /// The stretches between gaps. A gap too narrow to see is closed, or a record full of them would be huge.
    /// </summary>
    private static List<(List<Spot> Low, List<Spot> High)> Runs(Series series, Scale x, Scale y)
    {
        List<(List<Spot> Low, List<Spot> High)> runs = [];
        bool broken = false;
        for (int i = 0; i < series.X.Length; i++)
        {
            double across = x.Fraction(series.X[i]), low = y.Fraction(series.Low[i]), high = y.Fraction(series.High[i]);
            if (!double.IsFinite(across) || double.IsNaN(low) || !(high > double.NegativeInfinity))
            {
                broken = true;
                continue;
            }

            int column = Place(across);
            if (runs.Count == 0 || (broken && Math.Abs(column - runs[^1].Low[^1].X) > Size / Columns))
            {
                runs.Add(([], []));
            }

            broken = false;
            runs[^1].Low.Add(new(column, Place(1 - low)));
            runs[^1].High.Add(new(column, Place(1 - high)));
        }

        return runs;
    }

    private static int Place(double fraction) => (int)Math.Round(Size * Math.Clamp(fraction, -2, 3));

    /// <summary>Keeps the highest or lowest spot of each column, or both in their order.</summary>
    private static List<Spot> Thinned(List<Spot> spots, bool top, bool bottom)
    {
        var kept = new List<Spot>();
        for (int start = 0, end; start < spots.Count; start = end)
        {
            int highest = start, lowest = start;
            for (end = start; end < spots.Count
                && spots[end].X * Columns / Size == spots[start].X * Columns / Size; end++)
            {
                highest = spots[end].Y < spots[highest].Y ? end : highest;
                lowest = spots[end].Y > spots[lowest].Y ? end : lowest;
            }

            (highest, lowest) = (top ? highest : lowest, bottom ? lowest : highest);
            kept.Add(spots[Math.Min(highest, lowest)]);
            if (highest != lowest)
            {
                kept.Add(spots[Math.Max(highest, lowest)]);
            }
        }

        return kept;
    }

    /// <summary>
    /// Moves to the first spot and draws through the rest. A lone spot becomes a dot, by its round cap.
    /// </summary>
    private void Trace(List<Spot> spots)
    {
        for (int i = 0; i < Math.Max(2, spots.Count); i++)
        {
            Spot spot = spots[Math.Min(i, spots.Count - 1)];

            // The middle of a level stretch adds nothing.
            if (i > 0 && i + 1 < spots.Count && spot.Y == pen.Y && spot.Y == spots[i + 1].Y
                && (spot.X - pen.X) * (spots[i + 1].X - spot.X) >= 0)
            {
                continue;
            }

            path.Append(i == 0 ? 'm' : ' ').Append(CultureInfo.InvariantCulture, $"{spot.X - pen.X},{spot.Y - pen.Y}");
            pen = spot;
        }
    }

    private sealed record Spot(int X, int Y);
}
