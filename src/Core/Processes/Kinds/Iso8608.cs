namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// The height in metres of a road of ISO 8608's class A to H, whose roughness is 16e-6 m³ times 4 a class.
    /// </summary>
    public static Process Iso8608(char roadClass, double speed, double low = 0.011, double high = 2.83) =>
        char.ToUpperInvariant(roadClass) is >= 'A' and <= 'H' and char letter
            ? Road(("class", letter.ToString()), Math.ScaleB(16e-6, 2 * (letter - 'A')), speed, low, high)
            : throw Require.Refusal($"'class' must be a letter from A to H, but is '{roadClass}'.");

    /// <summary>
    /// The height of a road with the one-sided spectrum roughness·(n/0.1)⁻² between two spatial frequencies n in cycles
    /// a metre, under a wheel at <paramref name="speed"/> in m/s. At a speed of 1, time is distance.
    /// </summary>
    public static Process Iso8608(double roughness, double speed, double low = 0.011, double high = 2.83) =>
        Road(("roughness", roughness), Require.Positive(roughness), speed, low, high);

    private static SpectrumProcess Road(
        (string, object?) given, double roughness, double speed, double low, double high)
    {
        RequireBand(Require.Positive(low), Require.Finite(high));
        return new(
            new(("kind", "iso-8608"), given, ("speed", Require.Between(speed, 0, 1e30)), ("low", low), ("high", high)),
            hertz => roughness * Math.Pow(hertz / speed / 0.1, -2) / speed,
            (low * speed, high * speed),
            []);
    }
}
