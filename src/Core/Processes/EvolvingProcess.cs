using System.Diagnostics;
using System.Numerics;

namespace Ergodic;

/// <summary>A model that is not stationary, and so has a covariance between times but no spectrum.</summary>
internal abstract class EvolvingProcess(Definition definition) : Process(definition)
{
    public sealed override bool IsStationary => false;

    internal sealed override Complex SpectrumAt(double omega, double? dt, int row, int column) =>
        throw new UnreachableException();

    internal sealed override double[] AutocovarianceSequence(double dt, int count) => throw new UnreachableException();
}
