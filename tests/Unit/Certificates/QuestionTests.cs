using Ergodic.Validation;
using static Ergodic.Tests.Records;

namespace Ergodic.Tests;

/// <summary>Which questions may be asked, and how a certificate records them.</summary>
public class QuestionTests
{
    private static readonly double[] Few = [1, 2];

    private static Process Mixed => Process.Sum(Process.White(Distribution.Uniform(-3, 3)), Markov);

    [Fact]
    public void An_option_out_of_range_is_named()
    {
        Refused.Saying("'alpha'", () => Few.Against(Markov, new() { Alpha = 0.51 }));
        Refused.Saying("'tolerance'", () => Few.Against(Markov, new() { ToleranceDb = 0 }));
        Refused.Saying("'quantum'", () => Few.Against(Markov, new() { Quantum = -1 }));
        Refused.Saying("'bias'", () => Few.Against(Markov, new() { AllowedBias = _ => -1 }));
        Refused.Saying("'band'", () => Few.Against(Markov, new() { BandHz = (-1, 1) }));
        Refused.Saying("'band'", () => Few.Against(Markov, new() { BandHz = (0, double.NaN) }));
        Refused.Saying("must rise", () => Few.Against(Markov, new() { BandHz = (1, 1) }));
        Refused.Saying("Nyquist", () => Certifier.Certify(Markov, Few, 0.25, new() { BandHz = (2, 3) }));
        Refused.Saying("alpha of at least", () => Few.Against(Mixed, new() { Alpha = 1e-9 }));
        Assert.Equal(0.5, Few.Against(Markov, new() { Alpha = 0.5 }).Alpha);
    }

    [Fact]
    public void A_question_that_the_model_cannot_answer_is_refused()
    {
        CertifyOptions bias = new() { AllowedBias = _ => 1 }, mean = new() { Detrend = Detrend.Mean };
        Refused.Saying("even grid", () => Few.Against(Process.Brownian(1), bias));
        Refused.Saying("even grid", () => Certifier.Certify(Markov, Few, TimeGrid.At([0, 1]), bias));
        Refused.Saying("fixes its mean", () => Few.Against(Process.White(Distribution.Uniform(0, 3)), mean));
        Refused.Saying(
            "fixes its mean",
            () => Few.Against(Process.Interpolated(Distribution.Uniform(0, 3), 1, InterpolationKernel.Hold), mean));
        Refused.Saying(
            "'number of samples'", () => Certifier.Certify(Sampler.Create(Markov, TimeGrid.Uniform(1)), seed: 1));
    }

    [Fact]
    public void The_settings_are_recorded_by_name()
    {
        Certificate certificate = Few.Against(Markov, new() { BandHz = (0.5, 1), ToleranceDb = 2, Quantum = 0.25 });
        Assert.Equal(
            "dt 0.3, alpha 0.01, bandLowHz 0.5, bandHighHz 1, toleranceDb 2, detrend none, quantum 0.25",
            string.Join(", ", certificate.Settings.Select(setting => Pins.Line(setting.Key, setting.Value))));
    }

    [Fact]
    public void A_stated_bias_replaces_the_samplers_own()
    {
        var sum = Sampler.Create(Markov, TimeGrid.Uniform(Step, 40), SamplingMethod.TrigSum(6, 0.3));
        Assert.Contains(
            new("biasAtLagZero", 7.0), Certifier.Certify(sum, 1, options: new() { AllowedBias = _ => 7 }).Settings);
    }

    [Fact]
    public void A_delegate_is_asked_for_every_channel()
    {
        int asked = 0;
        Assert.Equal(3, Certifier.Certify(Pair, () => ++asked, Step, count: 3).Samples);
        Assert.Equal(6, asked);
        Refused.Saying("'count'", () => Certifier.Certify(Pair, () => 0, Step, int.MaxValue));
    }

    [Fact]
    public void A_covariance_that_is_slightly_indefinite_gets_a_higher_floor()
    {
        // Two samples whose correlation is 1 + ε need a floor of ε in variance, and the least is 1e-10.
        Certificate With(double excess) =>
            Few.Against(Process.FromCovariance((s, t) => s == t ? 1 : 1 + excess), new() { Quantum = 0 });
        Near.Absolute([-100, -80, -60], new[] { 1e-11, 1e-9, 1e-7 }.Select(excess => With(excess).Floor!.Db), 1e-6);
        Assert.Throws<InvalidInputException>(() => With(1e-5));
    }

    [Fact]
    public void Whitening_refuses_what_it_cannot_line_up()
    {
        TimeGrid grid = TimeGrid.Uniform(1, 2);
        Assert.All<(Process Model, double[] Samples)>(
            [(Mixed, Few), (Pair, [1, 2, 3]), (Markov, []), (Markov, [1, 2, 3])],
            bad => Refused.Saying("Whitening needs", () => Whitener.Innovations(bad.Model, bad.Samples, grid)));
    }

    [Fact]
    public void A_fit_names_a_bad_option()
    {
        double[] noise = Normals(80);
        Refused.Saying("'order'", () => Fitter.Fit(noise, 1, new() { Order = 25 }));
        Refused.Saying("'maximum order'", () => Fitter.Fit(noise, 1, new() { MaxOrder = -1 }));
        Refused.Saying("'tolerance'", () => Fitter.Fit(noise, 1, new() { ToleranceDb = 0, HoldOut = 0 }));
        Refused.Saying("always estimates", () => Fitter.Fit(noise, 1, new() { Detrend = Detrend.None }));
        Refused.Saying("'dt'", () => Fitter.Fit(noise, 0));
        Refused.Saying("needs 96", () => Fitter.Fit(noise, 1, new() { Order = 6 }));
        Refused.Saying("constant", () => Fitter.Fit(noise.Select(y => 1e-150 * y).ToArray(), 1));
        Refused.Saying("constant", () => Fitter.Fit(noise.Select(y => 1e17 + (16 * y)).ToArray(), 1));
        Refused.Saying("Order 0", () => Fitter.FitSpectrum(Markov, options: new() { Order = 0 }));
        Refused.Saying("'dt'", () => Fitter.FitSpectrum(Markov, -1));
        Refused.Saying("no power", () => Fitter.FitSpectrum(Process.PowerLaw(1, 1, 1, 2), bandHz: (3, 4)));
        Assert.All(
            [Pair, Process.Brownian(1), Process.TransferFunction([2, 1], [1, 3])],
            model => Refused.Saying("Only a stationary", () => Fitter.FitSpectrum(model)));
        Assert.Equal(0, Fitter.Fit(noise, 1, new() { Order = 0 }).Order);
    }
}
