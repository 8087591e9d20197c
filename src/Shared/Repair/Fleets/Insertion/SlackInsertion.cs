using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Routing;
using Nlns.Routing.Slack;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Insertion;

/// <summary>Finds a job's cheapest placement in routes that may have shipments, breaks and reloads.</summary>
internal sealed class SlackInsertion<V>
    where V : struct, ILanes<V>
{
    private readonly StopPricing<V> pricing = new();
    private readonly DetourRows<V> rows = new();
    private readonly TripInsertion trips = new();
    private readonly PairInsertion<V> pairs;

    public SlackInsertion() => pairs = new PairInsertion<V>(pricing);

    /// <inheritdoc cref="IFleetInsertion.Place"/>
    [MethodImpl(Hot.Loop)]
    public Placement Cheapest(Solution solution, ReadOnlySpan<Route> routes, int job, float limit, Rng? rng)
    {
        FleetData fleet = solution.Data.Fleet!;
        Placement best = Placement.None(limit);
        for (int candidate = 0; candidate < routes.Length; candidate++)
        {
            Route route = routes[candidate];
            if (route.Count == 0 || !route.Vehicle.MayServe(job))
                continue;
            var prices = new RoutePrices(solution, route);
            float surcharge = SurchargeOn(solution, route, job, prices.LoadPenalty);
            if (surcharge >= best.Cost)
                continue;
            float allowance = best.Cost - surcharge;
            Placement found = fleet.Breaks[route.Vehicle.Index].Forwards.Length switch
            {
                0 => CheapestIn<PlainClock<V>>(route, job, prices, allowance, rng),
                1 => CheapestIn<OneBreakClock<V>>(route, job, prices, allowance, rng),
                _ => CheapestIn<BreakClock<V>>(route, job, prices, allowance, rng),
            };
            if (found.Exists)
                best = found with { Candidate = candidate, Cost = found.Cost + surcharge };
        }

        // A new trip is dear and slow to price, so it comes last, when the bound is tightest.
        for (
            int candidate = 0;
            fleet.Jobs!.HasReloads && !fleet.Jobs.IsShipment(job) && candidate < routes.Length;
            candidate++
        )
        {
            Route route = routes[candidate];
            if (
                route.Count > 0
                && route.Vehicle.MayServe(job)
                && trips.Cheapest(solution, route, job, best.Cost, rng) is { Exists: true } found
            )
            {
                best = found with { Candidate = candidate };
            }
        }
        return best;
    }

    /// <summary>Returns what the job costs in this route wherever it goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float SurchargeOn(Solution solution, Route route, int job, float loadPenalty)
    {
        FleetData fleet = solution.Data.Fleet!;
        VehicleType type = route.Vehicle;
        TripLoads loads = route.Summary!.Slack!.Loads;
        int partner = fleet.Jobs!.Partners[job];
        int stops = partner == job ? 1 : 2;
        double excessStops =
            loads.ExcessStops(type, route.VisitCount + stops) - loads.ExcessStops(type, route.VisitCount);
        double cost = loadPenalty * excessStops + stops * solution.Evaluator.ChargeForAdding(route.Count);
        if (type.CostPerWork > 0 || type.Surcharges is not null)
            cost += CostOf(job) + (partner == job ? 0 : CostOf(partner));
        return (float)cost;

        double CostOf(int node) => type.CostPerWork * type.Times[node].Service + (type.Surcharges?[node] ?? 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Placement CheapestIn<TClock>(Route route, int job, in RoutePrices prices, float limit, Rng? rng)
        where TClock : struct, IClock<TClock, V>
    {
        if (route.Data.Fleet!.Jobs!.IsShipment(job))
            return pairs.Cheapest<TClock>(route, job, prices, limit, rng);
        if (rows.Read(route, job) * prices.CostPerDistance >= limit)
            return Placement.None(limit);
        float least = pricing.Price<TClock>(route, rows, prices, limit, rng);
        return least < limit
            ? new Placement(Candidate: 0, Array.IndexOf(rows.Costs, least), least)
            : Placement.None(limit);
    }
}
