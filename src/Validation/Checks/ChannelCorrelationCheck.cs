namespace Ergodic.Validation;

/// <summary>
/// A wrong relation between channels. Statistic: the most significant correlation between two channels' innovations, at
/// any lag within 1,024 samples. Null: see <see cref="ProductScore"/>; Šidák over the pairs of channels; from 20
/// samples.
/// </summary>
internal sealed class ChannelCorrelationCheck(IReadOnlyList<Channel> channels) : Check
{
    private readonly int pieceLength = Math.Min(1024, channels[0].Expected.BlockLength);

    private readonly (int First, int Second, CrossProducts Products)[] pairs =
    [
        .. from second in Enumerable.Range(0, channels.Count)
           from first in Enumerable.Range(0, second)
           select (first, second, new CrossProducts(Math.Min(1024, channels[0].Expected.BlockLength))),
    ];

    public override void Observe(IReadOnlyList<Block> blocks)
    {
        for (int start = 0; start < blocks[0].Length && pairs.Length > 0; start += pieceLength)
        {
            int length = Math.Min(pieceLength, blocks[0].Length - start);
            CrossProducts.Piece[] pieces =
            [
                .. blocks.Select(block => CrossProducts.Transform(block.Innovations.Slice(start, length), pieceLength)),
            ];
            foreach ((int first, int second, CrossProducts products) in pairs)
            {
                products.Add(pieces[second], pieces[first]);
            }
        }
    }

    public override Outcome Conclude()
    {
        if (pairs.Length == 0)
        {
            return Outcome.Skip($"The model has one channel.");
        }

        (int first, int second, (double correlation, int lag, double p)) = pairs
            .Select(pair => (
                pair.First, pair.Second,
                Best: pair.Products.MostSignificant(
                    Math.Sqrt(channels[pair.First].Power * channels[pair.Second].Power))))
            .MinBy(pair => pair.Best.PValue);
        return Outcome.Of(
            correlation,
            Tails.AnyOf(p, pairs.Length),
            Text(
                $"The most significant correlation is {correlation:G3},",
                $"between the innovations of channels {first + 1} and {second + 1} at lag {lag}."),
            Text(
                $"Channels {first + 1} and {second + 1} are not related as the model says:",
                $"a correlation of {correlation:G3} remains at lag {lag}.",
                $"Look for a transposed matrix, a sign or a shared seed."));
    }
}
