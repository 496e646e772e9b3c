namespace Ergodic.Tests;

public class AnalyzeTests : CommandTest
{
    private const string Nine = "892\n809\n823\n798\n671\n644\n883\n903\n677\n";

    [Fact]
    public void The_nine_points_of_NIST_SP_1065()
    {
        Write("nine.txt", Nine);
        var json = Run("analyze nine.txt --rate 2 --taus 1 --nominal 1000 --json --report nine.html").Exits(0).Json;
        Assert.Equal((9, 0, 0.5), (json.Number("samples"), json.Number("missing"), json.Number("dt")));
        Near.Absolute([788.8889, 100.9770], [json.Number("mean"), json.Number("standardDeviation")], 5e-5);
        Near.Absolute(0.08595287, json.At("allan")[0].Number("deviation"), 5e-9);
        Assert.Equal([0, 0.5, 1], json.Numbers("lags"));
        Assert.Equal(json.Numbers("frequencies").Length, json.Numbers("psd").Length);
        Assert.Contains("Allan deviation", Read("nine.html"));
        Assert.Contains("91.22945", Run("analyze nine.txt --dt 1").Exits(0).Text);
    }

    [Fact]
    public void Mistakes_are_refused_with_their_remedy()
    {
        Write("nine.txt", Nine);
        Write("uneven.csv", "time,y\n0,1\n1,3\n1.3,2\n4.1,5\n4.2,1\n9,0\n");
        Run("analyze uneven.csv --report page.html").IsRefused("uneven", "--time-column none");
        Run("analyze nine.txt --dt 1 --phase --nominal 5").IsRefused("--nominal", "--phase");
        Run("analyze nine.txt --dt 1 --report nine.txt").IsRefused("overwrite");
        Assert.Equal(["gust.json", "nine.txt", "uneven.csv"], Files);
    }

    /// <summary>The values that come with the recordings, to their printed digits.</summary>
    [SkippableTheory]
    [InlineData("ocxo_frequency.txt", "--dt 1", 19_982, 6.5e-4, 5e-6)]
    [InlineData("xsens_gyro.mat", "--column 2", 4998, 26.6, 0.05)]
    [InlineData("TOA5_6843.ts_Above_2012_06_07_1300.dat", "--column Uz", 14_400, 0.566, 5e-4)]
    public void Recordings_give_their_known_values(string file, string options, int samples, double sigma, double slack)
    {
        var json = Run($"analyze --json {options}", Repository.SharedData("recordings/" + file)).Exits(0).Json;
        Assert.Equal(samples, json.Number("samples"));
        Near.Absolute(sigma, json.Number("standardDeviation"), slack);
    }
}
