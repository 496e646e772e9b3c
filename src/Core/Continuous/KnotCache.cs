using System.Numerics;

namespace Ergodic;

/// <summary>The latest knots of one noise, for one thread.</summary>
internal sealed class KnotCache(ContinuousNoise noise)
{
    private readonly (long? Index, double Value)[] slots =
        new (long?, double)[BitOperations.RoundUpToPowerOf2(2 * (uint)noise.Kernel.HalfWidth)];

    public double this[long index]
    {
        get
        {
            ref (long? Index, double Value) slot = ref slots[index & (slots.Length - 1)];
            if (slot.Index != index)
            {
                slot = (index, noise.Knot(index));
            }

            return slot.Value;
        }
    }
}
