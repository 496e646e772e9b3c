using System.Buffers;

namespace Ergodic;

/// <summary>A method that makes all of a path at once, and hands it out in pieces.</summary>
internal abstract class WholeRecordSampler(Process process, TimeGrid grid, string method)
    : Sampler(process, grid, method)
{
    internal sealed override IDeviations Start(RandomStream random, int threads) =>
        new Path(this, random, ValueCount());

    /// <summary>Writes the whole path's deviations from the mean.</summary>
    internal abstract void Draw(RandomStream random, Span<double> values);

    private protected static void RequireGaussian(Process process, string method)
    {
        if (!process.IsGaussian)
        {
            throw Require.Refusal(
                $"The method '{method}' makes Gaussian signals, and this '{process.Kind}' is not one. Use 'auto'.");
        }
    }

    private sealed class Path(WholeRecordSampler sampler, RandomStream random, int length) : IDeviations
    {
        private double[]? whole;
        private int position;

        public void Fill(Span<double> values)
        {
            if (values.Length == length)
            {
                sampler.Draw(random, values);
                return;
            }

            if (whole is null)
            {
                // Fresh memory costs a page fault every few hundred samples, which is as much as drawing them.
                whole = ArrayPool<double>.Shared.Rent(length);
                sampler.Draw(random, whole.AsSpan(0, length));
            }

            whole.AsSpan(position, values.Length).CopyTo(values);
            position += values.Length;
            if (position == length)
            {
                ArrayPool<double>.Shared.Return(whole);
            }
        }
    }
}
