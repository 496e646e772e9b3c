namespace Ergodic.Validation;

/// <summary>
/// Correlation of the innovations at a short lag. Statistic: the most significant of the lags' Z-scores, each with its
/// exact variance. Null: independent normals, whose tails are a little heavier than the true ones; from 20 pairs a lag.
/// </summary>
internal sealed class LagCorrelationCheck(Channel channel) : ChannelCheck(channel)
{
    public override Outcome Conclude()
    {
        int[] lags = [.. Enumerable.Range(1, Channel.ShortLags).Where(lag => Channel.LagScore(lag) != 0)];
        if (lags.Length == 0)
        {
            return Outcome.Skip($"It needs 20 pairs of samples at some short lag.");
        }

        // A wrong filter shows most at the first lags, so lag l gets a share in proportion to 1/l.
        double total = lags.Sum(lag => 1.0 / lag);
        int worst = lags.MinBy(lag => (Adjusted(lag), -Math.Abs(Channel.LagScore(lag))));
        double correlation = Channel.Products.Sums[worst] / Channel.Products.Pairs[worst] / Channel.Power;
        return Outcome.Of(
            Channel.LagScore(worst),
            Adjusted(worst),
            Text(
                $"Of lags 1 to {lags[^1]}, the most significant correlation of the innovations is",
                $"{correlation:G3}, at lag {worst}."),
            Text(
                $"The record's correlation is not the model's:",
                $"after the model's is removed, {correlation:G3} remains at lag {worst}."));

        double Adjusted(int lag) => Tails.AnyOf(Tails.NormalTwoSided(Channel.LagScore(lag)), lag * total);
    }
}
