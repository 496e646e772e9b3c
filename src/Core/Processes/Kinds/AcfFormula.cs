using Ergodic.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// The signal whose autocovariance is a formula in the lag <c>t</c>, in seconds and never negative.
    /// </summary>
    public static Process AcfFormula(string formula) =>
        new AcfFormulaProcess(
            new(("kind", "acf-formula"), ("formula", formula)), Formula.Parse(formula, "t", "tau", "τ")).Validated();
}

file sealed class AcfFormulaProcess(Definition definition, Func<double, double> function)
    : AutocovarianceProcess(definition)
{
    private readonly double[] peaks = PeakScan.Peaks(PeakScan.Values(function, 0, double.PositiveInfinity));

    /// <summary>A ratio such as sin(t)/t has only a limit at zero.</summary>
    internal override double AutocovarianceAt(double lag, double? dt) =>
        function(lag) is var value && double.IsFinite(value) ? value
        : lag == 0 && double.IsNaN(value) ? AutocovarianceAt(1e-30, dt)
        : throw Require.Refusal(
            $"An autocovariance is a finite number, but 'formula' gives {value} at a lag of {lag:G6} s. Correct it.");

    protected override IEnumerable<double> Kinks => [.. base.Kinks, .. peaks];
}
