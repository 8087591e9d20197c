using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Nlns.Simd;

/// <summary>
/// Floats that start on a cache line, with a vector of padding after them. A wide load that straddles two lines costs
/// double.
/// </summary>
internal readonly struct AlignedFloats
{
    private readonly float[] storage;
    private readonly int start;

    public AlignedFloats(int length)
    {
        storage = GC.AllocateArray<float>(length + 2 * Lanes.Most, pinned: true);
        nint addressInFloats = Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) / sizeof(float);
        start = (int)(-addressInFloats & (Lanes.Most - 1));
        Length = length;
    }

    public AlignedFloats(float[] values)
        : this(values.Length) => values.CopyTo(Span);

    public int Length { get; }
    public Span<float> Span => storage.AsSpan(start, Length);

    /// <summary>One of the floats. The index is not checked.</summary>
    public ref float this[int index] => ref Unsafe.Add(ref storage.First(), start + index);
}
