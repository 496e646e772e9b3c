using Ergodic.Reporting;
using Ergodic.Validation;
using static Ergodic.Cli.Exhibits;

namespace Ergodic.Cli;

/// <summary>Klöckner, van der Linden and Zimmer (2014), sections 3 and 5.</summary>
internal static class Kloeckner
{
    private const int Repeats = 400, Draws = 5000;

    internal static void AddTo(Page page)
    {
        page.Paragraph(
            "The paper builds noise for differential-equation solvers from three independent choices: a source of "
            + "uniform numbers, a distribution, and a kernel that joins the values.");
        AddSources(page.Heading("Table 1 and figure 3: the sources", 3));
        AddKernels(page.Heading("Equations 20 to 22: variance after interpolation", 3));
        AddSensor(page.Heading("Figures 11 and 12: a filtered sensor", 3));
        SolverExperiment.AddTo(page.Heading("Table 2: the cost to a solver", 3));
        page.Errata(
            "Equation 16 has K(0) = 2B, which breaks the paper's own condition 14. Multiplied by Δt, it is 1 there.",
            "Table 2 counts 12e6 events for the fast sensor. 6,000 a second for 200 seconds is 1.2e6.",
            "Section 3.1 takes p > 0.10 to confirm a property. A perfect source fails that one time in ten, and a "
            + "poor one often passes it.",
            "The paper gives no constants for DIRCS, so ours are those of its authors' library, with the ten steps of "
            + "figure 3. It gives no parameters for the actuator of section 6, which cannot be reproduced.");
    }

    private static double[] Uniforms(RandomSource source, ulong seed, long path, int count)
    {
        double[] values = new double[count];
        source.Open(seed, path).FillUniforms(values);
        return values;
    }

    private static double Uniformity(double[] values) => KolmogorovSmirnov.Test(values, x => x).PValue;

    private static void AddSources(Page page)
    {
        (RandomSource Source, string Printed)[] sources =
            [(RandomSource.Well1024a, "0.396, 0.405"), (RandomSource.Lcg, "0.456, 0.253"),
                (RandomSource.Dircs, "0.432, 0.523"), (RandomSource.Philox, "not in the paper")];
        page.Paragraph(
            "Each pair is a Kolmogorov–Smirnov p-value for uniformity and a Z-test p-value for correlation at lag 1. "
            + "A p-value is itself a uniform random number, so ours cannot match theirs. "
            + $"The last column says more: it repeats each test on {Repeats} records of {Draws:N0} numbers, and tests "
            + "whether those p-values are uniform. Only a tiny value there would count against a source.");
        page.Table(["Source", "Printed", "Ours, one record", $"Ours, over {Repeats} records"], sources.Select(row =>
        {
            double[][] records =
                [.. Enumerable.Range(0, Repeats).Select(path => Uniforms(row.Source, Seed, path, Draws))];
            double[] uniform = [.. records.Select(Uniformity)],
                uncorrelated = [.. records.Select(record => WhiteNoiseTests.Lag(record, 1).PValue)];
            return new object[] { row.Source.Name, row.Printed, $"{uniform[0]:F3}, {uncorrelated[0]:F3}",
                $"{Uniformity(uniform):F3}, {Uniformity(uncorrelated):F3}" };
        }));

        double[] seeds = Between(1, 200, 200), steps = Between(1, 20, 20);
        double[][] runs =
            [.. seeds.Select(seed => Uniforms(RandomSource.Lcg, (ulong)Math.Round(seed), 0, steps.Length))];
        double[] After(double step) => [.. runs.Select(run => run[(int)Math.Round(step) - 1])];
        double WithSeed(double step) => Math.Min(1, 2 * Distribution.Normal(0, 1).Survival(
            Math.Abs(Math.Atanh(Math.Clamp(MathNet.Numerics.Statistics.Correlation.Pearson(seeds, After(step)), -1,
                1))) * Math.Sqrt(seeds.Length - 3)));
        page.Charts(
            new Chart("Figure 3: the LCG from the seeds 1 to 200", new("Steps"), new("p-value", Min: -0.05, Max: 1.05))
            {
                Caption =
                    "The paper finds ten steps enough. With its library's multiplier, one step is too few; "
                    + "after that the "
                    + "tests pass, often with p-values too near 1 to be chance.",
            }
                .Points("Uniform", steps, [.. steps.Select(step => Uniformity(After(step)))])
                .Points("Uncorrelated with the seed", steps, [.. steps.Select(WithSeed)]),
            new Chart("The same numbers after ten steps", new("Seed"), new("Number", Min: 0, Max: 1))
            {
                Caption = "The steps are linear, so neighbouring seeds still give a lattice, which neither test sees.",
            }
                .Points(null, seeds, After(10)));
    }

