namespace Ergodic.Tests;

/// <summary>Assertions on floating-point values. A NaN always fails.</summary>
internal static class Near
{
    public static void Absolute(double expected, double actual, double tolerance) =>
        Assert.True(
            Math.Abs(expected - actual) <= tolerance,
            $"Expected {expected:R}, got {actual:R}: {Math.Abs(expected - actual):G3} apart, {tolerance:G3} allowed.");

    public static void Relative(double expected, double actual, double tolerance) =>
        Absolute(expected, actual, tolerance * Math.Abs(expected));

    public static void Absolute(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Pairwise(expected, actual, (e, a) => Absolute(e, a, tolerance));

    public static void Relative(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Pairwise(expected, actual, (e, a) => Relative(e, a, tolerance));

    private static void Pairwise(IEnumerable<double> expected, IEnumerable<double> actual, Action<double, double> check)
    {
        double[] wanted = [.. expected], found = [.. actual];
        Assert.Equal(wanted.Length, found.Length);
        for (int i = 0; i < wanted.Length; i++)
        {
            check(wanted[i], found[i]);
        }
    }
}
