namespace Ergodic.Tests;

/// <summary>Keeps what is reported, at once and in order.</summary>
internal sealed class Log : List<long>, IProgress<long>
{
    public void Report(long value) => Add(value);
}
