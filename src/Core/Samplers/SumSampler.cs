using Ergodic.Numerics;

namespace Ergodic;

/// <summary>
/// Draws each term of a sum by its own best method, one whole term after another from the same stream.
/// </summary>
internal sealed class SumSampler(SumProcess process, TimeGrid grid, CancellationToken cancellation)
    : WholeRecordSampler(process, grid, "direct")
{
    private readonly Sampler[] terms =
        [.. process.Terms.Select(term => Create(term, grid, cancellation: cancellation))];

    public override bool IsExact => terms.All(term => term.IsExact);

    public override IReadOnlyList<string> Warnings => [.. terms.SelectMany(term => term.Warnings)];

    internal override double Centre(int channel) => Process.Offsets[channel] + terms.Sum(term => term.Centre(channel));

    internal override void Draw(RandomStream random, Span<double> values)
    {
        double[] part = new double[values.Length];
        values.Clear();
        foreach (Sampler term in terms)
        {
            term.Start(random, 1).Fill(part);
            Sums.AddScaled(values, 1, part);
        }
    }
}
