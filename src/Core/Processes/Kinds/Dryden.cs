using Ergodic.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// Dryden's turbulence, met at <paramref name="speed"/>. The scale <paramref name="length"/> is MIL-F-8785C's, in
    /// the same unit of distance; MIL-HDBK-1797 states the lateral and vertical ones as half of it.
    /// </summary>
    public static Process Dryden(double sigma, double length, double speed, GustAxis axis)
    {
        Definition definition = Gust("dryden", sigma, length, speed, axis);
        DoubleDouble rate = (DoubleDouble)speed / length;
        return axis == GustAxis.Longitudinal
            ? OfFilter(definition, new([DoubleDouble.Sqrt(rate * 2) * sigma]), new([1, rate]))
            : OfFilter(definition, new Polynomial([DoubleDouble.Sqrt(3), rate]) * (DoubleDouble.Sqrt(rate) * sigma),
                new([1, rate * 2, rate * rate]));
    }

    private static Definition Gust(string kind, double sigma, double length, double speed, GustAxis? axis)
    {
        Definition definition = new(
            ("kind", kind), ("sigma", Require.Deviation(sigma)), ("length", Require.Positive(length)),
            ("speed", Require.Positive(speed)), ("axis", axis?.Word()));
        Require.Between(length / speed, 1e-30, 1e30, "length/speed");
        return definition;
    }
}
