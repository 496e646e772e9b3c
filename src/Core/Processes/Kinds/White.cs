namespace Ergodic;

public abstract partial class Process
{
    /// <summary>Independent normal samples of deviation <paramref name="sigma"/>, whatever the step.</summary>
    public static Process White(double sigma) =>
        new LinearProcess(new(("kind", "white"), ("sigma", sigma)), LinearSystem.White(Require.Deviation(sigma)));

    /// <summary>Independent samples of any distribution, whatever the step.</summary>
    public static Process White(Distribution distribution) =>
        Independent(new(("kind", "white"), ("distribution", distribution.Definition)), distribution);

    private static Process Independent(Definition definition, Distribution distribution) =>
        distribution is NormalDistribution
            ? new LinearProcess(
                definition, LinearSystem.White(Math.Sqrt(distribution.Variance)))
            { Means = [distribution.Mean] }
            : new IndependentProcess(definition, distribution);

    /// <summary>
    /// Independent samples spread their variance evenly up to the Nyquist frequency, and have none above.
    /// </summary>
    private protected static double WhiteDensity(double sigma, double omega, double? dt) =>
        dt is double step
            ? Math.Abs(omega) * step <= Math.PI * (1 + 1e-12) ? sigma * sigma * step : 0
            : throw Require.Refusal(
                $"White noise is defined per sample, so its spectrum needs the step: give --dt or --rate.");
}

internal sealed class IndependentProcess(Definition definition, Distribution distribution)
    : StationaryProcess(definition)
{
    public override bool IsGaussian => false;

    internal override Process Latent { get; } = White(1);

    internal override Distribution Marginal => distribution;

    internal override double IntrinsicMean(int channel) => distribution.Mean;

    internal override double AutocovarianceAt(double lag, double? dt) => lag == 0 ? distribution.Variance : 0;

    internal override double DensityAt(double omega, double? dt) =>
        WhiteDensity(Math.Sqrt(distribution.Variance), omega, dt);

    internal override Sampler DirectSampler(TimeGrid grid, CancellationToken cancellation) =>
        new IndependentSampler(this, grid);
}
