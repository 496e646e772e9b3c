using System.Numerics;
using Ergodic.Numerics;

namespace Ergodic;

public abstract partial class Process
{
    /// <summary>Unit white noise through gain·Π(s − zero)/Π(s − pole), with roots in rad/s and conjugates listed.</summary>
    public static Process ZerosPoles(Complex[] zeros, Complex[] poles, double gain)
    {
        Realization.RequireOrder(poles.Length);
        if (zeros.Length > poles.Length)
        {
            throw Require.Refusal(
                $"The model is improper: it has {zeros.Length} zeros and only {poles.Length} poles, so its power is infinite. Check that the two are not swapped.");
        }

        (zeros, poles) = ([.. zeros], [.. poles]);
        List<(Polynomial Top, Polynomial Bottom)> sections = Sections.Of(zeros, poles);
        Realization cascade = sections.Select(section => Realization.Companion(section.Top, section.Bottom))
            .Append(Realization.Companion(new([Require.Finite(gain)]), Polynomial.One))
            .Aggregate((first, next) => first.Then(next));
        LinearSystem system = LinearSystem.Stationary(cascade, () => poles) with
        {
            Filter = new(() => FilterOf(
                Polynomial.Product(sections.Select(s => s.Top)) * gain, Polynomial.Product(sections.Select(s => s.Bottom)), zeros)),
        };
        return LinearProcess.Of(
            new(("kind", "zeros-poles"), ("zeros", zeros), ("poles", poles), ("gain", gain)),
            system,
            omega => sections.Aggregate((Complex)gain, (product, s) => product * Polynomial.RatioOnAxis(s.Top, s.Bottom, omega)));
    }
}

/// <summary>Groups roots into proper real sections of order 1 or 2. Multiplying them out would blur clustered poles.</summary>
file static class Sections
{
    /// <summary>Conjugates that were typed or printed apart may differ in their last digits.</summary>
    private const double ConjugateSlack = 1e-9;

    public static List<(Polynomial Top, Polynomial Bottom)> Of(Complex[] zeros, Complex[] poles)
    {
        List<Polynomial> tops = Factors(zeros, nameof(zeros)), bottoms = Factors(poles, nameof(poles));

        // A pair of zeros needs a section of order 2, made of two real poles if need be.
        while (bottoms.Count(factor => factor.Degree == 2) < tops.Count(factor => factor.Degree == 2))
        {
            bottoms = [bottoms[^1] * bottoms[^2], .. bottoms[..^2]];
        }

        List<(Polynomial Top, Polynomial Bottom)> sections = [.. bottoms.Select(bottom => (Polynomial.One, bottom))];
        foreach (Polynomial top in tops)
        {
            int room = sections.FindIndex(section => section.Top.Degree + top.Degree <= section.Bottom.Degree);
            sections[room] = (sections[room].Top * top, sections[room].Bottom);
        }

        return sections;
    }

    /// <summary>The real factors, quadratic ones first.</summary>
    private static List<Polynomial> Factors(Complex[] roots, string name)
    {
        Require.AllFinite([.. roots.Select(root => root.Real + root.Imaginary)], name);
        List<Complex> open = [.. roots];
        List<Polynomial> factors = [];
        while (open.Count > 0)
        {
            Complex root = open[0];
            open.RemoveAt(0);
            bool real = Math.Abs(root.Imaginary) <= 1e-14 * root.Magnitude;
            if (!real && !(open.Count > 0 && open.MinBy(Distance) is var twin && Distance(twin) <= ConjugateSlack && open.Remove(twin)))
            {
                throw Require.Refusal(
                    $"'{name}' has [{root.Real}, {root.Imaginary}] without its conjugate. List [{root.Real}, {-root.Imaginary}] too.");
            }

            factors.Add(new Root(root.Real, real ? 0 : root.Imaginary).Factor);

            double Distance(Complex other) => (other - Complex.Conjugate(root)).Magnitude / root.Magnitude;
        }

        return [.. factors.OrderByDescending(factor => factor.Degree)];
    }
}
