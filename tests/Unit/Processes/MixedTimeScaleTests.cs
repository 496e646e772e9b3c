namespace Ergodic.Tests;

/// <summary>Stiff systems in which a slow mode is the small difference of fast states.</summary>
public class MixedTimeScaleTests
{
    [Fact]
    public void A_slow_pole_survives_sharing_its_states_with_a_fast_one()
    {
        // The poles are −1 and −(2e9 + 1). The states' sum obeys ẏ = −y + u.
        Process process = Process.StateSpace(
            new[,] { { -1e9 - 1, 1e9 }, { 1e9, -1e9 - 1 } }, new double[,] { { 1, 3e4 }, { 0, -3e4 } },
            new double[,] { { 1, 1 } });
        double[,] covariance = Gaussian.CovarianceOf(Sampler.Create(process, TimeGrid.Uniform(1, 3)));
        Near.Absolute(
            [0.5, 0.5 * Math.Exp(-1), 0.5 * Math.Exp(-2)], [covariance[2, 2], covariance[2, 1], covariance[2, 0]],
            1e-12);
    }

    [Fact]
    public void A_sharp_resonance_keeps_its_damping_when_a_fast_state_follows_it()
    {
        Process process = Process.StateSpace(
            new[,] { { -1e9, 0, 1e7, 0 }, { 0, -10, 1e5, 0 }, { 0, -1e5, -10, -1e6 }, { 0, 0, 0, -6e6 } },
            new[,] { { -6e4 }, { 0 }, { 1 }, { 2e3 } },
            new double[,] { { 0, 0, -1, 0 } });
        double[,] covariance = Gaussian.CovarianceOf(Sampler.Create(process, TimeGrid.Uniform(1, 2)));

        // The Lyapunov equation's solution by mpmath, in 120 digits.
        Near.Relative(2760.3601778260186, covariance[1, 1], 1e-11);
    }

    /// <summary>The zeros cancel the slow poles, and leave 1/(s + a)⁴, whose variance is 5/32a⁷.</summary>
    [Fact]
    public void Slow_zeros_are_not_lost_over_fast_poles()
    {
        System.Numerics.Complex slow = -1e-6, fast = -1e3;
        Process process =
            Process.ZerosPoles([slow, slow, slow, slow], [fast, fast, fast, fast, slow, slow, slow, slow], 1);
        Near.Relative(5 / 32e21, process.Variance(), 1e-12);
    }

    [Fact]
    public void A_slow_real_zero_leaves_room_for_a_pair()
    {
        // (s + 1)(s² + 2s + 101) over (s² + 2s + 2)(s + 50) is 101/100 at s = 0.
        Process process = Process.ZerosPoles([-1, new(-1, 10), new(-1, -10)], [new(-1, 1), new(-1, -1), -50], 1);
        Near.Relative(1.01 * 1.01, process.Spectrum(0), 1e-14);
    }
}
