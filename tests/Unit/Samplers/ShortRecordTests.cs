namespace Ergodic.Tests;

public class ShortRecordTests
{
    /// <summary>
    /// A short record tabulates fewer gains, which must not show, before or after they would be frozen.
    /// </summary>
    [Fact]
    public void Innovations_of_any_length_begin_a_longer_run()
    {
        Process process = Process.DampedCosine(1, 1, 3);
        double[] Run(int count) =>
            Sampler.Create(process, TimeGrid.Uniform(0.5, count), SamplingMethod.Innovations).Sample(1);
        double[] longest = Run(5000);
        Assert.All(Enumerable.Range(1, 70), count => Assert.Equal(longest[..count], Run(count)));
    }
}
