using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Distances.Vectors;

/// <summary>Distances gathered from one node's row and column. Every key, padding included, must be a slot.</summary>
internal readonly ref struct MatrixLanes<V> : IDistanceLanes<MatrixLanes<V>, V>
    where V : struct, ILanes<V>
{
    private readonly ref float outward;
    private readonly ref float inward;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatrixLanes(DistanceMatrix matrix, int node)
    {
        outward = ref matrix.From(node);
        inward = ref matrix.To(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MatrixLanes<V> Around(DistanceData distances, int node) => new(distances.Matrix!, node);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Outward(ref float keys, ref float ys, int offset) => V.Gather(ref outward, ref Slots(ref keys, offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Inward(ref float keys, ref float ys, int offset) => V.Gather(ref inward, ref Slots(ref keys, offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref uint Slots(ref float keys, int offset) =>
        ref Unsafe.As<float, uint>(ref Unsafe.Add(ref keys, offset));
}