    private static void AddKernels(Page page)
    {
        (string Name, InterpolationKernel Kernel, string Printed)[] kernels =
        [
            ("hold", InterpolationKernel.Hold, ""), ("linear", InterpolationKernel.Linear, "2/3"),
            ("sinc, n = 1", InterpolationKernel.Sinc(1), ""), ("sinc, n = 2", InterpolationKernel.Sinc(2), ""),
            ("sinc, n = 3", InterpolationKernel.Sinc(3), "within 5% of 1"),
            ("sinc, n = 5", InterpolationKernel.Sinc(5), ""),
            ("sinc, n = 10", InterpolationKernel.Sinc(10), "tends to 1"),
        ];
        page.Table(["Kernel", "Printed", "Ours, by integration", "Measured over 200,000 periods"], kernels.Select(row =>
        {
            // Steps of the golden ratio visit every phase evenly.
            var noise = new ContinuousNoise(Distribution.Normal(0, 1), 1, row.Kernel, Seed);
            double measured = Enumerable.Range(0, 323_600)
                .Average(k => Math.Pow(noise.Value(k * (Math.Sqrt(5) - 1) / 2), 2));
            return new object[] { row.Name, row.Printed, $"{row.Kernel.MeanVarianceFactor:F6}", $"{measured:F3}" };
        }));

        Chart paths = new("Figure 4: one sequence, three kernels", Time, new("Signal")), variances =
            new(
                "Variance between two knots (19)", new("Phase", "periods"),
                new("Share of a knot's variance", Max: 1.05));
        foreach ((string name, InterpolationKernel kernel, _) in new[] { kernels[0], kernels[1], kernels[4] })
        {
            paths.Curve(name, Between(0, 0.15, 600),
                new ContinuousNoise(Distribution.Normal(0, 1), 0.01, kernel, Seed).Value);
            variances.Curve(name, Between(0, 0.999, 100), kernel.VarianceFactor);
        }

        page.Charts(paths, variances);
    }

    private static void AddSensor(Page page)
    {
        const int Count = 200 * 300, Bins = 250;
        ContinuousNoise raw = SolverExperiment.Raw(6000), direct = SolverExperiment.Bates;
        double[] filtered = [.. Enumerable.Range(0, 20 * Count).Select(k => raw.Value((k + 0.5) / 6000)).Chunk(20)
            .Select(block => block.Average())];
        double[] bates = [.. Enumerable.Range(0, Count).Select(k => direct.Value((k + 0.5) / 300))],
            edges = Between(-0.05, 0.05, Bins + 1);
        page.Paragraph(
            "A sensor has uniform noise of ±0.05 rad at 6 kS/s, and every 20 samples are averaged into one. The paper "
            + "replaces it by the Bates distribution with n = 20, drawn from DIRCS at 300 S/s, and finds a good match "
            + "over 200 s. "
            + $"Our deviations are {Deviation(filtered)} and {Deviation(bates)} rad, against "
            + $"{Digits(Math.Sqrt(direct.Distribution.Variance), 4)} in theory. "
            + "A two-sample Kolmogorov–Smirnov test between the records gives p = "
            + $"{KolmogorovSmirnov.Test(filtered, bates).PValue:F2}.");
        Chart density =
            new("Figure 11: distribution", new("Angle", "rad", Min: -0.03, Max: 0.03), new("Density", "1/rad"));
        Chart spectrum = new("Figure 12: spectrum of the held signals", new("Frequency", "Hz", Logarithmic: true),
            new("One-sided density", "rad²/Hz", Logarithmic: true, Min: 1e-11));
        foreach ((string name, double[] record) in new[] { ("Filtered from 6 kS/s", filtered),
            ("Bates at 300 S/s", bates) })
        {
            ILookup<int, double> bins = record.ToLookup(x => (int)((x + 0.05) / 0.1 * Bins));
            SpectrumEstimate welch = Welch.Estimate(
                [.. record.SelectMany(x => Enumerable.Repeat(x, 20))], 1 / 6000.0, new(2048) { RemoveMean = false });
            density.Steps(
                name, edges, [.. Enumerable.Range(0, Bins).Select(bin => bins[bin].Count() / (0.1 / Bins * Count))]);
            spectrum.Line(name, welch.FrequenciesHz, welch.Psd);
        }

        page.Charts(density.Curve("Bates density", edges, direct.Distribution.Density, Ink.Black), spectrum);

        static string Deviation(double[] record) => Digits(Math.Sqrt(record.Average(x => x * x)), 4);
    }
}
