using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Routing;

/// <summary><see cref="CostEvaluator.PenaltyForAdding"/>, with a customer and a route in each lane.</summary>
internal readonly struct LoadPenalties<V>(Solution solution)
    where V : struct, ILanes<V>
{
    private readonly float partLoadPenalty = solution.Evaluator.PartLoadPenalty;
    private readonly float perCapacity = 1f / solution.Data.SoleVehicleType.Capacity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V ForAdding(V demand, V room, V perUnit)
    {
        V penalty = V.Min(demand, V.Max(demand - room, 0)) * perUnit;
        if (partLoadPenalty > 0)
            penalty += PartLoadCost(room - demand) - PartLoadCost(room);
        return penalty;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V PartLoadCost(V room)
    {
        V emptyShare = V.Max(room, 0) * perCapacity;
        return partLoadPenalty * emptyShare * (1 - emptyShare);
    }
}
