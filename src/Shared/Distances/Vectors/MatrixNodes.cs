using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Distances.Vectors;

/// <summary>A node of a matrix in each lane. Every X, padding included, must be a slot.</summary>
internal readonly ref struct MatrixNodes<V> : INodeLanes<MatrixNodes<V>, V>
    where V : struct, ILanes<V>
{
    private readonly ref float outward;
    private readonly ref float inward;
    private readonly int size;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatrixNodes(DistanceMatrix matrix, V slots)
    {
        outward = ref matrix.Outward;
        inward = ref matrix.Inward;
        size = matrix.Size;
        X = slots;
    }

    public static bool AreAlwaysSymmetric => false;

    public V X { get; }
    public V Y => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float XOf(float key) => BitConverter.SingleToInt32Bits(key);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MatrixNodes<V> At(DistanceData distances, V x, V y) => new(distances.Matrix!, x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V DistanceTo(V x, V y) => V.Gather(ref outward, X, size, x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V DistanceFrom(V x, V y) => V.Gather(ref inward, X, size, x);
}
