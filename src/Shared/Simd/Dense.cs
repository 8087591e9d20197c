using System.Numerics;
using System.Runtime.CompilerServices;

namespace Nlns.Simd;

/// <summary>Vector kernels for layers of 128 units.</summary>
internal static class Dense<V>
    where V : struct, ILanes<V>
{
    public const int Width = 128;

    /// <summary>This many sums at a time keep both multiply-add pipes full.</summary>
    private const int Sums = 8;

    private const int BitsPerWord = 64;

    /// <summary>
    /// output = start + input × matrix. A row whose input is zero, as half are after a ReLU, is never read.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static void MultiplyAdd(ref float input, int inputCount, ref float matrix, ref float start, ref float output)
    {
        for (int unit = 0; unit < Width; unit += Sums * V.Count)
        {
            V sum0 = V.Load(ref start, unit);
            V sum1 = V.Load(ref start, unit + V.Count);
            V sum2 = V.Load(ref start, unit + 2 * V.Count);
            V sum3 = V.Load(ref start, unit + 3 * V.Count);
            V sum4 = V.Load(ref start, unit + 4 * V.Count);
            V sum5 = V.Load(ref start, unit + 5 * V.Count);
            V sum6 = V.Load(ref start, unit + 6 * V.Count);
            V sum7 = V.Load(ref start, unit + 7 * V.Count);
            for (int first = 0; first < inputCount; first += BitsPerWord)
            {
                ulong nonZero = NonZeroBits(
                    ref Unsafe.Add(ref input, first),
                    Math.Min(BitsPerWord, inputCount - first)
                );
                for (; nonZero != 0; nonZero &= nonZero - 1)
                {
                    int index = first + BitOperations.TrailingZeroCount(nonZero);
                    V value = Unsafe.Add(ref input, index);
                    ref float row = ref Unsafe.Add(ref matrix, index * Width + unit);
                    sum0 = V.MultiplyAdd(value, V.Load(ref row, 0), sum0);
                    sum1 = V.MultiplyAdd(value, V.Load(ref row, V.Count), sum1);
                    sum2 = V.MultiplyAdd(value, V.Load(ref row, 2 * V.Count), sum2);
                    sum3 = V.MultiplyAdd(value, V.Load(ref row, 3 * V.Count), sum3);
                    sum4 = V.MultiplyAdd(value, V.Load(ref row, 4 * V.Count), sum4);
                    sum5 = V.MultiplyAdd(value, V.Load(ref row, 5 * V.Count), sum5);
                    sum6 = V.MultiplyAdd(value, V.Load(ref row, 6 * V.Count), sum6);
                    sum7 = V.MultiplyAdd(value, V.Load(ref row, 7 * V.Count), sum7);
                }
            }
            sum0.Store(ref output, unit);
            sum1.Store(ref output, unit + V.Count);
            sum2.Store(ref output, unit + 2 * V.Count);
            sum3.Store(ref output, unit + 3 * V.Count);
            sum4.Store(ref output, unit + 4 * V.Count);
            sum5.Store(ref output, unit + 5 * V.Count);
            sum6.Store(ref output, unit + 6 * V.Count);
            sum7.Store(ref output, unit + 7 * V.Count);
        }
    }

    [MethodImpl(Hot.Loop)]
    public static void Relu(ref float units)
    {
        for (int unit = 0; unit < Width; unit += V.Count)
            V.Max(V.Load(ref units, unit), 0).Store(ref units, unit);
    }

    /// <summary>sums += factor × units</summary>
    [MethodImpl(Hot.Loop)]
    public static void AddScaled(ref float units, float factor, ref float sums)
    {
        for (int unit = 0; unit < Width; unit += V.Count)
            V.MultiplyAdd(V.Load(ref units, unit), factor, V.Load(ref sums, unit)).Store(ref sums, unit);
    }

    /// <summary>weights · tanh(left + right)</summary>
    [MethodImpl(Hot.Loop)]
    public static float TanhScore(ref float left, ref float right, ref float weights)
    {
        V sum = 0;
        for (int unit = 0; unit < Width; unit += V.Count)
        {
            V activation = Tanh(V.Load(ref left, unit) + V.Load(ref right, unit));
            sum = V.MultiplyAdd(activation, V.Load(ref weights, unit), sum);
        }
        return sum.Sum();
    }

    // Lambert's continued fraction as a ratio of polynomials, cut where its error is 4e-7.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Tanh(V value)
    {
        V x = V.Min(V.Max(value, -7.5f), 7.5f);
        V square = x * x;
        V numerator = V.MultiplyAdd(square + 2145, square, 675675);
        numerator = V.MultiplyAdd(numerator, square, 64324260);
        numerator = V.MultiplyAdd(numerator, square, 1964187225);
        numerator = V.MultiplyAdd(numerator, square, 13749310575);
        V denominator = V.MultiplyAdd(square, 66, 45045);
        denominator = V.MultiplyAdd(denominator, square, 7567560);
        denominator = V.MultiplyAdd(denominator, square, 413513100);
        denominator = V.MultiplyAdd(denominator, square, 6547290750);
        denominator = V.MultiplyAdd(denominator, square, 13749310575);
        return x * numerator / denominator;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong NonZeroBits(ref float values, int count)
    {
        ulong bits = 0;
        for (int index = 0; index < count; index += V.Count)
            bits |= (ulong)V.LessBits(0, V.Abs(V.Load(ref values, index))) << index;
        return bits & (ulong.MaxValue >> (BitsPerWord - count));
    }
}
