using System.Text;
using Ergodic.Formats;

namespace Ergodic.Tests;

public sealed class ModelFileTests : IDisposable
{
    private const string Gust = """{"kind": "exponential", "sigma": 1.5, "tau": 2.5, "unit": "µm"}""";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    // Models here are written with ` for ", to be easy on the eye.
    [Theory]
    [
        InlineData(
            "\uFEFF// gust\n{`TAU`: 25e-1, /* x */ `Kind`: `Exponential`, `sigma`: 1, `$schema`: `s`,}\n\u001A",
            "{`kind`: `exponential`, `sigma`: 1, `tau`: 2.5}"),
    ]
    [
        InlineData(
            "{`kind`: `white`, `sigma`: 1, `distribution`: null, `START`: `Stationary`}",
            "{`kind`: `white`, `sigma`: 1}"),
    ]
    [
        InlineData(
            "{`unit`: `V`, `name`: `n`, `mean`: 2, `start`: `ZERO`, `kind`: `exponential`, `sigma`: 1, `tau`: 1}",
            "{`kind`: `exponential`, `sigma`: 1, `tau`: 1, `start`: `zero`, `mean`: 2, `name`: `n`, `unit`: `V`}"),
    ]
    [
        InlineData(
            "{`kind`: `exponential`, `sigma`: 1, `tau`: 1, `marginal`: {`NAME`: `Uniform`}}",
            "{`kind`: `exponential`, `sigma`: 1, `tau`: 1, `marginal`: {`name`: `uniform`, `min`: 0, `max`: 1}}"),
    ]
    [
        InlineData(
            "{`kind`: `zeros-poles`, `poles`: [-1]}", "{`kind`: `zeros-poles`, `zeros`: [], `poles`: [-1], `gain`: 1}"),
    ]
    [
        InlineData(
            "{`kind`: `transfer-function`, `numerator`: 2, `denominator`: [1, 1]}",
            "{`kind`: `transfer-function`, `numerator`: [2], `denominator`: [1, 1]}"),
    ]
    [
        InlineData(
            "{`kind`: `state-space`, `a`: -1, `b`: 2, `c`: [3], `d`: 4}",
            "{`kind`: `state-space`, `A`: [[-1]], `B`: [[2]], `C`: [[3]], `D`: [[4]]}"),
    ]
    [
        InlineData(
            "{`kind`: `state-space`, `A`: [[0, 1], [-5, -2]], `B`: [0, 1], `C`: [1, 3], `D`: 0}",
            "{`kind`: `state-space`, `A`: [[0, 1], [-5, -2]], `B`: [[0], [1]], `C`: [[1, 3]]}"),
    ]
    [
        InlineData(
            "{`kind`: `state-space`, `A`: -1, `B`: [1, 2], `C`: 3, `D`: [4, 5]}",
            "{`kind`: `state-space`, `A`: [[-1]], `B`: [[1, 2]], `C`: [[3]], `D`: [[4, 5]]}"),
    ]
    [
        InlineData(
            "{`kind`: `state-space`, `A`: -1, `B`: 1, `C`: [2, 3], `D`: [4, 5], `mean`: [6, 7]}",
            "{`kind`: `state-space`, `A`: [[-1]], `B`: [[1]], `C`: [[2], [3]], `D`: [[4], [5]], `mean`: [6, 7]}"),
    ]
    [
        InlineData(
            "{`kind`: `interpolated`, `distribution`: {`name`: `normal`}, `period`: 1, `kernel`: `SINC`, `halfwidth`: 7.0}",
            "{`kind`: `interpolated`, `distribution`: {`name`: `normal`, `mean`: 0, `sigma`: 1}, `period`: 1, `kernel`: `sinc`, `halfWidth`: 7}"),
    ]
    public void A_loosely_written_model_reads_as_its_plain_form(string loose, string plain) =>
        Assert.Equal(Json(plain), ModelFile.Parse(Json(loose)).ToJson());

