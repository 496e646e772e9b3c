using System.Globalization;
using static System.FormattableString;

namespace Ergodic.Formats;

/// <summary>The grid behind a column of rising times that may be rounded, jittered or have rows missing.</summary>
internal sealed class TimeAxis(Spool times, double countingStep, TimeGrid grid, string description)
{
    private const int MostIrregularTimes = 10_000_000;
    private const int TimesInspected = 4096;

    public TimeGrid Grid => grid;

    public string Description => description;

    /// <summary>Finds the grid of two or more times.</summary>
    public static TimeAxis Of(Spool times, TimeColumn column, Input input)
    {
        var head = new double[Math.Min(times.Count, TimesInspected)];
        times.Read(0, head);
        double quantum = DecimalQuantum(head);
        var line = Line.Through(times, TypicalInterval(head));
        if (line.Count > times.Count && !(line.IsUniform(quantum) && line.Worst < 0.01 * line.Step))
        {
            // What looked like gaps may be rounding: steps of 1/600 s print as 1 or 2 ms.
            var unbroken = Line.Through(times, double.PositiveInfinity);
            line = unbroken.IsUniform(quantum) ? unbroken : line;
        }

        if (line.Count > 2 * times.Count || !line.IsUniform(quantum))
        {
            return Irregular(times, column);
        }

        double slack = line.Worst + line.Resolution;
        double step = Scaled(Simplest(line.Step, 2 * slack / (line.Count - 1), orItsInverse: true), column.Scale);
        double start = Math.Abs(line.Start) <= slack ? 0 : Scaled(Simplest(line.Start, slack, orItsInverse: false), column.Scale);
        if (line.Count > times.Count)
        {
            input.Warn($"The times skip {line.Count - times.Count:N0} of {line.Count:N0} steps, first after {line.FirstGap * column.Scale:G9} {column.Unit}; those samples count as missing.");
        }

        if (line.Worst > 0.005 * line.Step)
        {
            input.Warn($"The times stray from an even grid by up to {line.Worst * column.Scale:G2} {column.Unit} ({100 * line.Worst / line.Step:0.#}% of the step); the samples are taken as evenly spaced.");
        }

        return new(times, line.CountingStep, TimeGrid.Uniform(step, line.Count, start), Invariant($"step {step:G9} {column.Unit} from {column.Column}"));
    }

    /// <summary>Each row's place on the grid.</summary>
    public IEnumerable<long> Positions()
    {
        for (var walk = new Walk(times, countingStep); walk.Next();)
        {
            yield return (long)walk.Position;
        }
    }

    private static TimeAxis Irregular(Spool times, TimeColumn column)
    {
        if (times.Count > MostIrregularTimes)
        {
            throw Require.Refusal($"the times in {column.Column} are uneven, and at most {MostIrregularTimes:N0} uneven times can be read. Give --rows, or --time-column none with --dt.");
        }

        var listed = new double[times.Count];
        times.Read(0, listed);
        for (int i = 0; i < listed.Length; i++)
        {
            listed[i] *= column.Scale;
        }

        double mean = (listed[^1] - listed[0]) / (listed.Length - 1);
        return new(times, double.PositiveInfinity, TimeGrid.At(listed), Invariant($"uneven times from {column.Column}, mean step {mean:G4} {column.Unit}"));
    }

    /// <summary>The mean of the intervals near the median, which neither gaps nor rounding disturb.</summary>
    private static double TypicalInterval(double[] head)
    {
        double[] intervals = [.. head.Skip(1).Select((time, i) => time - head[i])];
        Array.Sort(intervals);
        double median = intervals[(intervals.Length - 1) / 2];
        return intervals.Where(interval => interval >= 0.6 * median && interval <= 1.4 * median).Average();
    }

    /// <summary>The last decimal place that the times use, or 0 if they use more than nine.</summary>
    private static double DecimalQuantum(double[] head)
    {
        for (double scale = 1; scale <= 1e9; scale *= 10)
        {
            if (Array.TrueForAll(head, time => Math.Abs((time * scale) - Math.Round(time * scale)) < 1e-3))
            {
                return 1 / scale;
            }
        }

        return 0;
    }

