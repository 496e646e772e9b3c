using MathNet.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// Von Kármán's turbulence, which falls as f^(−5/3). The arguments are those of <see cref="Dryden"/>.
    /// </summary>
    public static Process VonKarman(double sigma, double length, double speed, GustAxis axis) =>
        new VonKarmanProcess(
            Gust("von-karman", sigma, length, speed, axis), sigma, length / speed, axis == GustAxis.Longitudinal);
}

file sealed class VonKarmanProcess(Definition definition, double sigma, double seconds, bool longitudinal)
    : StationaryProcess(definition)
{
    /// <summary>The standards round this to 1.339. Only unrounded does it make the variance σ².</summary>
    private static readonly double Stretch =
        SpecialFunctions.Gamma(1.0 / 3) / (Math.Sqrt(Math.PI) * SpecialFunctions.Gamma(5.0 / 6));

    /// <summary>Along the flight it is Matérn's f(x) with ν = ⅓. Across, isotropy makes it f + x·f′/2.</summary>
    internal override double AutocovarianceAt(double lag, double? dt)
    {
        double x = lag / (Stretch * seconds), along = MaternProcess.Correlation(1.0 / 3, x);
        return sigma * sigma * (longitudinal ? along : along + ((along - MaternProcess.Correlation(4.0 / 3, x)) / 3));
    }

    internal override double DensityAt(double omega, double? dt)
    {
        double corner = 1 / (1 + Math.Pow(Stretch * seconds * omega, 2));
        return sigma * sigma * seconds * Math.Pow(corner, 5.0 / 6) * (longitudinal ? 2 : (8 - (5 * corner)) / 3);
    }

    internal override IEnumerable<double> Landmarks(double? dt) => [1 / (Math.Tau * seconds)];
}
