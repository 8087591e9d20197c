using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Nlns.Simd;

/// <summary>What the vector widths share.</summary>
internal static class Lanes
{
    /// <summary>Floats in the widest vector. Buffers that kernels read are padded to a multiple of it.</summary>
    public const int Most = 16;

    /// <summary>How many different tags a float can carry in its lowest bits. A power of two.</summary>
    public const int Tags = 16;

    public static int TagOf(float tagged) => BitConverter.SingleToInt32Bits(tagged) & (Tags - 1);

    public static int Pad(int count) => (count + Most - 1) / Most * Most;

    /// <summary>The first element, without a check of the bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T First<T>(this T[] array) => ref MemoryMarshal.GetArrayDataReference(array);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> Gather128(ref float table, ref uint indices) =>
        Vector128.Create(
            Unsafe.Add(ref table, indices),
            Unsafe.Add(ref table, Unsafe.Add(ref indices, 1)),
            Unsafe.Add(ref table, Unsafe.Add(ref indices, 2)),
            Unsafe.Add(ref table, Unsafe.Add(ref indices, 3))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Gather256(ref float table, ref uint indices) =>
        Vector256.Create(Gather128(ref table, ref indices), Gather128(ref table, ref Unsafe.Add(ref indices, 4)));

    /// <summary>Bits in the widest vector that this processor runs at full speed.</summary>
    public static int WidestBits =>
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : 128;
}
