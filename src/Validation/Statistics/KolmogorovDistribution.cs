using Ergodic.Numerics;
using MathNet.Numerics;

namespace Ergodic.Validation;

/// <summary>
/// The null distribution of the two-sided Kolmogorov–Smirnov statistic, with Simard and L'Ecuyer's (2011) choice of
/// method for each region. It is exact up to n = 140; beyond, it has five digits or more.
/// </summary>
internal static class KolmogorovDistribution
{
    /// <summary>P(Dₙ ≥ d).</summary>
    public static double Survival(double d, long n)
    {
        double spread = n * d * d;
        double tail = d >= 1 || spread >= 370 ? 0
            : n * d <= 0.5 ? 1
            : d >= 0.5 || spread >= (n <= 140 ? 4 : 2.2) ? 2 * OneSided(d, n)
            : n <= 140 || (n <= 100_000 && n * Math.Pow(d, 1.5) <= 1.4) ? 1 - Durbin(d, (int)n)
            : 1 - PelzGood(d, n);
        return Math.Clamp(tail, 0, 1);
    }

    /// <summary>P(Dₙ⁺ ≥ d), by Birnbaum and Tingey's finite sum; past a million, by Maag and Dicaire's limit.</summary>
    private static double OneSided(double d, long n)
    {
        if (n > 1_000_000)
        {
            return Math.Exp(-Math.Pow((6 * n * d) + 1, 2) / (18 * n));
        }

        double sum = 0, logChoices = 0;
        for (int j = 0; d + ((double)j / n) is < 1 and var reach; j++)
        {
            sum += Math.Exp(logChoices + ((n - j) * Math.Log(1 - reach)) + ((j - 1) * Math.Log(reach)));
            logChoices += Math.Log((n - j) / (j + 1.0));
        }

        return d * sum;
    }

    /// <summary>P(Dₙ &lt; d) as n!/nⁿ times the central entry of the n-th power of Durbin's (1973) matrix.</summary>
    private static double Durbin(double d, int n)
    {
        int k = (int)Math.Ceiling(n * d), size = (2 * k) - 1;
        double h = k - (n * d);
        var power = Matrix<double>.Of(size, size, (i, j) =>
        {
            int arrivals = i - j + 1;
            double weight = 1 - (j == 0 ? Math.Pow(h, arrivals) : 0) - (i == size - 1 ? Math.Pow(h, arrivals) : 0)
                + (j == 0 && i == size - 1 ? Math.Pow(Math.Max(0, (2 * h) - 1), size) : 0);

            // The factor 1/e makes the rows Poisson probabilities, so that no power overflows.
            return arrivals < 0 ? 0 : weight / (Math.E * SpecialFunctions.Factorial(arrivals));
        });
        var row = new Matrix<double>(1, size) { [0, k - 1] = 1 };
        for (int rest = n; rest > 0; rest /= 2, power *= power)
        {
            row = rest % 2 == 1 ? row * power : row;
        }

        return row[0, k - 1] * Math.Exp(SpecialFunctions.FactorialLn(n) + n - (n * Math.Log(n)));
    }

    /// <summary>P(Dₙ ≤ d) by Pelz and Good's (1976) series in 1/√n, to its fourth term.</summary>
    private static double PelzGood(double d, long n)
    {
        double z = d * Math.Sqrt(n), v = z * z, k0 = 0, k1 = 0, k2 = 0, k3 = 0;
        for (int k = 1; k <= 20; k++)
        {
            double half = Math.Pow(Math.PI * (k - 0.5), 2), whole = Math.Pow(Math.PI * k, 2);
            double atHalf = Math.Exp(-half / (2 * v)), atWhole = Math.Exp(-whole / (2 * v));
            k0 += atHalf;
            k1 += (half - v) * atHalf / (6 * v * z);
            k2 += (((((1 - (2 * v)) * half) + (v * ((2 * v) - 5))) * half) + (v * v * ((6 * v) + 2))) * atHalf
                / (72 * v * v * v);
            k2 -= whole * atWhole / (36 * v);
            double cubic =
                ((((((5 - (30 * v)) * half) + (v * ((212 * v) - 60))) * half) + (v * v * (135 - (96 * v)))) * half)
                - (v * v * v * (30 + (90 * v)));
            k3 += (cubic * atHalf / (6480 * Math.Pow(z, 9)))
                + (whole * ((3 * v) - whole) * atWhole / (216 * Math.Pow(z, 5)));
        }

        return Math.Sqrt(Math.Tau) / z * (k0 + (k1 / Math.Sqrt(n)) + (k2 / n) + (k3 / (n * Math.Sqrt(n))));
    }
}
