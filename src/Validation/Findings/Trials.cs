namespace Ergodic.Validation;

/// <summary>Judges the head of a record again, with one thing changed.</summary>
internal sealed class Trials
{
    private const int MostValues = 1 << 16;

    /// <summary>A mended record is correct, so this is the chance of missing the true cause.</summary>
    private const double Alpha = 1e-4;

    private readonly Expectation expected;
    private readonly double[][] paths;
    private readonly int channels;

    public Trials(Expectation expected, Recording record)
    {
        (this.expected, channels) = (expected, record.Channels);
        int length = Math.Min(record.BlockLength, MostValues / channels) * channels;
        paths = [.. record.Head.Where(stretch => stretch.First == 0).Take(MostValues / length).Select(stretch => stretch.Values[..length].ToArray())];
    }

    public long Samples => (long)paths.Length * paths[0].Length / channels;

    /// <summary>Whether the head passes with its gains undone, or two channels exchanged.</summary>
    public bool Passes(IReadOnlyList<Gain>? gains = null, (int First, int Second) swap = default) =>
        Passes(Examine(gains, swap, expected.Grid));

    /// <summary>The gain at which the head passes as a record of the model with its frequencies times a factor, or null.</summary>
    public double? Stretch(double factor)
    {
        TimeGrid grid = expected.Grid.Stretched(factor);
        Examination? plain = Examine(null, default, grid);
        if (plain is null || Passes(plain))
        {
            return plain is null ? null : 1;
        }

        Gain[] gains = [.. plain.Channels.Select(Gain.Of)];
        return expected.Model.Marginal is null && Passes(Examine(gains, default, grid)) ? gains[0].Power : null;
    }

    /// <summary>Where the question is about the spectrum, so is the trial.</summary>
    private bool Passes(Examination? examination) =>
        examination is not null
        && new AlphaSharing([.. examination.Results.Where(result => !expected.Options.AsksAboutSpectrum || result.Kind.Clue == Clue.Shape)], Alpha).PValue >= Alpha;

    private Examination? Examine(IReadOnlyList<Gain>? gains, (int First, int Second) swap, TimeGrid grid)
    {
        double[] scales = [.. Enumerable.Range(0, channels).Select(channel => 1 / Math.Sqrt(gains?[channel].Power ?? 1))];
        double[][] changed = [.. paths.Select(path => path.Select((_, i) => Changed(path, i, scales, swap)).ToArray())];

        // Scaling hides how the values were printed, so their quantum is passed on.
        double quantum = expected.Channels.Max(channel => channel.RecordQuantum * scales[channel.Index]);
        CertifyOptions options = expected.Options with
        {
            Progress = null, ToleranceDb = null, BandHertz = null, AllowedBias = null, Generator = null,
            Quantum = gains is null || channels > 1 ? expected.Options.Quantum : quantum,
        };
        try
        {
            return Examination.OfHead(expected.Model, Recording.Of(changed, channels, grid, options), options);
        }
        catch (InvalidInputException)
        {
            // The changed model may not exist on the changed grid; then it is not the cause.
            return null;
        }
    }

    private double Changed(double[] path, int index, double[] scales, (int First, int Second) swap)
    {
        int channel = index % channels, source = channel == swap.First ? swap.Second : channel == swap.Second ? swap.First : channel;
        double value = path[index - channel + source], mean = expected.Channels[channel].Mean;
        return scales[channel] == 1 ? value : mean + ((value - mean) * scales[channel]);
    }
}
