using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Simd;

namespace Nlns.Repair.Plain.Insertion;

/// <summary>
/// The order in which removed customers are put back, by a rule drawn as in Christiaens and Vanden Berghe (2020).
/// </summary>
internal sealed class InsertionOrder<V>
    where V : struct, ILanes<V>
{
    /// <summary>A key's lowest bits hold its index, so that no two keys are equal.</summary>
    private const int IndexMask = 2047;

    /// <summary>Stands in for a key of zero, whose lowest bits would make it a slow subnormal number.</summary>
    private const float NearZero = 1e-30f;

    /// <summary>Each rule, as often as its weight.</summary>
    private readonly Rule[] rules =
    [
        .. Enumerable.Repeat(Rule.Random, 4),
        .. Enumerable.Repeat(Rule.LargestFirst, 4),
        .. Enumerable.Repeat(Rule.FarthestFirst, 2),
        Rule.NearestFirst,
    ];

    private readonly float[] keys = new float[Removal.MostCustomers + V.Count];
    private readonly int[] unsorted = new int[Removal.MostCustomers];

    private enum Rule
    {
        Random,
        LargestFirst,
        FarthestFirst,
        NearestFirst,
    }

    [MethodImpl(Hot.Loop)]
    public void Arrange(ProblemData data, Span<int> customers, Rng rng)
    {
        Rule rule = rules[rng.Below(rules.Length)];

        // Demands are often equal, and the shuffle breaks their ties.
        if (rule is Rule.Random or Rule.LargestFirst)
            rng.Shuffle(customers);
        if (rule == Rule.Random)
            return;

        int depot = data.SoleVehicleType.Start;
        for (int index = 0; index < customers.Length; index++)
        {
            int customer = customers[index];
            float key = rule switch
            {
                Rule.LargestFirst => -data.Demands[customer],
                Rule.FarthestFirst => -data.Distances.Between(depot, customer),
                _ => data.Distances.Between(depot, customer),
            };
            unsorted[index] = customer;
            keys[index] = MadeUnique(key, index);
        }
        SortByKeys(customers);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float MadeUnique(float key, int index)
    {
        int bits = BitConverter.SingleToInt32Bits(key == 0 ? NearZero : key);
        return BitConverter.Int32BitsToSingle((bits & ~IndexMask) | index);
    }

    // A customer's place is the number of smaller keys. On so few, that beats the branches of a sort.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SortByKeys(Span<int> customers)
    {
        V padding = float.PositiveInfinity;
        padding.Store(ref keys.First(), customers.Length);
        for (int index = 0; index < customers.Length; index++)
        {
            int smaller = 0;
            for (int first = 0; first < customers.Length; first += V.Count)
                smaller += BitOperations.PopCount(V.LessBits(V.Load(ref keys.First(), first), keys[index]));
            customers[smaller] = unsorted[index];
        }
    }
}