    /// <summary>The number of fewest digits within the tolerance. A step is as often a round rate: 1/300, 1/44100.</summary>
    private static double Simplest(double value, double tolerance, bool orItsInverse)
    {
        for (int digits = 1; digits <= 15; digits++)
        {
            double direct = Rounded(value, digits), inverse = 1 / Rounded(1 / value, digits);
            if (Math.Abs(direct - value) <= tolerance)
            {
                return direct;
            }

            if (orItsInverse && Math.Abs(inverse - value) <= tolerance)
            {
                return inverse;
            }
        }

        return value;
    }

    private static double Scaled(double value, double scale) =>
        scale == 1 ? value : Simplest(value * scale, Math.Abs(value * scale) * 5e-16, orItsInverse: true);

    private static double Rounded(double value, int digits) =>
        double.Parse(value.ToString(Invariant($"E{digits - 1}"), CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Goes through the times, counting each interval as a whole number of steps, and at least one.</summary>
    private struct Walk(Spool times, double step)
    {
        private readonly Spool.Cursor cursor = times.Open();
        private long left = times.Count;

        public double Position { get; private set; } = -1;

        public double Time { get; private set; }

        public bool Next()
        {
            if (left-- <= 0)
            {
                return false;
            }

            double time = cursor.Next();
            Position += Position < 0 || time - Time < 1.5 * step ? 1 : Math.Round((time - Time) / step);
            Time = time;
            return true;
        }
    }

    /// <summary>The least-squares line of time against position, and how far the times lie from it.</summary>
    private sealed class Line
    {
        private double scatter;
        private double intervalScatter;
        private double worstInterval;

        public double CountingStep { get; private init; }

        public double Start { get; private init; }

        public double Step { get; private init; }

        public long Count { get; private init; }

        /// <summary>What a double can resolve among these times.</summary>
        public double Resolution { get; private init; }

        public double Worst { get; private set; }

        public double FirstGap { get; private set; } = double.NaN;

        public static Line Through(Spool times, double countingStep)
        {
            Span<double> ends = stackalloc double[2];
            times.Read(0, ends[..1]);
            times.Read(times.Count - 1, ends[1..]);

            // Fitting what a rough line leaves over keeps the sums from cancelling.
            double n = times.Count, first = ends[0], rough = double.IsFinite(countingStep) ? countingStep : (ends[1] - first) / (n - 1);
            double sumK = 0, sumKK = 0, sumR = 0, sumKR = 0;
            var walk = new Walk(times, countingStep);
            while (walk.Next())
            {
                double k = walk.Position, rest = walk.Time - first - (k * rough);
                (sumK, sumKK, sumR, sumKR) = (sumK + k, sumKK + (k * k), sumR + rest, sumKR + (k * rest));
            }

            double slope = (sumKR - (sumK * sumR / n)) / (sumKK - (sumK * sumK / n));
            var line = new Line
            {
                CountingStep = countingStep,
                Start = first + ((sumR - (slope * sumK)) / n),
                Step = rough + slope,
                Count = (long)Math.Min(walk.Position + 1, 1e18),
                Resolution = 2.3e-16 * Math.Max(Math.Abs(first), Math.Abs(ends[1])),
            };
            line.Measure(times);
            return line;
        }

        /// <summary>The times lie near the line, or a steady clock wanders slowly from it, or rounding explains all.</summary>
        public bool IsUniform(double quantum) =>
            (scatter <= 0.07 * Step && Worst <= 0.25 * Step && (Count >= 20 || Worst <= 0.03 * Step))
            || (intervalScatter <= 0.02 * Step && worstInterval <= 0.25 * Step)
            || (Count >= 20 && quantum <= 0.7 * Step && Worst <= 0.55 * quantum);

        private void Measure(Spool times)
        {
            double previous = 0, squares = 0, intervalSquares = 0, previousTime = 0, row = 0, worst = 0, worstChange = 0;
            for (var walk = new Walk(times, CountingStep); walk.Next(); row++)
            {
                double residual = walk.Time - Start - (walk.Position * Step), change = row > 0 ? residual - previous : 0;
                worst = Math.Max(worst, Math.Abs(residual));
                worstChange = Math.Max(worstChange, Math.Abs(change));
                squares += residual * residual;
                intervalSquares += change * change;
                if (walk.Position > row && double.IsNaN(FirstGap))
                {
                    FirstGap = previousTime;
                }

                (previous, previousTime) = (residual, walk.Time);
            }

            (Worst, worstInterval) = (worst, worstChange);
            (scatter, intervalScatter) = (Math.Sqrt(squares / row), Math.Sqrt(intervalSquares / (row - 1)));
        }
    }
}
