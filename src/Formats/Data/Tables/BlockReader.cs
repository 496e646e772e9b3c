namespace Ergodic.Formats;

/// <summary>Hands out, in spans of any length, values that are made a block at a time.</summary>
internal abstract class BlockReader : ISampleReader
{
    private ReadOnlyMemory<double> unread;

    public int Read(Span<double> destination)
    {
        int total = 0;
        while (total < destination.Length && (!unread.IsEmpty || !(unread = NextBlock()).IsEmpty))
        {
            int count = Math.Min(unread.Length, destination.Length - total);
            unread.Span[..count].CopyTo(destination[total..]);
            unread = unread[count..];
            total += count;
        }

        return total;
    }

    /// <summary>Room for as many whole rows as fit in <paramref name="values"/>, and at least one.</summary>
    protected static double[] Rows(int width, int values = 8192) => new double[Math.Max(1, values / width) * width];

    /// <summary>The next values; none at the end, however often it is asked.</summary>
    protected abstract ReadOnlyMemory<double> NextBlock();
}
