using System.Numerics;
using BenchmarkDotNet.Attributes;
using Ergodic.Validation;
using MathNet.Numerics.IntegralTransforms;

namespace Ergodic.Speed;

/// <summary>Nanoseconds a sample.</summary>
public class Judging
{
    private const int Short = 1 << 20, Long = 1 << 24, Segment = 4096;

    private readonly Process model = Generating.Franklin;
    private readonly double[] samples = Generating.Franklin.Sample(0.1, Long, seed: 1);

    [Benchmark(OperationsPerInvoke = Short)]
    public SpectrumEstimate Welch() => Validation.Welch.Estimate(samples.AsSpan(0, Short), 0.1, new(Segment));

    /// <summary>MathNet has no Welch estimate; this is the plain one on its window and FFT.</summary>
    [Benchmark(OperationsPerInvoke = Short)]
    public double[] MathNetWelch()
    {
        double[] window = MathNet.Numerics.Window.HannPeriodic(Segment), power = new double[(Segment / 2) + 1];
        var bins = new Complex[Segment];
        for (int first = 0; first + Segment <= Short; first += Segment / 2)
        {
            for (int t = 0; t < Segment; t++)
            {
                bins[t] = samples[first + t] * window[t];
            }

            Fourier.Forward(bins, FourierOptions.Matlab);
            for (int k = 0; k < power.Length; k++)
            {
                power[k] += (bins[k].Real * bins[k].Real) + (bins[k].Imaginary * bins[k].Imaginary);
            }
        }

        return power;
    }

    [Benchmark(OperationsPerInvoke = Long)]
    public Certificate Certificate() => Certifier.Certify(model, samples, 0.1);
}
