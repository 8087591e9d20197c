using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Nlns.Simd;

internal static class Lanes
{
    /// <summary>Floats in the widest vector. Buffers that kernels read are padded to a multiple of it.</summary>
    public const int Most = 16;

    public static int Pad(int count) => (count + Most - 1) / Most * Most;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T First<T>(this T[] array) => ref MemoryMarshal.GetArrayDataReference(array);

    /// <summary>Bits in the widest vector that this processor runs at full speed.</summary>
    public static int WidestBits => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
}
