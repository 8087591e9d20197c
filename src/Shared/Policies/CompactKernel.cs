using System.Runtime.CompilerServices;
using Nlns.Repair;
using Nlns.Simd;
using static Nlns.Policies.CompactNetwork;

namespace Nlns.Policies;

/// <summary>The compact network with an end in each lane. It reads the features where they were computed.</summary>
internal sealed class CompactKernel<V>(Weights weights) : IPolicy
    where V : struct, ILanes<V>
{
    private readonly Layer first = weights.Layer("first");
    private readonly Layer second = weights.Layer("second");
    private readonly AlignedFloats score = weights.Aligned("score");

    // Scratch space.
    private readonly AlignedFloats sharedBias = new(Lanes.Pad(weights.LengthOf("first.bias")));
    private readonly AlignedFloats firstUnits = new(weights.LengthOf("first.bias") * V.Count);
    private readonly AlignedFloats secondUnits = new(weights.LengthOf("second.bias") * V.Count);

    public int BatchSize => 1;

    [MethodImpl(Hot.Loop)]
    public void Score(ReadOnlySpan<Decision> decisions)
    {
        int firstWidth = first.Bias.Length;
        int secondWidth = second.Bias.Length;
        foreach (Decision decision in decisions)
        {
            ComputeSharedBias(ref decision.Features.First());
            int rows = decision.RowCount;
            for (int end = 0; end < rows; end += V.Count)
            {
                ref float features = ref decision.Features[CompactFeatures<V>.BlockOf(end)];
                LinearRelu(
                    ref features,
                    EndFeatures,
                    ref first.Weight[0],
                    ref sharedBias[0],
                    ref firstUnits[0],
                    firstWidth
                );
                LinearRelu(
                    ref firstUnits[0],
                    firstWidth,
                    ref second.Weight[0],
                    ref second.Bias[0],
                    ref secondUnits[0],
                    secondWidth
                );
                Logits().Store(ref decision.Logits.First(), end);
            }
        }
    }

    // Eight sums at a time keep both multiply-add pipes full.
    [MethodImpl(Hot.Loop)]
    private static void LinearRelu(
        ref float inputs,
        int inputCount,
        ref float matrix,
        ref float biases,
        ref float units,
        int unitCount
    )
    {
        for (int unit = 0; unit < unitCount; unit += UnitBlock)
        {
            ref float bias = ref Unsafe.Add(ref biases, unit);
            ref float weight = ref Unsafe.Add(ref matrix, unit);
            ref float input = ref inputs;
            V sum0 = bias;
            V sum1 = Unsafe.Add(ref bias, 1);
            V sum2 = Unsafe.Add(ref bias, 2);
            V sum3 = Unsafe.Add(ref bias, 3);
            V sum4 = Unsafe.Add(ref bias, 4);
            V sum5 = Unsafe.Add(ref bias, 5);
            V sum6 = Unsafe.Add(ref bias, 6);
            V sum7 = Unsafe.Add(ref bias, 7);
            for (int remaining = inputCount; remaining > 0; remaining--)
            {
                V value = V.Load(ref input, 0);
                sum0 = V.MultiplyAdd(value, weight, sum0);
                sum1 = V.MultiplyAdd(value, Unsafe.Add(ref weight, 1), sum1);
                sum2 = V.MultiplyAdd(value, Unsafe.Add(ref weight, 2), sum2);
                sum3 = V.MultiplyAdd(value, Unsafe.Add(ref weight, 3), sum3);
                sum4 = V.MultiplyAdd(value, Unsafe.Add(ref weight, 4), sum4);
                sum5 = V.MultiplyAdd(value, Unsafe.Add(ref weight, 5), sum5);
                sum6 = V.MultiplyAdd(value, Unsafe.Add(ref weight, 6), sum6);
                sum7 = V.MultiplyAdd(value, Unsafe.Add(ref weight, 7), sum7);
                input = ref Unsafe.Add(ref input, V.Count);
                weight = ref Unsafe.Add(ref weight, unitCount);
            }
            ref float output = ref Unsafe.Add(ref units, unit * V.Count);
            V.Max(sum0, 0).Store(ref output, 0);
            V.Max(sum1, 0).Store(ref output, V.Count);
            V.Max(sum2, 0).Store(ref output, 2 * V.Count);
            V.Max(sum3, 0).Store(ref output, 3 * V.Count);
            V.Max(sum4, 0).Store(ref output, 4 * V.Count);
            V.Max(sum5, 0).Store(ref output, 5 * V.Count);
            V.Max(sum6, 0).Store(ref output, 6 * V.Count);
            V.Max(sum7, 0).Store(ref output, 7 * V.Count);
        }
    }

    // Two sums halve the chain of additions that wait for each other.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V Logits()
    {
        V even = 0;
        V odd = 0;
        for (int unit = 0; unit < score.Length; unit += 2)
        {
            even = V.MultiplyAdd(V.Load(ref secondUnits[0], unit * V.Count), score[unit], even);
            odd = V.MultiplyAdd(V.Load(ref secondUnits[0], (unit + 1) * V.Count), score[unit + 1], odd);
        }
        return even + odd;
    }

    // Features that are the same for all ends only shift the first layer's bias. Reads past a row end in the padding.
    [MethodImpl(Hot.Loop)]
    private void ComputeSharedBias(ref float shared)
    {
        int width = first.Bias.Length;
        for (int unit = 0; unit < width; unit += V.Count)
        {
            V bias = V.Load(ref first.Bias[0], unit);
            for (int feature = 0; feature < SharedFeatures; feature++)
            {
                V row = V.Load(ref first.Weight[0], (EndFeatures + feature) * width + unit);
                bias = V.MultiplyAdd(row, Unsafe.Add(ref shared, feature), bias);
            }
            bias.Store(ref sharedBias[0], unit);
        }
    }
}
