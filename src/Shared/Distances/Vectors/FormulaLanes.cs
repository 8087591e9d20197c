using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Distances.Vectors;

/// <summary>Fills a vector one distance at a time. All formulas are symmetric.</summary>
internal readonly struct FormulaLanes<V>(DistanceData distances, int node) : IDistanceLanes<FormulaLanes<V>, V>
    where V : struct, ILanes<V>
{
    public static FormulaLanes<V> Around(DistanceData distances, int node) => new(distances, node);

    [MethodImpl(Hot.Loop)]
    public V Outward(ref float keys, ref float ys, int offset)
    {
        Span<float> values = stackalloc float[Lanes.Most];
        for (int lane = 0; lane < V.Count; lane++)
        {
            int other = BitConverter.SingleToInt32Bits(Unsafe.Add(ref keys, offset + lane));
            values[lane] = distances.Between(node, other);
        }
        return V.Load(ref values[0], 0);
    }

    public V Inward(ref float keys, ref float ys, int offset) => Outward(ref keys, ref ys, offset);
}
