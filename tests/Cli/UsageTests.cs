namespace Ergodic.Tests;

/// <summary>Help, and bad input of every sort: exit code 2, a message with the remedy, and nothing lost.</summary>
public class UsageTests : CommandTest
{
    [Fact]
    public void Every_command_has_help_with_examples()
    {
        string[] commands = [.. Run("--help").Exits(0).Lines.SkipWhile(line => line != "Commands:").Skip(1)
            .TakeWhile(line => line != "Examples:").Where(line => line[2] != ' ').Select(
                line => line.Trim().Split(' ')[0])];
        Assert.Contains("generate", commands);
        Assert.All(
            commands,
            command =>
                Assert.Contains($"ergodic {command}", Run($"help {command}").Exits(0).Text.Split("Examples:")[1]));
        Assert.Matches(@"^\d+\.\d+\.\d+\n$", Run("--version").Exits(0).Text);
        Assert.Contains("Commands:", Run("").Exits(2).Errors);
    }

    [Theory]
    [InlineData("genrate", "Did you mean 'generate'?")]
    [InlineData("--dt 1", "The command comes first")]
    [InlineData("generate", "MODEL is missing")]
    [InlineData("generate absent.json --dt 1 -n 1", "no such file")]
    [InlineData("generate matern --dt 1 -n 1", "ergodic models matern > model.json")]
    [InlineData("generate gust.json -n 1", "Give --dt SECONDS")]
    [InlineData("generate gust.json --dt 1", "Give -n")]
    [InlineData("generate gust.json --dt 1 --rate 1 -n 1", "--dt and --rate both")]
    [InlineData("generate gust.json --dt 0,1 -n 1", "--dt needs a number")]
    [InlineData("generate gust.json --dt NaN -n 1", "--dt needs a number")]
    [InlineData("generate gust.json --rate -1 -n 1", "'--rate' must be greater than 0")]
    [InlineData("generate gust.json --dt 1 -n 0", "-n needs a whole number")]
    [InlineData("generate gust.json --dt 1 -n 2.5", "-n needs a whole number")]
    [InlineData("generate gust.json --dt 1 -n 10.000", "-n needs a whole number")]
    [InlineData("generate gust.json --dt 1 -n 1 -o --sed", "-o needs a value")]
    [InlineData("generate gust.json --dt 1 -n 1 --method zoh --epsilon 0.1", "belongs to --method trig-sum")]
    [InlineData("generate gust.json --dt 1 -n 1 -o y.xlsx", "only read")]
    [InlineData("generate gust.json --dt 1 -n 1 -o absent/y.csv", "folder does not exist")]
    [InlineData("generate gust.json --dt 1 -n 1 -o ./gust.json", "would overwrite 'gust.json'")]
    [InlineData("certify gust.json y.csv --reprot r.html", "Did you mean '--report'?")]
    [InlineData("certify gust.json --dt 1", "nothing to certify")]
    [InlineData("certify gust.json --dt 1 -n 100 --column y", "there is none")]
    [InlineData("certify gust.json y.csv --seed 1", "belongs to our own generator")]
    [InlineData("certify gust.json y.csv --band 2:1", "the lower first")]
    [InlineData("certify gust.json y.csv --alpha 5", "between 0 and 1")]
    [InlineData("certify gust.json y.txt --report y.txt", "would overwrite")]
    [InlineData("certify gust.json y.csv --report r --junit r", "would overwrite")]
    [InlineData("certify gust.json --report a.csv b.csv", "looks like data")]
    [InlineData("certify gust.json - - --dt 1", "only once")]
    [InlineData("certify-rng -", "Give --format")]
    [InlineData("certify-rng filox", "Did you mean 'philox'?")]
    [InlineData("models matren", "Did you mean 'matern'?")]
    public void A_mistake_is_named(string line, string message)
    {
        Run(line).IsRefused(message);
        Assert.Equal(["gust.json"], Files);
    }

    [Theory]
    [InlineData("""{"kind": "transfer-function", "numerator": [1], "denominator": [1, -1]}""", "stable")]
    [InlineData("""{"kind": "transfer-function", "numerator": [1, 0, 0], "denominator": [1, 1]}""", "improper")]
    [InlineData("""{"kind": "state-space", "A": [[0, 1], [-1]], "B": [0, 1], "C": [1, 0]}""", "ragged")]
    [InlineData("""{"kind": "exponential", "sigma": 1, "tua": 1}""", "Did you mean 'tau'?")]
    public void A_bad_model_leaves_an_existing_output_whole(string model, string message)
    {
        Write("y.csv", "precious");
        Run("generate --dt 1 -n 10 -o y.csv", model).IsRefused(message);
        Assert.Equal("precious", Read("y.csv"));
        Assert.Equal(["gust.json", "y.csv"], Files);
    }

    [Fact]
    public void A_table_that_the_model_reads_is_an_input_too()
    {
        Write("r.csv", "1.0,0.5\n0.5,1.0\n");
        Run("generate -o r.csv", """{"kind": "covariance-matrix", "file": "r.csv"}""").IsRefused("would overwrite");
    }

    [Fact]
    public void Users_text_cannot_control_the_terminal()
    {
        Assert.Contains(
            @"a\u001B[2J", Run("describe", """{"kind": "white", "sigma": 1, "name": "a\u001b[2J"}""").Exits(0).Text);
        Run("describe", """{"kind": "a\u001b[2J"}""").IsRefused(@"a\u001B[2J");
    }

    [Fact]
    public void A_German_locale_changes_nothing()
    {
        string[] lines =
        [
            "generate gust.json --dt 0.25 -n 3 --seed 1",
            "describe gust.json --lags 0.5",
            "certify gust.json --dt 0.25 -n 2000 --seed 1",
        ];
        string[] Outputs() => [.. lines.Select(line => Run(line)).Select(outcome => outcome.Text + outcome.Errors)];

        string[] plain = Outputs();
        Variables["LC_ALL"] = Variables["LANG"] = "de_DE.UTF-8";
        Assert.Equal(plain, Outputs());
    }
}
