using System.Globalization;
using System.Text.Json;
using Ergodic.Validation;
using MathNet.Numerics.Distributions;

namespace Ergodic.Tests;

/// <summary>The checks' statistics and p-values against SciPy's, from scripts/reference/checks.py.</summary>
public class CheckValueTests
{
    private static readonly Dictionary<string, double[]> Answers = JsonSerializer
        .Deserialize<Dictionary<string,
            double[]>>(File.ReadAllText(Repository.File("tests/Unit/Reference/checks.json")))!;

    public static TheoryData<string> Records => [.. Answers.Keys.Select(key => key[..key.LastIndexOf(' ')]).Distinct()];

    /// <summary>The certifier's dither of 1e-5 sets the tolerances.</summary>
    [Theory]
    [MemberData(nameof(Records))]
    public void On_white_noise_they_are_SciPys(string record)
    {
        int[] numbers = [.. record.Split(' ').Select(word => int.Parse(word, CultureInfo.InvariantCulture))];
        long state = numbers[2];
        double[][] paths =
        [
            .. Enumerable.Range(0, numbers[0] * numbers[1])
                .Select(_ => Normal.InvCDF(5, 3, (state = state * 16807 % int.MaxValue) / (double)int.MaxValue))
                .Chunk(numbers[1]),
        ];
        Certificate certificate = Certifier.CertifyEnsemble(Process.White(3).WithMean(5), paths, TimeGrid.Uniform(0.1));
        foreach ((string key, double[] expected) in Answers.Where(pair => pair.Key.Contains($"{record} ")))
        {
            CheckResult check = certificate.Checks.Single(check => key == $"{record} {check.Name}");
            Near.Absolute(expected[0], check.Statistic!.Value, 5e-5 * Math.Max(1, expected[0]));
            Near.Relative(expected[1], check.PValue!.Value, 5e-4);
        }
    }
}
