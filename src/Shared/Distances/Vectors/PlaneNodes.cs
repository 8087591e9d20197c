using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Distances.Vectors;

/// <summary>A point of the plane in each lane.</summary>
internal readonly record struct PlaneNodes<V>(V X, V Y) : INodeLanes<PlaneNodes<V>, V>
    where V : struct, ILanes<V>
{
    public static bool AreAlwaysSymmetric => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float XOf(float key) => key;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PlaneNodes<V> At(DistanceData distances, V x, V y) => new(x, y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V DistanceTo(V x, V y)
    {
        V dx = X - x;
        V dy = Y - y;
        return V.Sqrt(V.MultiplyAdd(dx, dx, dy * dy));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V DistanceFrom(V x, V y) => DistanceTo(x, y);
}
