using System.CommandLine;

namespace Ergodic.Cli;

/// <summary><c>--threads</c>.</summary>
internal sealed class ThreadsOption(Verb verb)
{
    public Option<string> Option { get; } =
        verb.Value("--threads", "T", "How many threads; by default one a core. Results do not depend on it.");

    /// <summary>Threads beyond the cores would only wait for one another.</summary>
    public int Read(Arguments given) => (int)Math.Min(given.Count(Option, 1, 1024) ?? 1024, Environment.ProcessorCount);
}
