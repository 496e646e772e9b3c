namespace Ergodic.Validation;

/// <summary>
/// Source: the defect of seeding that Klöckner's figure 3 examines. Statistic: over 1,024 successive seeds, each of the
/// first 8 words is set against the next seed's word at the same place and one either side, by their correlation's Z
/// and by χ² of their difference modulo 1 in 16 classes, which shows a constant step even where that leaves no
/// correlation. Null: normal, and χ² with 15 degrees of freedom, with Bonferroni's bound over all 44.
/// Valid: wherever the source can be seeded.
/// </summary>
internal static class NeighbouringSeeds
{
    public const string Name = "neighbouring-seeds";
    public const int Seeds = 1024;

    private const int Draws = 8, Classes = 16;

    /// <param name="open">Opens the generator whose seed is this far past the first.</param>
    /// <param name="cancellation">Stops the run.</param>
    public static WordOutcome Check(Func<int, WordFeed> open, CancellationToken cancellation)
    {
        uint[][] words = new uint[Seeds][];
        for (int seed = 0; seed < Seeds; seed++)
        {
            cancellation.ThrowIfCancellationRequested();
            open(seed).Read(words[seed] = new uint[Draws]);
        }

        WordOutcome[] outcomes =
        [
            .. from draw in Enumerable.Range(0, Draws)
               from other in new[] { draw, draw - 1, draw + 1 }
               where other is >= 0 and < Draws
               select Compare(words, draw, other),
        ];
        WordOutcome worst = outcomes.MinBy(outcome => outcome.PValue)!;
        return worst with { PValue = Math.Min(1, 2 * outcomes.Length * worst.PValue) };
    }

    private static WordOutcome Compare(uint[][] words, int draw, int other)
    {
        long[] steps = new long[Classes];
        double sum = 0;
        for (int seed = 1; seed < Seeds; seed++)
        {
            uint before = words[seed - 1][draw], after = words[seed][other];
            sum += WordBatch.Score(before, 32) * WordBatch.Score(after, 32);
            steps[(after - before) >> 28]++;
        }

        double z = sum / Math.Sqrt(Seeds - 1), correlation = sum / (Seeds - 1);
        CellCounts fit = CellCounts.Against(steps, _ => 1.0 / Classes);
        string pair = Text($"draw {draw + 1} of one seed and draw {other + 1} of the next");
        return new(
            z,
            Math.Min(Tails.NormalTwoSided(z), fit.UpperP),
            Text(
                $"The most alike are {pair}: correlation {correlation:G2},",
                $"and χ² {fit.ChiSquared:F0} for their difference."),
            Text($"Neighbouring seeds give related streams: {pair} go together. Do not seed runs 0, 1, 2, …."));
    }
}
