using System.Numerics;
using Ergodic.Numerics;

namespace Ergodic.Validation;

/// <summary>Σ xₜ₊ₗyₜ at every lag, positive and negative, summed over pairs of equally long pieces.</summary>
internal sealed class CrossProducts(int longestPiece)
{
    private readonly double[] sums = new double[(2 * RealFft.LengthFor(longestPiece)) + 2];
    private readonly Dictionary<(int Length, int Present), long> pieces = [];

    /// <summary>A piece's padded transform, with its gaps as zeros.</summary>
    public static Piece Transform(ReadOnlySpan<double> values, int longestPiece)
    {
        double[] buffer = new double[(2 * RealFft.LengthFor(longestPiece)) + 2];
        int present = 0;
        for (int t = 0; t < values.Length; t++)
        {
            (buffer[t], present) = double.IsNaN(values[t]) ? (0, present) : (values[t], present + 1);
        }

        RealFft.Forward(buffer);
        return new(buffer, values.Length, present);
    }

    public void Add(Piece x, Piece y)
    {
        Span<Complex> total = RealFft.Bins(sums), first = RealFft.Bins(x.Spectrum), second = RealFft.Bins(y.Spectrum);
        for (int bin = 0; bin < total.Length; bin++)
        {
            total[bin] += first[bin] * Complex.Conjugate(second[bin]);
        }

        (int, int) shape = (x.Length, Math.Min(x.Present, y.Present));
        pieces[shape] = pieces.GetValueOrDefault(shape) + 1;
    }

    /// <summary>
    /// The most significant lag, given the product of the two deviations. Lag 0 gets half of the risk, lags up to 16
    /// a quarter and the rest a quarter. With gaps the number of pairs is overstated, which is conservative.
    /// </summary>
    public (double Correlation, int Lag, double PValue) MostSignificant(double scale)
    {
        Span<double> byLag = RealFft.Inverse([.. sums]);
        ProductScore[] searches = [new(), new(), new()];
        for (int lag = 1 - longestPiece; lag < longestPiece; lag++)
        {
            searches[lag == 0 ? 0 : Math.Abs(lag) <= 16 ? 1 : 2]
                .Add(lag, byLag[(lag + byLag.Length) % byLag.Length] / scale, Pairs(lag));
        }

        ProductScore best = searches.MinBy(search => (PValue(search), -search.Best))!;
        return (
            byLag[(best.BestLag + byLag.Length) % byLag.Length] / scale / Math.Max(1, Pairs(best.BestLag)),
            best.BestLag, PValue(best));

        double PValue(ProductScore search) =>
            Tails.AnyOf(Tails.NormalTwoSided(search.Best), search.Count * (search == searches[0] ? 2 : 4));
    }

    private double Pairs(int lag)
    {
        double pairs = 0;
        foreach (((int length, int present), long count) in pieces)
        {
            pairs += (double)count * Math.Clamp(length - Math.Abs(lag), 0, present);
        }

        return pairs;
    }

    internal sealed record Piece(double[] Spectrum, int Length, int Present);
}
