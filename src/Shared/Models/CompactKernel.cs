using System.Runtime.CompilerServices;
using Nlns.Repair;
using Nlns.Simd;
using static Nlns.Models.CompactNetwork;

namespace Nlns.Models;

/// <summary>The compact network with an end in each lane. It reads the features where they were computed.</summary>
internal sealed class CompactKernel<V>(Weights weights) : IPolicy where V : struct, ILanes<V>
{
    private readonly Layer first = weights.Layer("first"), second = weights.Layer("second");
    private readonly AlignedFloats score = weights.Pinned("score"), sharedBias = new(Lanes.Pad(weights.LengthOf("first.bias")));
    private readonly AlignedFloats firstUnits = new(weights.LengthOf("first.bias") * V.Count), secondUnits = new(weights.LengthOf("second.bias") * V.Count);

    public int BatchSize => 1;

    [MethodImpl(Hot.Loop)]
    public void Score(ReadOnlySpan<Decision> decisions)
    {
        foreach (Decision decision in decisions)
        {
            FoldSharedFeatures(ref decision.Features.First());
            for (int end = 0; end < decision.Problem.Ends.Count; end += V.Count)
            {
                Rectify(ref decision.Features[CompactFeatures<V>.BlockOf(end)], EndFeatures, ref first.Weight[0], ref sharedBias[0], ref firstUnits[0], first.Bias.Length);
                Rectify(ref firstUnits[0], first.Bias.Length, ref second.Weight[0], ref second.Bias[0], ref secondUnits[0], second.Bias.Length);
                V even = 0, odd = 0;
                for (int unit = 0; unit < score.Length; unit += 2)
                {
                    even = V.MultiplyAdd(V.Load(ref secondUnits[0], unit * V.Count), score[unit], even);
                    odd = V.MultiplyAdd(V.Load(ref secondUnits[0], (unit + 1) * V.Count), score[unit + 1], odd);
                }
                (even + odd).Store(ref decision.Logits.First(), end);
            }
        }
    }

    // Features that are the same for all ends only shift the first layer's bias. Reads past a row end in the padding.
    [MethodImpl(Hot.Loop)]
    private void FoldSharedFeatures(ref float shared)
    {
        int width = first.Bias.Length;
        for (int unit = 0; unit < width; unit += V.Count)
        {
            V bias = V.Load(ref first.Bias[0], unit);
            for (int feature = 0; feature < SharedFeatures; feature++)
                bias = V.MultiplyAdd(V.Load(ref first.Weight[0], (EndFeatures + feature) * width + unit), Unsafe.Add(ref shared, feature), bias);
            bias.Store(ref sharedBias[0], unit);
        }
    }

    // Eight sums at a time keep both multiply-add pipes full.
    [MethodImpl(Hot.Loop)]
    private static void Rectify(ref float inputs, int inputCount, ref float matrix, ref float biases, ref float units, int unitCount)
    {
        for (int unit = 0; unit < unitCount; unit += UnitBlock)
        {
            ref float bias = ref Unsafe.Add(ref biases, unit), weight = ref Unsafe.Add(ref matrix, unit), input = ref inputs;
            V a = bias, b = Unsafe.Add(ref bias, 1), c = Unsafe.Add(ref bias, 2), d = Unsafe.Add(ref bias, 3);
            V e = Unsafe.Add(ref bias, 4), f = Unsafe.Add(ref bias, 5), g = Unsafe.Add(ref bias, 6), h = Unsafe.Add(ref bias, 7);
            for (int remaining = inputCount; remaining > 0; remaining--)
            {
                V value = V.Load(ref input, 0);
                a = V.MultiplyAdd(value, weight, a);
                b = V.MultiplyAdd(value, Unsafe.Add(ref weight, 1), b);
                c = V.MultiplyAdd(value, Unsafe.Add(ref weight, 2), c);
                d = V.MultiplyAdd(value, Unsafe.Add(ref weight, 3), d);
                e = V.MultiplyAdd(value, Unsafe.Add(ref weight, 4), e);
                f = V.MultiplyAdd(value, Unsafe.Add(ref weight, 5), f);
                g = V.MultiplyAdd(value, Unsafe.Add(ref weight, 6), g);
                h = V.MultiplyAdd(value, Unsafe.Add(ref weight, 7), h);
                input = ref Unsafe.Add(ref input, V.Count);
                weight = ref Unsafe.Add(ref weight, unitCount);
            }
            ref float output = ref Unsafe.Add(ref units, unit * V.Count);
            V.Max(a, 0).Store(ref output, 0);
            V.Max(b, 0).Store(ref output, V.Count);
            V.Max(c, 0).Store(ref output, 2 * V.Count);
            V.Max(d, 0).Store(ref output, 3 * V.Count);
            V.Max(e, 0).Store(ref output, 4 * V.Count);
            V.Max(f, 0).Store(ref output, 5 * V.Count);
            V.Max(g, 0).Store(ref output, 6 * V.Count);
            V.Max(h, 0).Store(ref output, 7 * V.Count);
        }
    }
}
