using System.Globalization;

namespace Ergodic.Reporting;

/// <summary>Numbers as reports show them to people, the same in every locale.</summary>
internal static class Figures
{
    public const string Absent = "-";

    public static string Short(double? value, int digits = 4)
    {
        if (value is not double number || double.IsNaN(number))
        {
            return Absent;
        }

        double size = Math.Abs(number);
        return size == 0 ? "0"
            : double.IsInfinity(number) ? (number > 0 ? "inf" : "-inf")
            : size is < 1e-3 or >= 1e6 ? Text(number, $"0.{new string('#', digits - 1)}e0")
            : Text(number, "0." + new string('#', Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size)))));
    }

    /// <summary>Tail probabilities stop at about 1e-300, so one that small is a bound.</summary>
    public static string Probability(double? p) => p <= 1e-300 ? "< 1e-300" : Short(p, 2);

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Decibels(double db) =>
        double.IsFinite(db) ? Text(db, Math.Abs(db) < 0.1 ? "+0.000;-0.000;0.000" : "+0.00;-0.00") : Short(db);

    public static string Text(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
