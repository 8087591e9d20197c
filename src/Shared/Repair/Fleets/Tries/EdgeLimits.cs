using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Routing;
using Nlns.Routing.Summaries;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Tries;

/// <summary>
/// What an edge in each lane knows for the rarer rules: a cost for time, limits on the distance, and pickups between
/// deliveries. All are estimates, and the move works them out exactly.
/// </summary>
internal struct EdgeLimits<V>
    where V : struct, ILanes<V>
{
    public const Rules Priced = Rules.TimeCosts | Rules.DistanceLimits | Rules.LegLimits | Rules.MixedPickups;

    /// <summary>The time that the route spends waiting, which visits can use at no cost.</summary>
    public V Idle;
    public V CostPerTime;

    /// <summary>By how much the route's length may still grow.</summary>
    public V SpareLength;

    /// <summary>The penalty for each unit of length beyond that.</summary>
    public V LengthPenalty;

    /// <summary>The room in the first dimension on this edge, in mean demands.</summary>
    public V Room;

    /// <summary>The least room on the way up to this edge, which a delivery needs.</summary>
    public V RoomBefore;

    /// <summary>The least room from this edge on, which a pickup needs.</summary>
    public V RoomAfter;
    public V LoadPenalty;

    [MethodImpl(Hot.Loop)]
    public static EdgeLimits<V> Of(Solution solution, Route route, int position)
    {
        VehicleType type = route.Vehicle;
        FleetData fleet = solution.Data.Fleet!;
        ref readonly RouteTotals totals = ref route.Summary!.Totals;

        var limits = new EdgeLimits<V>
        {
            CostPerTime = (float)type.CostPerTime,
            Idle =
                type.CostPerTime > 0
                    ? (float)(totals.Duration - route.Summary.Times.BusyUpTo(route, route.Count + 1))
                    : 0,
            SpareLength = (float)route.Summary.SpareLength(type),
            LengthPenalty = solution.Evaluator.DurationPenalty * (float)type.TimePerDistance,
        };
        if (!fleet.MixesPickups)
            return limits;
        RouteLoads loads = route.Summary.Loads;
        float weight = (float)fleet.Dimensions[0].Weight;
        limits.Room = -weight * loads.Overloads[0][position];
        limits.RoomBefore = -weight * loads.OverloadsUpTo[0][position];
        limits.RoomAfter = -weight * loads.OverloadsFrom[0][position];
        limits.LoadPenalty = solution.Evaluator.LoadPenaltyOn(route);
        return limits;
    }

    /// <summary>Returns what a visit on this edge costs under these rules.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly V CostOf(V detour, V delay, V delivery, V pickup)
    {
        V timeCost = V.Max(delay - V.Max(Idle, 0), 0) * CostPerTime;
        V excessLength = V.Max(detour - V.Max(SpareLength, 0), 0);
        V overload = V.Min(V.Min(RoomBefore, RoomAfter), 0);
        V excessLoad = V.Max(V.Max(delivery - RoomBefore, pickup - RoomAfter) + overload, 0);
        return timeCost + excessLength * LengthPenalty + excessLoad * LoadPenalty;
    }
}
