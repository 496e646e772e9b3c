namespace Ergodic.Validation;

/// <summary>
/// An ensemble whose law is wrong at some instant. Statistic: the most significant mean or power of the innovations
/// across the paths, at each of the first 4,096 times. Null: exactly normal and χ²; Šidák over the times. From two
/// paths.
/// </summary>
internal sealed class StationarityCheck(Channel channel) : ChannelCheck(channel)
{
    private readonly (double Sum, double Squares, int Count)[] times =
        new (double, double, int)[channel.Expected.Paths > 1 ? Math.Min(4096, channel.Expected.BlockLength) : 0];

    public override Outcome Conclude()
    {
        int[] used = [.. Enumerable.Range(0, times.Length).Where(time => times[time].Count > 1)];
        if (used.Length == 0)
        {
            return Outcome.Skip($"It needs an ensemble of paths.");
        }

        int byMean = used.MaxBy(time => Math.Abs(Score(time))),
            byPower = used.MinBy(time => Tails.ChiSquaredTwoSided(times[time].Squares, times[time].Count));
        double ofMean = Tails.NormalTwoSided(Score(byMean)),
            ofPower = Tails.ChiSquaredTwoSided(times[byPower].Squares, times[byPower].Count);
        double power = times[byPower].Squares / times[byPower].Count;
        string words = ofMean < ofPower
            ? Text(
                $"at t = {Channel.Expected.Grid[byMean]:G6} s the innovations' mean over the paths is",
                $"{times[byMean].Sum / times[byMean].Count:G3}")
            : Text($"at t = {Channel.Expected.Grid[byPower]:G6} s the innovations' power over the paths is {power:G3}");
        bool explained = Channel.PowerIsOff
            && Math.Abs(Math.Log(power / Channel.Power)) < Math.Abs(Math.Log(power)) / 2;
        return Outcome.Of(
            power,
            Tails.AnyOf(Math.Min(ofMean, ofPower), 2 * used.Length),
            Text($"Of {used.Length} times, the most significant: {words}."),
            explained ? null : Text($"The ensemble's law is not the model's at every time: {words}."));
    }

    protected override void Observe(Block block)
    {
        for (int time = 0; time < times.Length && block.First == 0; time++)
        {
            double value = block.Innovations[time];
            times[time] = double.IsNaN(value)
                ? times[time]
                : (times[time].Sum + value, times[time].Squares + (value * value), times[time].Count + 1);
        }
    }

    private double Score(int time) => times[time].Sum / Math.Sqrt(times[time].Count);
}
