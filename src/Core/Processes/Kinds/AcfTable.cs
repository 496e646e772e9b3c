namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// The signal whose autocovariance runs straight between the given points, from lag 0. No covariance can jump,
    /// so a last value that is not zero falls to zero over one more interval.
    /// </summary>
    public static Process AcfTable(double[] lagsSeconds, double[] autocovariances)
    {
        var table = new Breakpoints(lagsSeconds, autocovariances, "lag", mostPoints: 10_000);
        if (table.Places[0] != 0)
        {
            throw Require.Refusal(
                $"The table must begin with the variance, at lag 0, but begins at {table.Places[0]} s.");
        }

        double[] lags = [.. table.Places, (2 * table.Places[^1]) - table.Places[^2]];
        return new AcfTableProcess(new(("kind", "acf-table"), ("points", table.Rows)),
            new(lags, [.. table.Values, 0], "lag", lags.Length)).Validated();
    }
}

file sealed class AcfTableProcess(Definition definition, Breakpoints table) : AutocovarianceProcess(definition)
{
    protected override double LongestLag => table.Places[^1];

    protected override IEnumerable<double> Kinks => table.Places;

    internal override double AutocovarianceAt(double lag, double? dt) => table.At(lag, TableInterpolation.Linear);
}
