using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Distances.Vectors;

/// <summary><see cref="Sphere.Between"/>, a vector at a time.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct SphereLanes<V>(V x, V y, V enlargement) : IDistanceLanes<SphereLanes<V>, V>
    where V : struct, ILanes<V>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SphereLanes<V> Around(DistanceData distances, int node)
    {
        float x = distances.X[node];
        float y = distances.Y[node];
        return new(x, y, Sphere.Enlargement(x, y));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Outward(ref float keys, ref float ys, int offset)
    {
        V otherX = V.Load(ref keys, offset);
        V otherY = V.Load(ref ys, offset);
        V dx = otherX - x;
        V dy = otherY - y;
        V otherEnlargement = V.MultiplyAdd(
            V.MultiplyAdd(otherX, otherX, otherY * otherY),
            Sphere.PerSquaredDiameter,
            1
        );
        V squaredChord = V.MultiplyAdd(dx, dx, dy * dy) / (enlargement * otherEnlargement);
        V square = squaredChord * Sphere.PerSquaredDiameter;
        V series = V.MultiplyAdd(square, Sphere.Arc4, Sphere.Arc3);
        series = V.MultiplyAdd(square, series, Sphere.Arc2);
        series = V.MultiplyAdd(square, series, Sphere.Arc1);
        return V.Sqrt(squaredChord) * V.MultiplyAdd(square, series, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Inward(ref float keys, ref float ys, int offset) => Outward(ref keys, ref ys, offset);
}
