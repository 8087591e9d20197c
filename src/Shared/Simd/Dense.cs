using System.Runtime.CompilerServices;

namespace Nlns.Simd;

/// <summary>Vector kernels for layers of 128 units.</summary>
internal static class Dense<V> where V : struct, ILanes<V>
{
    public const int Width = 128;

    /// <summary>output = start + input × matrix. Rows whose input is zero, as after a ReLU about half are, are never read.</summary>
    [MethodImpl(Hot.Loop)]
    public static void MultiplyAdd(ref float input, int inputCount, ref float matrix, ref float start, ref float output)
    {
        for (int unit = 0; unit < Width; unit += 8 * V.Count)
        {
            V a = V.Load(ref start, unit), b = V.Load(ref start, unit + V.Count), c = V.Load(ref start, unit + 2 * V.Count), d = V.Load(ref start, unit + 3 * V.Count);
            V e = V.Load(ref start, unit + 4 * V.Count), f = V.Load(ref start, unit + 5 * V.Count), g = V.Load(ref start, unit + 6 * V.Count), h = V.Load(ref start, unit + 7 * V.Count);
            for (int first = 0; first < inputCount; first += 64)
            {
                for (ulong active = NonZeroBits(ref Unsafe.Add(ref input, first), Math.Min(64, inputCount - first)); active != 0; active &= active - 1)
                {
                    int index = first + System.Numerics.BitOperations.TrailingZeroCount(active);
                    V value = Unsafe.Add(ref input, index);
                    ref float row = ref Unsafe.Add(ref matrix, index * Width + unit);
                    a = V.MultiplyAdd(value, V.Load(ref row, 0), a);
                    b = V.MultiplyAdd(value, V.Load(ref row, V.Count), b);
                    c = V.MultiplyAdd(value, V.Load(ref row, 2 * V.Count), c);
                    d = V.MultiplyAdd(value, V.Load(ref row, 3 * V.Count), d);
                    e = V.MultiplyAdd(value, V.Load(ref row, 4 * V.Count), e);
                    f = V.MultiplyAdd(value, V.Load(ref row, 5 * V.Count), f);
                    g = V.MultiplyAdd(value, V.Load(ref row, 6 * V.Count), g);
                    h = V.MultiplyAdd(value, V.Load(ref row, 7 * V.Count), h);
                }
            }
            a.Store(ref output, unit);
            b.Store(ref output, unit + V.Count);
            c.Store(ref output, unit + 2 * V.Count);
            d.Store(ref output, unit + 3 * V.Count);
            e.Store(ref output, unit + 4 * V.Count);
            f.Store(ref output, unit + 5 * V.Count);
            g.Store(ref output, unit + 6 * V.Count);
            h.Store(ref output, unit + 7 * V.Count);
        }
    }

    [MethodImpl(Hot.Loop)]
    public static void Rectify(ref float units)
    {
        for (int unit = 0; unit < Width; unit += V.Count) V.Max(V.Load(ref units, unit), 0).Store(ref units, unit);
    }

    [MethodImpl(Hot.Loop)]
    public static void AddScaled(ref float units, float factor, ref float sums)
    {
        for (int unit = 0; unit < Width; unit += V.Count) V.MultiplyAdd(V.Load(ref units, unit), factor, V.Load(ref sums, unit)).Store(ref sums, unit);
    }

    /// <summary>weights · tanh(left + right)</summary>
    [MethodImpl(Hot.Loop)]
    public static float TanhScore(ref float left, ref float right, ref float weights)
    {
        V sum = 0;
        for (int unit = 0; unit < Width; unit += V.Count) sum = V.MultiplyAdd(Tanh(V.Load(ref left, unit) + V.Load(ref right, unit)), V.Load(ref weights, unit), sum);
        return sum.Sum();
    }

    // Lambert's continued fraction, cut where its error is 4e-7.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Tanh(V value)
    {
        V x = V.Min(V.Max(value, -7.5f), 7.5f), square = x * x;
        V above = V.MultiplyAdd(V.MultiplyAdd(V.MultiplyAdd(V.MultiplyAdd(square + 2145, square, 675675), square, 64324260), square, 1964187225), square, 13749310575);
        V below = V.MultiplyAdd(V.MultiplyAdd(V.MultiplyAdd(V.MultiplyAdd(V.MultiplyAdd(square, 66, 45045), square, 7567560), square, 413513100), square, 6547290750), square, 13749310575);
        return x * above / below;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong NonZeroBits(ref float values, int count)
    {
        ulong bits = 0;
        for (int index = 0; index < count; index += V.Count) bits |= (ulong)V.LessBits(0, V.Abs(V.Load(ref values, index))) << index;
        return bits & (ulong.MaxValue >> (64 - count));
    }
}
