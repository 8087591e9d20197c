using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Repair.Tries;

/// <summary>
/// An order of the removed customers for each lane. Each sorts them by its own blend of chance, demand and direction.
/// </summary>
internal sealed class LaneOrders<V>(RandomLanes<V> random)
    where V : struct, ILanes<V>
{
    /// <summary>
    /// Half of the lanes favour large demands, by up to this for a mean one. Chance spans 1. Large customers fit best
    /// while there is room.
    /// </summary>
    private const float DemandWeight = 4;

    /// <summary>
    /// A mean edge along each axis changes a customer's key by up to this. A sweep shifts whole strings to the next
    /// route.
    /// </summary>
    private const float DirectionWeight = 0.8f;

    private readonly AlignedFloats keys = new(RemovedCustomers.Most * V.Count);

    /// <summary>The customer that each lane inserts at a step, as the tag of its key.</summary>
    public V this[int step]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => V.Load(ref keys[0], step * V.Count);
    }

    [MethodImpl(Hot.Loop)]
    public void Draw(RemovedCustomers removed, float meanEdge, Rng rng)
    {
        float perMeanDemand = removed.Count / Math.Max(1, removed.TotalDemand);
        V byDemand = V.Min(DrawSigned(rng), 0) * (DemandWeight * perMeanDemand);
        V along = DrawSigned(rng) * (DirectionWeight / meanEdge);
        V across = DrawSigned(rng) * (DirectionWeight / meanEdge);
        int chances = RandomLanes<V>.DrawSequence(rng);
        for (int index = 0; index < removed.Count; index++)
        {
            V key = random.At(chances, index);
            key = V.MultiplyAdd(byDemand, removed.Demands[index], key);
            key = V.MultiplyAdd(along, removed.Along[index] - removed.Along[0], key);
            key = V.MultiplyAdd(across, removed.Across[index] - removed.Across[0], key);
            SortIn(V.Tagged(key, index), index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V DrawSigned(Rng rng) => V.MultiplyAdd(random.Draw(rng), 2, -1);

    // An insertion sort without branches, in all lanes at once.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SortIn(V key, int sortedCount)
    {
        ref float sorted = ref keys[0];
        for (int step = 0; step < sortedCount; step++)
        {
            V other = V.Load(ref sorted, step * V.Count);
            V.Min(other, key).Store(ref sorted, step * V.Count);
            key = V.Max(other, key);
        }
        key.Store(ref sorted, sortedCount * V.Count);
    }
}
