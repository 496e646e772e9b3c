using MathNet.Numerics.Distributions;

namespace Ergodic;

/// <summary>Hands out the listed normals and then zeros, and counts what was asked for.</summary>
internal sealed class ListedNormals(double[] normals) : RandomStream
{
    public int Drawn { get; private set; }

    public override double NextUniform() => Normal.CDF(0, 1, Next());

    public override void FillNormals(Span<double> destination)
    {
        foreach (ref double value in destination)
        {
            value = Next();
        }
    }

    private double Next() => Drawn++ < normals.Length ? normals[Drawn - 1] : 0;
}
