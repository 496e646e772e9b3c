namespace Ergodic.Tests;

public class ClusteredRootTests
{
    /// <summary>
    /// Rounding spreads a cluster into a ring, and Laguerre's method jumps straight to its flat centre.
    /// </summary>
    [Fact]
    public void A_spectrum_whose_poles_all_but_coincide_is_factored()
    {
        double[] denominator =
        [
            1.0, 235646672614.01312, 2.3798294629114268e+22, 1.3352354540458695e+33,
            4.494911269311417e+43, 9.078950319576107e+53, 1.0187735233664159e+64, 4.899399719879673e+73,
        ];
        Process process = Process.RationalSpectrum([1e78], denominator);
        foreach (double omega in new[] { 0, 1e5, 1e6 })
        {
            Near.Relative(
                1e78 / denominator.Aggregate((sum, c) => (sum * omega * omega) + c), process.Spectrum(omega), 1e-13);
        }
    }
}
