namespace Ergodic.Validation;

/// <summary>
/// A faint sinusoid. Statistic: the largest ordinate of the innovations' periodogram, on a grid at least twice as fine
/// as the Fourier one so that no tone falls between bins. Null: Fisher's (1929) exact Beta for each ordinate's share of
/// the power, and a union bound over them; from n = 30.
/// </summary>
internal sealed class ToneCheck(Channel channel) : ChannelCheck(channel)
{
    public override Outcome Conclude()
    {
        // Near zero and the Nyquist frequency an ordinate is partly real, and up to twice as large by chance.
        LagProducts products = Channel.Products;
        ReadOnlySpan<double> power = products.Periodogram;
        int last = power.Length - 1, edge = (int)Math.Ceiling(4.0 * last / products.LongestPiece), peak = edge;
        if (Channel.Count < Moments.Fewest || last <= 4 * edge)
        {
            return Outcome.Skip($"It needs paths of {Moments.Fewest} samples.");
        }

        double largest = 0;
        for (int bin = edge; bin <= last; bin++)
        {
            double ordinate = bin > last - edge ? power[bin] / 2 : power[bin];
            (largest, peak) = ordinate > largest ? (ordinate, bin) : (largest, peak);
        }

        // Summed over pieces an ordinate is a Gamma variate; counting a short piece as a fraction only thickens the
        // tail.
        double degrees = 2.0 * Channel.Count / products.FullestPiece, share = 2 * largest / products.FullestPiece;
        double each = Tails.VarianceRatioUpper(
            share, degrees, Math.Max(0, Channel.Moments.Squares - share), Channel.Count - degrees);
        double ratio = largest / Channel.Moments.Squares, hertz = Hertz(0.5 * peak / last);
        string finding =
            Text($"There is a tone at {hertz:G6} Hz: the periodogram there is {ratio:G3} times the model's.");

        // On a grid finer than twice the Fourier one, more points are not more chances: Rice's count of crossings
        // bounds them.
        double crossings =
            1.2 * products.LongestPiece / 2 * Math.Sqrt(Math.PI / 3 * Math.Max(1, -Math.Log(Math.Max(each, 1e-300))));
        return Outcome.Of(
            ratio,
            Tails.AnyOf(each, Math.Min(last - edge + 1, crossings)),
            Text($"The periodogram's highest peak is {ratio:G3} times its mean, at {hertz:G6} Hz."),
            peak > 4 * edge && StandsOut(power, peak, edge) ? finding : null);
    }

    /// <summary>
    /// A tone is a lone peak of many cycles; a wrong spectrum raises its neighbours too, and a looped table makes a
    /// comb.
    /// </summary>
    private bool StandsOut(ReadOnlySpan<double> power, int peak, int edge)
    {
        double[] around =
            [.. power[Math.Max(0, peak - (16 * edge))..Math.Min(power.Length, peak + (16 * edge))].ToArray().Order()];
        double pieces = (double)Channel.Count / Channel.Products.FullestPiece, typical = around[around.Length / 2];
        double chance = 1 + (10 / pieces) + (4 / Math.Sqrt(pieces)), rival = typical + ((power[peak] - typical) * 0.7);
        int rivals = 0;
        for (int bin = 0; bin < power.Length; bin++)
        {
            rivals += power[bin] > rival && power[bin] > 3 * chance * Channel.Moments.Squares
                && Math.Abs(bin - peak) > edge
                ? 1
                : 0;
        }

        return power[peak] > chance * typical && rivals < 4;
    }
}
