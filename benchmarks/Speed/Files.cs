using BenchmarkDotNet.Attributes;
using Ergodic.Formats;

namespace Ergodic.Speed;

/// <summary>Nanoseconds a row of time and value, to and from a file in the page cache.</summary>
public class Files
{
    private const int Rows = 1 << 20;

    private readonly double[] samples = Generating.Franklin.Sample(0.1, Rows, seed: 1);
    private readonly string path = Path.Combine(Path.GetTempPath(), $"ergodic-{Environment.ProcessId}.csv");

    [GlobalSetup]
    public void Setup() => CsvOut();

    [GlobalCleanup]
    public void Cleanup() => File.Delete(path);

    [Benchmark(OperationsPerInvoke = Rows)]
    public void CsvOut()
    {
        using FileStream file = File.Create(path);
        var writer = new DataWriter(file, DataFormat.Named("csv"), TimeGrid.Uniform(0.1, Rows));
        writer.Write(samples);
        writer.Complete();
    }

    /// <summary>This also finds the grid and the file's SHA-256.</summary>
    [Benchmark(OperationsPerInvoke = Rows)]
    public int CsvIn()
    {
        using var file = DataFile.Open(path);
        return file.Read(samples);
    }
}
