using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Destroy;
using Nlns.Problem;
using Nlns.Simd;

namespace Nlns.Repair;

/// <summary>Random, by falling demand, far first or near first, with weights 4, 4, 2 and 1.</summary>
internal sealed class InsertionOrder<V> where V : struct, ILanes<V>
{
    /// <summary>A key's lowest bits hold its index, so that no two are equal. Strings remove up to four times their mean.</summary>
    private const int IndexBits = 2047;

    private readonly float[] keys = new float[4 * DestroySpec.MostRemoved + V.Count];
    private readonly int[] unsorted = new int[4 * DestroySpec.MostRemoved];

    // A customer's place is the number of smaller keys: on so few, that beats a sort's branches.
    [MethodImpl(Hot.Loop)]
    public void Arrange(Geometry geometry, Span<int> customers, Rng rng)
    {
        int rule = rng.Below(11);
        if (rule < 8) rng.Shuffle(customers);
        if (rule < 4) return;
        for (int index = 0; index < customers.Length; index++)
        {
            int customer = unsorted[index] = customers[index];
            float key = rule < 8 ? -geometry.Demands[customer] : geometry.Distance(0, customer) * (rule < 10 ? -1 : 1);
            keys[index] = BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(key == 0 ? 1e-30f : key) & ~IndexBits | index);
        }
        ((V)float.PositiveInfinity).Store(ref keys.First(), customers.Length);
        for (int index = 0; index < customers.Length; index++)
        {
            int smaller = 0;
            for (int first = 0; first < customers.Length; first += V.Count) smaller += BitOperations.PopCount(V.LessBits(V.Load(ref keys.First(), first), keys[index]));
            customers[smaller] = unsorted[index];
        }
    }
}
