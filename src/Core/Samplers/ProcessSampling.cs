namespace Ergodic;

public abstract partial class Process
{
    /// <summary>
    /// One exact path at the times 0, dt, 2dt, …, its channels interleaved.
    /// For many paths, another method or a stream, prepare a <see cref="Sampler"/>.
    /// </summary>
    public double[] Sample(double dt, int count, ulong seed, long path = 0) =>
        Sampler.Create(this, TimeGrid.Uniform(dt, count)).Sample(seed, path);
}
