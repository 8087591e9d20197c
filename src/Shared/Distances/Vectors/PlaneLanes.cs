using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Distances.Vectors;

/// <summary>Euclidean distances, a vector at a time.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct PlaneLanes<V>(V x, V y, V rounder) : IDistanceLanes<PlaneLanes<V>, V>
    where V : struct, ILanes<V>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PlaneLanes<V> Around(DistanceData distances, int node) =>
        new(distances.X[node], distances.Y[node], distances.Rounder);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Outward(ref float keys, ref float ys, int offset) =>
        new PlaneNodes<V>(x, y).DistanceTo(V.Load(ref keys, offset), V.Load(ref ys, offset)) + rounder - rounder;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Inward(ref float keys, ref float ys, int offset) => Outward(ref keys, ref ys, offset);
}
