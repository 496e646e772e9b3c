using Ergodic.Formats;

namespace Ergodic.Tests.Data;

/// <summary>Other people's files, unedited. The expected values are those published beside them.</summary>
[Trait("Mutation", "Elsewhere")]
public class RealFileTests
{
    [SkippableTheory]
    [InlineData("modelica/dryden_gust.csv", null, 20_001, 0.005)]
    [InlineData("modelica/DrydenContinuousTurbulence.csv", "Hw.x_scaled[1]", 20_001, 0.005)]
    [InlineData("recordings/tic_phase.txt", null, 55_688, null)]
    [InlineData("recordings/ocxo_frequency.txt", null, 19_982, null)]
    [InlineData("recordings/xsens_gyro.mat", "2", 4_998, 0.009999)]
    [InlineData("recordings/TOA5_6843.ts_Above_2012_06_07_1300.dat", "uz", 14_400, 0.05)]
    [InlineData("recordings/profile_1.txt", null, 2_177, 0.25)]
    [InlineData("allan/nist_sp1065_1000_frequency.txt", null, 1_000, null)]
    public void A_recording_has_its_length_and_exactly_its_step(string path, string? column, int count, double? step)
    {
        using DataFile file = Open(path, column);

        Assert.Equal((count, step, 0), (file.Count, file.Grid?.StepSeconds, file.Missing));
        Assert.Equal(count, file.ReadToEnd().Length);
    }

    [SkippableFact]
    public void The_anemometer_gives_its_unit_and_moments()
    {
        using DataFile file = Open("recordings/TOA5_6843.ts_Above_2012_06_07_1300.dat", "Uz");
        double[] values = file.ReadToEnd();

        Assert.Equal("m/s", file.Unit);
        Near.Absolute([0.068, 0.566], [values.Average(), Deviation(values)], 5e-4);
        Assert.Empty(file.Warnings);
    }

    [SkippableFact]
    public void The_gyro_reports_its_jitter()
    {
        using DataFile file = Open("recordings/xsens_gyro.mat", "2");

        Near.Absolute(26.6, Deviation(file.ReadToEnd()), 0.05);
        Assert.Contains("2.9% of the step", Assert.Single(file.Warnings));
    }

    [SkippableFact]
    public void The_counter_and_the_oscillator_keep_their_last_digits()
    {
        using DataFile counter = Open("recordings/tic_phase.txt"), oscillator = Open("recordings/ocxo_frequency.txt");

        Assert.Equal(23, counter.ReadToEnd().Distinct().Count());
        Near.Absolute(6.5e-4, Deviation(oscillator.ReadToEnd()), 5e-6);
    }

    [SkippableFact]
    public void The_spectra_have_their_areas()
    {
        NumberTable buoy = DataFile.ReadTable(Repository.SharedData("spectra/triaxys.NONDIRSPEC"));
        NumberTable shaker = DataFile.ReadTable(Repository.SharedData("spectra/navmat_spec.psd"));

        // The table's segments have slopes of 1, 0 and −1 on log-log axes.
        (double[] f, double[] g) = (shaker.Column(0), shaker.Column(1));
        double area =
            (((f[1] * g[1]) - (f[0] * g[0])) / 2) + (g[1] * (f[2] - f[1])) + (f[3] * g[3] * Math.Log(f[3] / f[2]));

        Assert.Equal((65, 0.09), (buoy.Rows.Count, buoy.Rows.MaxBy(row => row[1])![0]));
        Near.Absolute(3.435, 4 * Math.Sqrt(0.01 * buoy.Column(1).Sum()), 1e-3);
        Near.Absolute(6.058, Math.Sqrt(area), 5e-4);
    }

    private static DataFile Open(string path, string? column = null) =>
        DataFile.Open(Repository.SharedData(path), new() { Columns = column is null ? [] : [column] });

    private static double Deviation(double[] values)
    {
        double mean = values.Average();
        return Math.Sqrt(values.Average(value => (value - mean) * (value - mean)));
    }
}
