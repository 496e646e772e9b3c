namespace Ergodic.Validation;

/// <summary>Pearson's χ² of counts against what their cells expect.</summary>
internal readonly record struct CellCounts(double ChiSquared, int Freedom)
{
    /// <summary>Too close a fit is as damning as too poor a one: a counter fills its cells perfectly.</summary>
    public double TwoSidedP => Tails.ChiSquaredTwoSided(ChiSquared, Freedom);

    public double UpperP => Tails.ChiSquaredUpper(ChiSquared, Freedom);

    public static CellCounts Against(IReadOnlyList<long> counts, Func<int, double> probability)
    {
        double total = counts.Sum(), sum = 0;
        for (int cell = 0; cell < counts.Count; cell++)
        {
            double expected = total * probability(cell), excess = counts[cell] - expected;
            sum += excess * excess / expected;
        }

        return new(sum, counts.Count - 1);
    }
}
