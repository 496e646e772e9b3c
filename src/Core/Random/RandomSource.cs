namespace Ergodic;

/// <summary>
/// A named algorithm for random numbers. It is immutable: a seed and a path index open a stream,
/// and the same three always give the same numbers.
/// </summary>
public sealed class RandomSource
{
    private readonly Func<ulong, long, RandomStream> open;

    private RandomSource(string name, string summary, Func<ulong, long, RandomStream> open)
    {
        Name = name;
        Summary = summary;
        this.open = open;
    }

    /// <summary>Philox4x32-10, the default: counter-based, so that paths are independent and threads can share one.</summary>
    public static RandomSource Philox { get; } =
        new("philox", "Philox4x32-10, counter-based", (seed, path) => new PhiloxStream(seed, (ulong)path));

    /// <summary>Every built-in source.</summary>
    public static IReadOnlyList<RandomSource> All { get; } = [Philox];

    /// <summary>The name on the command line.</summary>
    public string Name { get; }

    /// <summary>What the algorithm is, in a few words.</summary>
    public string Summary { get; }

    /// <summary>The source with this name.</summary>
    public static RandomSource Named(string name) => Spelling.Find(name, All, source => source.Name, "source");

    /// <summary>Opens the stream of one path, from its beginning.</summary>
    public RandomStream Open(ulong seed, long path = 0) => open(seed, Require.InRange(path, 0, long.MaxValue));

    /// <inheritdoc/>
    public override string ToString() => Name;
}
