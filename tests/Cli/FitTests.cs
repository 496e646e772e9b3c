namespace Ergodic.Tests;

public class FitTests : CommandTest
{
    [Fact]
    public void A_fitted_model_loads_generates_and_certifies()
    {
        Run("generate gust.json --dt 0.5 -n 5000 --seed 1 -o gust.csv").Exits(0);
        var json = Run("fit gust.csv -o fit.json --json").Exits(0).Json;
        Assert.Equal(
            (1, 1000, "pass"), (json.Number("order"), json.Number("heldOut.samples"), json.Text("heldOut.verdict")));
        Assert.Equal(json.Number("heldOut.certificate.level.db"), json.Number("heldOut.level.db"));
        Run("certify fit.json gust.csv").Exits(0);
        Run("generate fit.json --dt 0.5 -n 10 --seed 2").Exits(0);

        Outcome piped = Run("fit gust.csv").Exits(0);
        Assert.Equal(Read("fit.json"), piped.Text);
        Assert.Contains("worst band", piped.Errors);
    }

    [Fact]
    public void A_table_is_the_same_in_any_convention()
    {
        Write("one.txt", "1 2\n10 2\n");
        Write("two.txt", "6.283185307179586 0.15915494309189535\n62.83185307179586 0.15915494309189535\n");
        foreach (string table in new[] { "one.txt --frequency-unit Hz --sides 1",
            "two.txt --frequency-unit rad/s --sides 2" })
        {
            var json = Run($"fit {table} --spectrum --order 2 --json").Exits(0).Json;
            double variance = Math.Pow(json.Number("standardDeviation"), 2);
            Near.Relative(18, variance / Math.Pow(10, json.Number("heldOut.levelDb") / 10), 1e-9);
            Near.Relative(10, json.Number("heldOut.highHz"), 1e-12);
        }
    }

    [Fact]
    public void A_model_is_taken_as_a_spectrum() =>
        Near.Relative(1.5, Run("fit gust.json --json").Exits(0).Json.Number("standardDeviation"), 1e-4);

    [Fact]
    public void Mistakes_are_refused_and_nothing_is_written()
    {
        Write("table.csv", "f (Hz),psd\n1,2\n10,2\n");
        Write("flat.txt", string.Concat(Enumerable.Repeat("5\n", 200)));
        Run("fit table.csv --spectrum --sides 1").IsRefused("--frequency-unit", "no defaults");
        Run("fit table.csv --spectrum --sides 1 --frequency-unit rad/s").IsRefused("header says Hz");
        Run("fit table.csv --sides 1").IsRefused("Add --spectrum");
        Run("fit flat.txt --dt 1 -o fit.json").IsRefused("constant");
        Run("fit gust.json -o gust.json").IsRefused("overwrite");
        Assert.Equal(["flat.txt", "gust.json", "table.csv"], Files);
    }
}
