using System.Numerics;

namespace Ergodic;

/// <summary>The latest knots of one noise, for one thread. While time only rises, no knot is drawn twice.</summary>
internal sealed class KnotCache(InterpolationKernel kernel, Func<long, double> draw)
{
    private readonly (long? Index, double Value)[] slots =
        new (long?, double)[BitOperations.RoundUpToPowerOf2(2 * (uint)kernel.HalfWidth)];

    public double this[long index]
    {
        get
        {
            ref (long? Index, double Value) slot = ref slots[index & (slots.Length - 1)];
            if (slot.Index != index)
            {
                slot = (index, draw(index));
            }

            return slot.Value;
        }
    }
}