    [Theory]
    [InlineData(" ", "The model is empty")]
    [InlineData("t,y\n0,1", "it comes before the data")]
    [InlineData("[1]", "The model must be an object")]
    [InlineData("{`sigma`: 1}", "'kind' is missing")]
    [InlineData("{`kind`: `exponental`}", "Did you mean 'exponential'?")]
    [InlineData("{`kind`: `white`, `sigam`: 1}", "Unknown white field 'sigam'. Did you mean 'sigma'?")]
    [InlineData("{`kind`: `white`, `sigma`: 1, `Sigma`: 2}", "'Sigma' is given twice")]
    [InlineData("{`kind`: `white`}", "Give either 'sigma' or 'distribution'.")]
    [InlineData("{`kind`: `white`, `sigma`: 1, `distribution`: {`name`: `normal`}}", "not both")]
    [InlineData("{`kind`: `exponential`, `sigma`: 1}", "'exponential' needs 'tau' (number, in s)")]
    [InlineData("{`kind`: `exponential`, `sigma`: 1, `tau`: null}", "'tau' must be a number, but is null")]
    [InlineData("{`kind`: `white`, `sigma`: `1`}", "'sigma' must be a number, but is \"1\"")]
    [InlineData("{`kind`: `white`, `sigma`: 1e999}", "'sigma' must be a finite number")]
    [
        InlineData(
            "{`kind`: `white`,\n`sigma`: NaN}",
            "Line 2, column 10 is not valid JSON, at 'NaN}'. Numbers must be finite."),
    ]
    [InlineData("{`kind`: `white`, `sigma`: .5}", "Write numbers as 0.5")]
    [InlineData("{'kind': 'white'}", "straight double quotes")]
    [InlineData("{`kind`: `white`, `sigma`: 1", "A closing bracket")]
    [InlineData("{`kind`: `white`, `sigma`: 1} {}", "Line 1, column 31")]
    [InlineData("{`kind`: `white`, `sigma`: 1, `name`: `\\ud800`}", "surrogate")]
    [InlineData("{`kind`: `white`, `sigma`: 1, `name`: 5}", "'name' must be text")]
    [InlineData("{`kind`: `white`, `sigma`: 1, `start`: `zeros`}", "Unknown start 'zeros'. Did you mean 'zero'?")]
    [
        InlineData(
            "{`kind`: `white`, `distribution`: {`name`: `bates`, `n`: 2.5}}",
            "'distribution.n' must be a whole number"),
    ]
    [
        InlineData(
            "{`kind`: `state-space`, `A`: [[0, 1], [-5]], `B`: [0, 1], `C`: [1, 3]}",
            "'A' is ragged: row 1 has 2 entries and row 2 has 1"),
    ]
    [InlineData("{`kind`: `state-space`, `A`: [[0, 1], 5], `B`: 1, `C`: 1}", "'A[1]' must be a row")]
    [InlineData("{`kind`: `state-space`, `A`: [], `B`: 1, `C`: 1}", "'A' is empty")]
    [InlineData("{`kind`: `zeros-poles`, `poles`: [[-1, 2, 3]]}", "'poles[0]' must be a number or [re, im]")]
    [
        InlineData(
            "{`kind`: `sum`, `terms`: [{`kind`: `white`, `sigma`: 1}, {`kind`: `white`, `sigma`: -1}]}",
            "terms[1]: 'sigma' must be greater than 0"),
    ]
    public void A_broken_model_is_refused_with_its_place(string model, string message) =>
        Refused.Saying(message, () => ModelFile.Parse(Json(model)));

    [Fact]
    public void Excess_is_refused()
    {
        const string White = """{"kind": "white", "sigma": 1}""";
        Assert.Contains("nested more than 32", Refusal(new string('[', 100_000)));
        Assert.Contains("2,000,000 values", Refusal($"[{Repeated("0", 2_000_001)}]"));
        Assert.Contains("32 MB", Refusal(new string(' ', (32 << 20) + 1)));
        Assert.Contains("1000 terms", Refusal(Sum(Sum(White, 100), 11)));

        static string Repeated(string item, int count) => string.Join(',', Enumerable.Repeat(item, count));
        static string Sum(string term, int count) => $$"""{"kind": "sum", "terms": [{{Repeated(term, count)}}]}""";
        static string Refusal(string text) => Assert.Throws<InvalidInputException>(() => ModelFile.Parse(text)).Message;
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("latin1", false)]
    public void A_file_may_be_in_any_usual_encoding(string name, bool marked)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(Inside("m.json"), [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Gust)]);
        List<string> warnings = [];
        Assert.Equal(Gust, ModelFile.Load(Inside("m.json"), (_, found) => warnings.AddRange(found)).ToJson());
        Assert.Equal(name == "latin1" ? 1 : 0, warnings.Count);
    }

    [Fact]
    public void A_table_is_found_beside_the_model_and_reported()
    {
        folder.CreateSubdirectory("tables");
        File.WriteAllText(Inside("tables/r.csv"), "4,1\n1,3\n");
        File.WriteAllText(Inside("m.json"), """{"kind": "covariance-matrix", "file": "tables\\r.csv"}""");
        List<string> read = [];
        Process process = ModelFile.Load(Inside("m.json"), (path, _) => read.Add(Path.GetFullPath(path)));
        Assert.Equal("""{"kind": "covariance-matrix", "matrix": [[4, 1], [1, 3]]}""", process.ToJson());
        Assert.Equal([Inside("m.json"), Path.GetFullPath(Inside("tables/r.csv"))], read);
    }

    [Fact]
    public void A_refusal_names_the_file()
    {
        File.WriteAllBytes(Inside("m.json"), [.. Enumerable.Range(0, 256).Select(value => (byte)value)]);
        Assert.StartsWith(
            $"{Inside("m.json")}: It is not text",
            Assert.Throws<InvalidInputException>(() => ModelFile.Load(Inside("m.json"))).Message);
    }

    private static string Json(string text) => text.Replace('`', '"');

    private string Inside(string name) => Path.Combine(folder.FullName, name);
}
