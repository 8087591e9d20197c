using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Distances.Vectors;

/// <summary>Euclidean distances cut to one decimal, a vector at a time.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct TenthsLanes<V>(V x, V y) : IDistanceLanes<TenthsLanes<V>, V>
    where V : struct, ILanes<V>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TenthsLanes<V> Around(DistanceData distances, int node) => new(distances.X[node], distances.Y[node]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Outward(ref float keys, ref float ys, int offset)
    {
        V dx = V.Load(ref keys, offset) - x;
        V dy = V.Load(ref ys, offset) - y;
        V tenths = V.Sqrt(V.MultiplyAdd(dx, dx, dy * dy)) * 10 - DistanceData.JustUnderHalf;
        return (tenths + DistanceData.SignedRounder - DistanceData.SignedRounder) * 0.1f;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Inward(ref float keys, ref float ys, int offset) => Outward(ref keys, ref ys, offset);
}
