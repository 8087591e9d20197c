using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Repair.Tries;

/// <summary>Vectors of random numbers from 0 to 1. A table is read faster than they could be drawn.</summary>
internal sealed class RandomLanes<V>
    where V : struct, ILanes<V>
{
    /// <summary>A power of two. More places to start from vary the draws more, and take more of the cache.</summary>
    private const int Offsets = 2048;

    private readonly float[] table = new float[Offsets + V.Count];

    public RandomLanes()
    {
        var rng = new Rng(0);
        for (int index = 0; index < table.Length; index++)
            table[index] = (float)rng.Unit();
    }

    /// <summary>Picks a sequence of vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int DrawSequence(Rng rng) => rng.Below(Offsets);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V At(int sequence, int index) => V.Load(ref table.First(), (sequence + index * V.Count) & (Offsets - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Draw(Rng rng) => At(DrawSequence(rng), 0);
}
