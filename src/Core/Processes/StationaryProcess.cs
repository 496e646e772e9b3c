using System.Numerics;
using Ergodic.Numerics;

namespace Ergodic;

/// <summary>A stationary model of one channel, which needs to supply only R(τ) and S(ω).</summary>
internal abstract class StationaryProcess(Definition definition) : Process(definition)
{
    /// <summary>R(τ) for τ ≥ 0.</summary>
    internal abstract double AutocovarianceAt(double lag, double? dt);

    /// <summary>S(ω) for ω ≥ 0.</summary>
    internal abstract double DensityAt(double omega, double? dt);

    internal sealed override Matrix<double> CovarianceAt(double first, double second, double? dt) =>
        Matrix<double>.Scalar(AutocovarianceAt(Math.Abs(first - second), dt));

    internal sealed override Complex SpectrumAt(double omega, double? dt, int row, int column) =>
        DensityAt(Math.Abs(omega), dt);

    internal override double[] AutocovarianceSequence(double dt, int count)
    {
        double[] sequence = new double[count];
        for (int lag = 0; lag < count; lag++)
        {
            sequence[lag] = AutocovarianceAt(lag * dt, dt);
        }

        return sequence;
    }
}
