using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Repair.Tries;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Tries;

/// <summary>What it costs a try to leave a customer out: its prize and its worth.</summary>
internal sealed class LeavingOut<V>(RandomLanes<V> random)
    where V : struct, ILanes<V>
{
    /// <summary>This is more than any try may cost.</summary>
    private const float Never = 1e18f;

    /// <summary>
    /// No single stop pays for the way to a far cluster, so half of the lanes overrate the stops by up to this factor.
    /// </summary>
    private const float LargestFactor = 8;

    private readonly AlignedFloats costs = new(RemovedCustomers.Most);
    private V factors;

    /// <summary>Whether any of the customers may be left out.</summary>
    public bool IsPossible { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(Solution solution, ReadOnlySpan<int> customers, Rng rng)
    {
        FleetData fleet = solution.Data.Fleet!;
        StopWorths worths = solution.Worths;
        IsPossible = fleet.HasPrizes || !worths.OutweighsAnyCost;
        if (!IsPossible)
            return;
        for (int index = 0; index < customers.Length; index++)
        {
            bool mustStay = worths.OutweighsAnyCost && worths.Weights[customers[index]] > 0;
            costs[index] = mustStay ? Never : (float)(fleet.Prizes[customers[index]] + worths.Of(customers[index]));
        }
        V overrating = V.Max(V.MultiplyAdd(random.Draw(rng), 2, -1), 0);
        factors = V.MultiplyAdd(overrating * overrating, LargestFactor - 1, 1);
    }

    /// <summary>Returns the most that any try gives for serving the customer at an index.</summary>
    public float HighestBid(int index) => IsPossible ? LargestFactor * costs[index] : Never;

    public float CostOf(int index) => IsPossible ? costs[index] : Never;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V CostOf(V customer) => V.Lookup(ref costs[0], customer);

    /// <summary>Returns what each lane gives for serving its customer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V BidFor(V customer) => CostOf(customer) * factors;
}
