namespace Ergodic.Studies;

/// <summary>A count of events, in per cent, with Wilson's 95% interval.</summary>
internal readonly record struct Rate(int Events, int Trials)
{
    private const double Z = 1.959964;

    public double Percent => 100.0 * Events / Trials;

    public double Low => Math.Max(0, Bound(-1));

    public double High => Math.Min(100, Bound(1));

    public static Rate Of<T>(IReadOnlyCollection<T> trials, Func<T, bool> isEvent) =>
        new(trials.Count(isEvent), trials.Count);

    public override string ToString() => $"{Percent:0.0#} ({Low:0.0}–{High:0.0})";

    private double Bound(int side) =>
        100
            * (Events + (Z * Z / 2)
                + (side * Z * Math.Sqrt(((double)Events * (Trials - Events) / Trials) + (Z * Z / 4))))
            / (Trials + (Z * Z));
}
