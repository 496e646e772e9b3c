namespace Ergodic.Validation;

/// <summary>
/// The record's power in a band against the model's: a ratio that for a correct record is χ² over its degrees.
/// </summary>
/// <param name="Low">The lower edge, in cycles a sample.</param>
/// <param name="High">The upper edge.</param>
/// <param name="Ratio">The observed power over the expected.</param>
/// <param name="Degrees">The degrees of freedom.</param>
/// <param name="Share">The part of the expected power that is the model's rather than the floor's.</param>
internal sealed record SpectralBand(double Low, double High, double Ratio, double Degrees, double Share = 1)
{
    /// <summary>The largest error in decibels that is reported; beyond it a band simply shows nothing.</summary>
    private const double Blind = 200;

    public double Db => Decibels(Ratio);

    public static double Decibels(double ratio) => 10 * Math.Log10(Math.Max(ratio, 1e-300));

    /// <summary>
    /// The p-value of the hypothesis that the true ratio is within ±<paramref name="toleranceDb"/> of 1.
    /// </summary>
    public double PValue(double toleranceDb = 0)
    {
        double edge = Math.Pow(10, toleranceDb / 10);
        return Math.Min(
            1,
            2
                * Math.Min(
                    Tails.ChiSquaredUpper(Degrees * Ratio / edge, Degrees),
                    Tails.ChiSquaredLower(Degrees * Ratio * edge, Degrees)));
    }

    /// <summary>The level, with an interval that misses the truth with probability <paramref name="risk"/>.</summary>
    public Level Level(double risk)
    {
        (double low, double high) = Tails.VarianceRange(Degrees, risk);
        return new(Db, Db - Decibels(high), Db - Decibels(low));
    }

    /// <summary>
    /// The excess of the model's power, in decibels, that a test at this risk finds nine times in ten.
    /// </summary>
    public double DetectableDb(double risk)
    {
        double needed = Tails.VarianceRange(Degrees, risk).High / Tails.VarianceRange(Degrees, 0.2).Low;
        return Math.Min(Blind, Decibels(1 + ((needed - 1) / Share)));
    }
}
