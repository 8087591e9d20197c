using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Problem;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Fleets;

/// <summary>
/// Prices a vector of positions at a time: the distance first, and the times and loads only if one can still win.
/// </summary>
internal sealed class FleetInsertion<V> : IFleetInsertion
    where V : struct, ILanes<V>
{
    private readonly float[] blinks = Blinks.Draw();
    private readonly float[] noBlinks = new float[Blinks.Offsets + Lanes.Most];

    public InsertionPoint Cheapest(
        Solution solution,
        ReadOnlySpan<Route> routes,
        int customer,
        float limit,
        Rng? rng
    ) =>
        solution.Data.Distances.Kind switch
        {
            DistanceKind.Plane => Scan<PlaneLanes<V>>(solution, routes, customer, limit, rng),
            DistanceKind.Tenths => Scan<TenthsLanes<V>>(solution, routes, customer, limit, rng),
            DistanceKind.Sphere => Scan<SphereLanes<V>>(solution, routes, customer, limit, rng),
            DistanceKind.Matrix => Scan<MatrixLanes<V>>(solution, routes, customer, limit, rng),
            _ => Scan<FormulaLanes<V>>(solution, routes, customer, limit, rng),
        };

    /// <summary>The positions that the customer may follow. With backhauls these are not all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int First, int Last) PositionsFor(FleetData fleet, Route route, int customer)
    {
        if (fleet.PickupOrder == PickupOrder.Anywhere)
            return (0, route.Count);
        int linehauls = route.Summary!.Loads.Linehauls;
        return fleet.PicksUp[customer] ? (linehauls, route.Count) : (0, linehauls);
    }

    /// <summary>The least excess load that the customer adds at any position. Without pickups it is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float LeastAddedExcess(FleetData fleet, Route route, int customer)
    {
        RouteLoads loads = route.Summary!.Loads;
        double excess = 0;
        for (int index = 0; index < fleet.Dimensions.Length; index++)
        {
            LoadDimension dimension = fleet.Dimensions[index];
            double overload = loads.Peaks[index] - route.Vehicle.Capacities[index];
            double afterwards = fleet.HasPickups
                ? double.MaxNative(
                    loads.OverloadsUpTo[index][0] + dimension.Deliveries[customer],
                    loads.OverloadsFrom[index][route.Count] + dimension.Pickups[customer]
                )
                : overload + dimension.Deliveries[customer];
            excess += dimension.Weight * double.MaxNative(afterwards - double.MaxNative(overload, 0), 0);
        }
        return (float)excess;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V AddedExcessLoad(FleetData fleet, RouteLoads loads, int customer, int first)
    {
        V excess = 0;
        for (int index = 0; index < fleet.Dimensions.Length; index++)
        {
            LoadDimension dimension = fleet.Dimensions[index];
            V before = V.Load(ref loads.OverloadsUpTo[index].First(), first) + (float)dimension.Deliveries[customer];
            V after = V.Load(ref loads.OverloadsFrom[index].First(), first) + (float)dimension.Pickups[customer];
            V present = float.MaxNative(loads.OverloadsFrom[index][0], 0);
            excess += V.Max(V.Max(before, after) - present, 0) * (float)dimension.Weight;
        }
        return excess;
    }

    /// <summary>What the visit adds in time cost and in penalties for time and distance, at its best window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V AddedTimeCost(Solution solution, Route route, int customer, int first, in Legs legs, V detour)
    {
        FleetData fleet = solution.Data.Fleet!;
        VehicleType type = route.Vehicle;
        RouteSummary summary = route.Summary!;
        float penalty = solution.Evaluator.DurationPenalty;
        V excessDistance = V.Max(detour + (float)(summary.Totals.Distance - type.MaxDistance * (1 + 1e-6)), 0);
        V otherExcess = excessDistance * (float)type.TimePerDistance - (float)summary.Totals.ExcessTime;
        if (!fleet.HasTimes)
            return V.Max(otherExcess, 0) * penalty;

        ref readonly StopTimes stop = ref fleet.Times[customer];
        V work = V.IfLess(0, legs.Inward, (float)stop.Work, (float)stop.Service);
        var prefix = TimeLanes<V>.Load(summary.Prefixes, first);
        var suffix = TimeLanes<V>.Load(summary.Suffixes, first + 1);
        V cheapest = float.PositiveInfinity;
        foreach (TimeWindow window in fleet.Windows[customer])
        {
            var visit = new TimeLanes<V>(work, 0, (float)window.Opens, (float)window.Closes);
            TimeLanes<V> whole = prefix.Then(legs.Inward, visit).Then(legs.Outward, suffix);
            V excess = whole.Excess((float)type.MaxDuration, (float)fleet.TimeTolerance) + otherExcess;
            V timeCost = (whole.Duration - (float)summary.Totals.Duration) * (float)type.CostPerTime;
            cheapest = V.Min(cheapest, V.Max(excess, 0) * penalty + timeCost);
        }
        return cheapest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Legs LegsIn(DistanceMatrix matrix, Route route, int customer, int first)
    {
        var around = new MatrixLanes<V>(matrix, customer);
        return new Legs(
            around.Inward(ref route.Keys, ref route.Ys, first),
            around.Outward(ref route.Keys, ref route.Ys, first + 1)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Legs WithoutOpenEnds(Legs legs, Route route, V positions) =>
        new(
            route.Vehicle.OpenStart ? V.IfEqual(positions, 0, 0, legs.Inward) : legs.Inward,
            route.Vehicle.OpenEnd ? V.IfEqual(positions, route.Count, 0, legs.Outward) : legs.Outward
        );

    [MethodImpl(Hot.Loop)]
    private InsertionPoint Scan<TDistances>(
        Solution solution,
        ReadOnlySpan<Route> routes,
        int customer,
        float limit,
        Rng? rng
    )
        where TDistances : IDistanceLanes<TDistances, V>, allows ref struct
    {
        FleetData fleet = solution.Data.Fleet!;
        TDistances around = TDistances.Around(solution.Data.Distances, customer);
        float[] overlooked = rng is null ? noBlinks : blinks;
        int blink = rng?.Below(Blinks.Offsets) ?? 0;
        var best = new InsertionPoint(InsertionPoint.NoCandidate, 0, limit);

        for (int candidate = 0; candidate < routes.Length; candidate++)
        {
            Route route = routes[candidate];
            VehicleType type = route.Vehicle;
            if (route.Count == 0 || !type.MayServe(customer))
                continue;
            float loadPenalty = solution.Evaluator.LoadPenaltyOn(route);
            float leastLoadCost = loadPenalty * LeastAddedExcess(fleet, route, customer);
            if (leastLoadCost >= best.Cost)
                continue;

            RouteSummary summary = route.Summary!;
            var (firstPosition, lastPosition) = PositionsFor(fleet, route, customer);
            for (int first = firstPosition; first <= lastPosition; first += V.Count)
            {
                V positions = V.Indices + first;
                Legs legs = type.OwnDistances is { } own
                    ? LegsIn(own, route, customer, first)
                    : new Legs(
                        around.Inward(ref route.Keys, ref route.Ys, first),
                        around.Outward(ref route.Keys, ref route.Ys, first + 1)
                    );
                legs = WithoutOpenEnds(legs, route, positions);
                V detour = legs.Inward + legs.Outward - V.Load(ref summary.Legs.First(), first);
                V costs = detour * (float)type.CostPerDistance + V.Load(ref overlooked.First(), blink);
                costs = V.IfLess(lastPosition, positions, float.PositiveInfinity, costs);
                blink = (blink + V.Count) & (Blinks.Offsets - 1);
                if (V.LessBits(costs + leastLoadCost, best.Cost) == 0)
                    continue;

                if (fleet.HasPickups)
                    costs += AddedExcessLoad(fleet, summary.Loads, customer, first) * loadPenalty;
                else
                    costs += leastLoadCost;
                if (fleet.HasTimes || type.MaxDistance < double.PositiveInfinity)
                {
                    Legs durations = type.Durations is { } matrix
                        ? WithoutOpenEnds(LegsIn(matrix, route, customer, first), route, positions)
                        : legs.Times((float)type.TimePerDistance);
                    costs += AddedTimeCost(solution, route, customer, first, durations, detour);
                }
                if (V.LessBits(costs, best.Cost) == 0)
                    continue;

                // The lanes past the route's end may hold anything.
                costs = V.IfLess(costs, best.Cost, costs, float.PositiveInfinity);
                float least = costs.Least();
                int lane = BitOperations.TrailingZeroCount(~V.LessBits(least, costs));
                best = new InsertionPoint(candidate, first + lane, least);
            }
        }
        return best;
    }

    /// <summary>From each position to the customer, and from the customer to the position after.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Legs(V inward, V outward)
    {
        public readonly V Inward = inward;
        public readonly V Outward = outward;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Legs Times(float factor) => new(Inward * factor, Outward * factor);
    }
}
