namespace Ergodic.Validation;

/// <summary>
/// A wrong start, on an ensemble. Statistic: the power of the paths' first innovations. Null: exactly χ² with a degree
/// a path. The first four together, which also show a wrong start of hidden states, take a third of the risk. From two
/// paths.
/// </summary>
internal sealed class FirstSampleCheck(Channel channel) : ChannelCheck(channel)
{
    private const int Early = 4;

    private (double Squares, int Count) first, early;

    public override Outcome Conclude()
    {
        if (first.Count < 2)
        {
            return Outcome.Skip($"It needs an ensemble of paths.");
        }

        double power = first.Squares / first.Count,
            later = (Channel.Moments.Squares - early.Squares) / Math.Max(1, Channel.Count - early.Count);
        double ofFirst = Tails.ChiSquaredTwoSided(first.Squares, first.Count),
            ofEarly = Tails.ChiSquaredTwoSided(early.Squares, early.Count);
        double shown = ofFirst <= ofEarly ? power : early.Squares / early.Count;
        bool apart = Math.Abs(Math.Log(shown / later)) > Math.Abs(Math.Log(shown)) / 2;
        string finding = shown < later
            ? Text(
                $"The paths start from zero, or too near it:",
                $"their first samples have {shown:0.###} of the model's variance.",
                $"Draw the starting state from the stationary covariance.")
            : Text(
                $"The paths start too far out: their first samples have {shown:G3} times the model's variance.",
                $"Draw the starting state from the stationary covariance.");
        return Outcome.Of(
            power,
            Math.Min(Tails.AnyOf(ofFirst, 1.5), Tails.AnyOf(ofEarly, 3)),
            Text($"The first samples of {first.Count} paths have {power:G3} of the model's variance."),
            apart ? finding : null);
    }

    protected override void Observe(Block block)
    {
        for (int i = 0; i < Math.Min(Early, block.Length) && block.First == 0; i++)
        {
            double square = block.Innovations[i] * block.Innovations[i];
            if (!double.IsNaN(square))
            {
                early = (early.Squares + square, early.Count + 1);
                first = i == 0 ? (first.Squares + square, first.Count + 1) : first;
            }
        }
    }
}
