using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Distances;
using Nlns.Distances.Vectors;
using Nlns.Model;
using Nlns.Routing;
using Nlns.Routing.Summaries;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Insertion;

/// <summary>
/// Prices a vector of positions at a time: the distance first, and the times and loads only if one can still win.
/// </summary>
internal sealed class FleetInsertion<V> : IFleetInsertion
    where V : struct, ILanes<V>
{
    private readonly float[] blinks = Blinks.Draw();
    private readonly float[] noBlinks = new float[Blinks.Offsets + Lanes.Most];
    private Priced[] priced = [];
    private InsertionPoint best;
    private SlackInsertion<V>? withSlack;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Placement Place(Solution solution, ReadOnlySpan<Route> routes, int job, float limit, Rng? rng)
    {
        if (solution.Data.Fleet!.Jobs is not null)
            return (withSlack ??= new SlackInsertion<V>()).Cheapest(solution, routes, job, limit, rng);
        var (candidate, position, cost) = Cheapest(solution, routes, job, limit, rng);
        return new Placement(candidate, position, cost);
    }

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

    /// <summary>
    /// The positions that the customer may follow. With backhauls or stops that come first or last, these are not all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int First, int Last) PositionsFor(FleetData fleet, Route route, int customer)
    {
        var (first, last) = fleet.Order?.LegsFor(route, customer) ?? (0, route.Count);
        if (fleet.PickupOrder == PickupOrder.Anywhere)
            return (first, last);

        int linehauls = route.Summary!.Loads.Linehauls;
        return fleet.PicksUp[customer] ? (Math.Max(first, linehauls), last) : (first, Math.Min(last, linehauls));
    }

    /// <summary>The least excess load that the customer adds at any position. It is exact unless pickups mix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float LeastAddedExcess(FleetData fleet, Route route, int customer)
    {
        RouteLoads loads = route.Summary!.Loads;
        double excess = 0;
        for (int index = 0; index < fleet.Dimensions.Length; index++)
        {
            LoadDimension dimension = fleet.Dimensions[index];
            ref readonly RouteLoads.Sums sums = ref loads[index];
            double capacity = route.Vehicle.Capacities[index];
            double peak = sums.Deliveries + dimension.Deliveries[customer];
            if (fleet.HasPickups)
                peak = double.MaxNative(peak, sums.Pickups + dimension.Pickups[customer]);
            excess += dimension.Weight * double.MaxNative(peak - double.MaxNative(sums.Peak, capacity), 0);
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

    /// <summary>
    /// What the visit adds in time cost and in penalties for time and distance, at its best window. It holds only for
    /// the lanes whose bits are set.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V AddedTimeCost(
        Solution solution,
        Route route,
        int customer,
        int first,
        uint lanes,
        in LegLanes<V> legs,
        V detour
    )
    {
        FleetData fleet = solution.Data.Fleet!;
        VehicleType type = route.Vehicle;
        RouteSummary summary = route.Summary!;
        float penalty = solution.Evaluator.DurationPenalty;
        V overDistance =
            detour + (float)(summary.Totals.Distance - type.MaxDistance * (1 + RouteSummary.DistancePrecision));
        V otherExcess = -(float)summary.Totals.ExcessTime;
        if (type.LegLimits.Length > 0)
            otherExcess += ExcessOverLegLimits(route, customer, first, lanes);
        if (!fleet.HasTimes)
            return V.Max(RouteLimits.ExcessTime(type, default, overDistance, 0) + otherExcess, 0) * penalty;

        ref readonly StopTimes stop = ref fleet.Times[customer];
        V work = V.IfLess(0, legs.Inward, (float)stop.Work, (float)stop.Service);
        TimeLanes<V> prefix = summary.Times.Prefixes<V>(route, first, last: first + BitOperations.Log2(lanes));
        int lowest = first + BitOperations.TrailingZeroCount(lanes);
        TimeLanes<V> suffix = summary.Times.Suffixes<V>(route, first + 1, from: lowest + 1);
        V cheapest = float.PositiveInfinity;
        foreach (TimeWindow window in fleet.Windows[customer])
        {
            var visit = new TimeLanes<V>(work, 0, (float)window.Opens, (float)window.Closes);
            TimeLanes<V> whole = prefix.Then(legs.Inward, visit).Then(legs.Outward, suffix);
            V excess = RouteLimits.ExcessTime(type, whole, overDistance, (float)fleet.TimeTolerance) + otherExcess;
            V timeCost = (whole.Duration - (float)summary.Totals.Duration) * (float)type.CostPerTime;
            if (DurationCosts.Apply(solution, type))
                timeCost += DurationCosts.Added(solution.Evaluator, route, whole.Duration);
            cheapest = V.Min(cheapest, V.Max(excess, 0) * penalty + timeCost);
        }
        return cheapest;
    }

    /// <summary>With the customer inserted, in units of time, for the lanes whose bits are set.</summary>
    [MethodImpl(Hot.Loop)]
    private static V ExcessOverLegLimits(Route route, int customer, int first, uint lanes)
    {
        VehicleType type = route.Vehicle;
        V excess = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            int from = route.NodeAt(first + lane);
            int to = route.NodeAt(first + lane + 1);
            for (int index = 0; index < type.LegLimits.Length; index++)
            {
                LegLimit limit = type.LegLimits[index];
                double sum = route.Summary!.Totals.LegSums[index] - limit.Between(route.Data, type, from, to);
                sum += limit.Between(route.Data, type, from, customer) + limit.Between(route.Data, type, customer, to);
                excess += V.IfEqual(V.Indices, lane, (float)limit.ExcessOf(sum), 0);
            }
        }
        return excess;
    }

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
        ref float overlooked = ref (rng is null ? noBlinks : blinks).First();
        int blink = rng?.Below(Blinks.Offsets) ?? 0;
        best = new InsertionPoint(InsertionPoint.NoCandidate, 0, limit);

        for (int candidate = 0; candidate < routes.Length; candidate++)
        {
            Route route = routes[candidate];
            VehicleType type = route.Vehicle;
            if (route.Count == 0 || !type.MayServe(customer))
                continue;
            float leastSurcharge = solution.Evaluator.LoadPenaltyOn(route) * LeastAddedExcess(fleet, route, customer);
            leastSurcharge += (float)(type.Surcharges?[customer] ?? 0);
            leastSurcharge += solution.Evaluator.ChargeForAdding(route.Count);
            if (leastSurcharge >= best.Cost)
                continue;

            var (firstPosition, lastPosition) = PositionsFor(fleet, route, customer);
            if (priced.Length * V.Count <= lastPosition)
                priced = new Priced[2 * (lastPosition / V.Count + 1)];
            int count = 0;
            V rate = (float)type.CostPerDistance;
            V bound = best.Cost - leastSurcharge;
            V past = V.Indices + (firstPosition - lastPosition);
            bool hasOwnLegs = type.HasOwnLegs;
            ref float keys = ref route.Keys;
            ref float ys = ref route.Ys;
            ref float edges = ref route.Edges;

            // No call and no branch that depends on the costs: the vectors that can win are only noted.
            for (int first = firstPosition; first <= lastPosition; first += V.Count)
            {
                var legs = new LegLanes<V>(
                    around.Inward(ref keys, ref ys, first),
                    around.Outward(ref keys, ref ys, first + 1)
                );
                if (hasOwnLegs)
                    legs = legs.AsDrivenOn(route, customer, first);
                V detours = legs.Inward + legs.Outward - V.Load(ref edges, first);
                V costs = V.MultiplyAdd(detours, rate, V.Load(ref overlooked, blink));
                costs = V.IfLess(0, past, float.PositiveInfinity, costs);
                Unsafe.Add(ref priced.First(), count) = new Priced(first, legs, costs);
                count += V.LessBits(costs, bound) != 0 ? 1 : 0;
                past += V.Count;
                blink = (blink + V.Count) & (Blinks.Offsets - 1);
            }
            if (count > 0)
                PriceInFull(solution, route, candidate, customer, count, leastSurcharge);
        }
        return best;
    }

    /// <summary>Adds the loads and times to a route's vectors that can win, and keeps the best position.</summary>
    [MethodImpl(Hot.Loop | MethodImplOptions.NoInlining)]
    private void PriceInFull(
        Solution solution,
        Route route,
        int candidate,
        int customer,
        int count,
        float leastSurcharge
    )
    {
        FleetData fleet = solution.Data.Fleet!;
        VehicleType type = route.Vehicle;
        foreach (ref readonly Priced vector in priced.AsSpan(0, count))
        {
            int first = vector.First;
            V costs = vector.Costs + leastSurcharge;
            uint lanes = V.LessBits(costs, best.Cost);
            if (lanes == 0)
                continue;

            costs = V.IfLess(costs, best.Cost, costs, float.PositiveInfinity);
            if (fleet.MixesPickups)
            {
                V excess = AddedExcessLoad(fleet, route.Summary!.Loads, customer, first);
                costs += (excess - LeastAddedExcess(fleet, route, customer)) * solution.Evaluator.LoadPenaltyOn(route);
            }
            if (fleet.HasTimes || type.MaxDistance < double.PositiveInfinity || type.LegLimits.Length > 0)
            {
                LegLanes<V> durations = vector.Legs.DurationsOn(route, customer, first);
                V detours = vector.Legs.Inward + vector.Legs.Outward - V.Load(ref route.Edges, first);
                costs += AddedTimeCost(solution, route, customer, first, lanes, durations, detours);
            }
            if (V.LessBits(costs, best.Cost) == 0)
                continue;

            // The lanes that could not win may hold anything.
            costs = V.IfLess(costs, best.Cost, costs, float.PositiveInfinity);
            float least = costs.Least();
            int lane = BitOperations.TrailingZeroCount(~V.LessBits(least, costs));
            best = new InsertionPoint(candidate, first + lane, least);
        }
    }

    /// <summary>A vector of positions from the first on, with what their distance costs.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Priced(int first, LegLanes<V> legs, V costs)
    {
        public readonly LegLanes<V> Legs = legs;
        public readonly V Costs = costs;
        public readonly int First = first;
    }
}
