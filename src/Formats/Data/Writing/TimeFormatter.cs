namespace Ergodic.Formats;

/// <summary>Writes a grid's times. A decimal step is counted in whole decimals, so that 3 × 0.1 is 0.3.</summary>
internal sealed class TimeFormatter
{
    private readonly TimeGrid grid;
    private readonly (long Start, long Step, int Exponent)? counted;
    private readonly double? wholeRate;

    public TimeFormatter(TimeGrid grid)
    {
        this.grid = grid;
        if (grid.StepSeconds is not double dt)
        {
            return;
        }

        (double step, int stepExponent) = Decimal(dt);
        (double start, int startExponent) = grid[0] == 0 ? (0, stepExponent) : Decimal(grid[0]);
        int exponent = Math.Min(stepExponent, startExponent);
        step *= Math.Pow(10, stepExponent - exponent);
        start *= Math.Pow(10, startExponent - exponent);
        if (step < 1e12 && Math.Abs(start) + (step * grid.Count) < 9e15)
        {
            counted = ((long)Math.Round(start), (long)Math.Round(step), exponent);
        }
        else if (grid[0] == 0 && 1 / Math.Round(1 / dt) == dt)
        {
            wholeRate = Math.Round(1 / dt);
        }
    }

    public int Write(long index, Span<byte> text)
    {
        if (counted is not var (start, step, exponent))
        {
            return DecimalFormatter.Write(index / wholeRate ?? grid[index], text);
        }

        long time = start + (index * step);
        int sign = time < 0 ? 1 : 0;
        text[0] = (byte)'-';
        return sign + DecimalFormatter.Write((ulong)Math.Abs(time), exponent, text[sign..]);
    }

    private static (double Digits, int Exponent) Decimal(double value)
    {
        (ulong digits, int exponent) = DecimalFormatter.Shortest(value);
        for (; digits % 10 == 0; digits /= 10)
        {
            exponent++;
        }

        return (Math.CopySign(digits, value), exponent);
    }
}
