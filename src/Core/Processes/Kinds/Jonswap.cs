namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// The JONSWAP sea, scaled so that its significant height is exactly 4σ.
    /// With <paramref name="gamma"/> = 1 it is Pierson and Moskowitz's.
    /// </summary>
    public static Process Jonswap(double significantHeight, double peakPeriod, double gamma = 3.3)
    {
        Require.Between(peakPeriod, 1e-30, 1e30);
        Require.Between(gamma, 0, 1000);
        return new SpectrumProcess(
            new(("kind", "jonswap"), ("significantHeight", significantHeight), ("peakPeriod", peakPeriod),
                ("gamma", gamma)),
            hertz => Shape(hertz * peakPeriod),
            (0, double.PositiveInfinity),
            [1 / peakPeriod],
            Require.Deviation(significantHeight) / 4);

        // Below a tenth of the peak frequency the exponential is 0, and the power could overflow.
        double Shape(double x) =>
            x < 0.1 ? 0 : Math.Pow(x, -5) * Math.Exp(-1.25 / Math.Pow(x, 4)) * Math.Pow(
                gamma, Math.Exp(-Math.Pow((x - 1) / (x <= 1 ? 0.07 : 0.09), 2) / 2));
    }
}
