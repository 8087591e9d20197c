namespace Nlns.Policies;

/// <summary>A float tensor in row-major order.</summary>
internal sealed record WeightTensor(long[] Shape, float[] Values)
{
    public static long SizeOf(long[] shape) => shape.Aggregate(1L, (size, side) => size * side);
}
