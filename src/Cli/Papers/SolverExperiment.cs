using System.Diagnostics;
using System.Runtime.InteropServices;
using Ergodic.Reporting;
using static Ergodic.Cli.Exhibits;

namespace Ergodic.Cli;

/// <summary>
/// Klöckner's Table 2: noise through a critically damped filter of 10 Hz for 200 s, with and without events.
/// </summary>
internal static class SolverExperiment
{
    private const double Seconds = 200, Tolerance = 1e-4, ScaleRadians = 0.01;
    private const int Outputs = 10;

    public static ContinuousNoise Bates { get; } =
        new(
            Distribution.Bates(20, -0.05, 0.05), 1.0 / 300, InterpolationKernel.Hold,
            Seed)
        { Source = RandomSource.Dircs };

    public static ContinuousNoise Raw(int rateHz) =>
        new(Distribution.Uniform(-0.05, 0.05), 1.0 / rateHz, InterpolationKernel.Hold, Seed);

    internal static void AddTo(Page page)
    {
        Input[] inputs =
        [
            new("6 kS/s, filtered", Raw(6000), 6000, 20, ["45 s", "256 s"]),
            new("300 S/s, raw", Raw(300), 300, 1, ["6 s", "23 s"]),
            new("300 S/s, Bates", Bates, 300, 1, ["8.7 s", "24.5 s"]),
            new("Function of time, held", Bates, null, 1, ["7.5 s", "9.7 s"]),
            new("Function of time, sinc", new(Distribution.Normal(0, Math.Sqrt(Bates.Distribution.Variance)), 1.0 / 300,
                InterpolationKernel.Sinc(3), Seed), null, 1, ["", ""]),
        ];
        page.Paragraph(
            "The sensor's noise drives a critically damped filter of 10 Hz for 200 s. The first three inputs are "
            + "sampled, so each new value is an event that stops and restarts the solver. The last two have no "
            + "events: the same Bates noise, and normal noise of equal variance under the sinc kernel that section "
            + "3.3 recommends. "
            + "The paper used Dymola. We use Dormand and Prince's adaptive method of order 5, with a tolerance of "
            + "1e-4 on a scale of 0.01 rad.");
        int[] sizes = [2, 50];
        Outcome[][] outcomes =
            [.. sizes.Select(states => inputs.Select(input => Solve(input, states, Tolerance)).ToArray())];
        page.Table(
            ["Input", "States", "Printed time", "Restarts", "Evaluations", "Our time", "Error"],
            sizes.SelectMany((states, i) => inputs.Zip(outcomes[i], (input, outcome) => new object[]
            {
                input.Name, states, input.Printed[i], outcome.Restarts, outcome.Evaluations, $"{outcome.Seconds:F2} s",
                    Error(input, states, outcome),
            })));
        page.Note(
            $"The error is the RMS difference at {Outputs} output times from a run at a hundredth of the tolerance, "
            + "over the output's RMS. "
            + $"Times are of single runs on {RuntimeInformation.FrameworkDescription}, "
            + $"{RuntimeInformation.ProcessArchitecture}, and are the only figures on this page that vary.");
        page.List(sizes.Select((states, i) =>
            $"With {states} states, the held function of time needs {Ratio(outcomes[i][3], outcomes[i][0])} times the "
            + $"evaluations of the 6 kS/s model, and {Ratio(outcomes[i][3], outcomes[i][2])} times those of the same "
            + "noise with events. "
            + $"With the sinc kernel the two ratios are {Ratio(outcomes[i][4], outcomes[i][0])} and "
            + $"{Ratio(outcomes[i][4], outcomes[i][2])}."));
        page.Paragraph(
            "A restart costs a one-step method a single evaluation, while a jump that it is not told of must be found "
            + "by rejected steps. Without events the noise is also drawn afresh at every evaluation, which shows in "
            + "the times. "
            + "A multistep solver such as DASSL, which the paper names in its section 6, loses its history and its "
            + "order at each restart. So the gain from having no events depends on the solver, and these figures "
            + "neither confirm nor contradict the paper's times.");

        static string Ratio(Outcome one, Outcome other) => Digits((double)one.Evaluations / other.Evaluations, 2);
    }

    /// <summary>Held noise is solved most surely with its events.</summary>
    private static string Error(Input input, int states, Outcome outcome)
    {
        double[] reference =
            Solve(input.Noise == Bates ? input with { EventsHz = 300 } : input, states, Tolerance / 100)
            .Output;
        double error =
            Math.Sqrt(reference.Zip(outcome.Output, (a, b) => (a - b) * (a - b)).Sum() / reference.Sum(a => a * a));
        return error < 1e-4 ? "under 0.01%" : $"{Digits(100 * error, 1)}%";
    }

    private static Outcome Solve(Input input, int states, double tolerance)
    {
        // Equal first-order lags, each fast enough that together they are 3 dB down at 10 Hz.
        double rate = Math.Tau * 10 / Math.Sqrt(Math.Pow(2, 1.0 / states) - 1), held = 0, sum = 0;
        var solver = new DormandPrince(states, Slope, tolerance, ScaleRadians);
        long started = Stopwatch.GetTimestamp(), stops = input.EventsHz is int hertz ? (long)Seconds * hertz : Outputs;
        List<double> output = [];
        for (long stop = 1; stop <= stops; stop++)
        {
            if (input.EventsHz is not null)
            {
                sum += input.Noise.Value((stop - 0.5) * Seconds / stops);
                (held, sum) = stop % input.Averaged == 0 ? (sum / input.Averaged, 0) : (held, sum);
                solver.Restart();
            }

            double last = solver.AdvanceTo(stop * Seconds / stops)[^1];
            if (stop % (stops / Outputs) == 0)
            {
                output.Add(last);
            }
        }

        return new(solver.Restarts, solver.Evaluations, Stopwatch.GetElapsedTime(started).TotalSeconds, [.. output]);

        void Slope(double time, double[] x, double[] slope)
        {
            slope[0] = rate * ((input.EventsHz is null ? input.Noise.Value(time) : held) - x[0]);
            for (int i = 1; i < x.Length; i++)
            {
                slope[i] = rate * (x[i - 1] - x[i]);
            }
        }
    }

    private sealed record Input(string Name, ContinuousNoise Noise, int? EventsHz, int Averaged, string[] Printed);

    private sealed record Outcome(long Restarts, long Evaluations, double Seconds, double[] Output);
}
