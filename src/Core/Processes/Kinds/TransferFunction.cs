using System.Numerics;
using Ergodic.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// Unit white noise through a stable filter, given in falling powers of s.
    /// With equal degrees the filter passes white noise, and samples are averages over their step.
    /// </summary>
    public static Process TransferFunction(double[] numerator, double[] denominator)
    {
        double[] top = Require.AllFinite(numerator), bottom = Require.AllFinite(denominator);
        return OfFilter(
            new(("kind", "transfer-function"), ("numerator", top), ("denominator", bottom)), Polynomial.Of(top),
            Polynomial.Of(bottom));
    }

    private protected static Process OfFilter(Definition definition, Polynomial numerator, Polynomial denominator)
    {
        RequireProper(numerator, denominator);
        LinearSystem system =
            LinearSystem.Stationary(Realization.Companion(numerator, denominator), () => RootsOf(denominator));
        return LinearProcess.Of(
            definition,
            system with { Filter = new(() => FilterOf(numerator, denominator, RootsOf(numerator))) },
            omega => Polynomial.RatioOnAxis(numerator, denominator, omega));

        static Complex[] RootsOf(Polynomial polynomial) =>
            [.. PolynomialRoots.Of(polynomial).SelectMany(root => root.Values)];
    }

    private static Filter FilterOf(Polynomial numerator, Polynomial denominator, Complex[] zeros) =>
        new(
            (numerator * (1 / denominator.Leading)).ToArray(), (denominator * (1 / denominator.Leading)).ToArray(),
            zeros);

    private static void RequireProper(Polynomial numerator, Polynomial denominator)
    {
        if (numerator.Degree < 0 || denominator.Degree < 0)
        {
            throw Require.Refusal(
                $"'{(numerator.Degree < 0 ? "numerator" : "denominator")}' needs a coefficient that is not zero.");
        }

        if (numerator.Degree > denominator.Degree)
        {
            throw Require.Refusal(
                $"The model is improper: 'numerator' has degree {numerator.Degree} and 'denominator' only",
                $"{denominator.Degree}, so its power is infinite. Coefficients go in falling powers;",
                $"check that the two are not swapped.");
        }

        Realization.RequireOrder(denominator.Degree);
    }
}
