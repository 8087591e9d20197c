using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Distances;
using Nlns.Model;
using Nlns.Repair.Fleets.Insertion;
using Nlns.Routing;
using Nlns.Routing.Summaries;

namespace Nlns.Repair.Fleets.Moves;

/// <summary>Chooses among the types of vehicle that a move still has to spare.</summary>
internal sealed class VehicleChoice(Move move)
{
    private Route? trial;

    /// <summary>
    /// The type that serves the customer alone for the least penalised cost, prize aside, if that is below the limit.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public (VehicleType? Type, float Cost) ForNewRoute(Solution solution, int customer, float limit)
    {
        ProblemData data = solution.Data;
        FleetData fleet = data.Fleet!;
        (VehicleType? Type, float Cost) best = (null, limit);
        if (fleet.CheapestOwnRoute[customer] >= limit || !MayOpenRouteFor(solution, customer))
            return best;
        if (trial?.Data != data)
            trial = new Route(data);

        foreach (VehicleType type in fleet.Types)
        {
            if (fleet.OwnRouteBound(type, customer, data.Distances) >= best.Cost)
                continue;
            if (!type.MayServe(customer) || move.SpareOf(type) <= 0)
                continue;
            trial.Clear(type);
            Placement.Alone.Apply(trial, customer);
            trial.Summarise();
            float cost = (float)(solution.Evaluator.PenalisedCost(trial) + fleet.Prizes[customer]);
            if (cost < best.Cost)
                best = (type, cost);
        }
        return best;
    }

    public bool MayOpenRouteFor(Solution solution, int customer)
    {
        FleetData fleet = solution.Data.Fleet!;
        bool needsADelivery = fleet.PickupOrder == PickupOrder.LastAfterADelivery && fleet.PicksUp[customer];
        return !needsADelivery && move.RouteCount < solution.MaxRoutes;
    }

    /// <summary>Gives a route of the move its cheapest type, and returns the change in penalised cost.</summary>
    [MethodImpl(Hot.Loop)]
    public double GiveCheapestType(Solution solution, Route route)
    {
        DistanceData distances = solution.Data.Distances;
        RouteSummary summary = route.Summary!;
        int first = route.Nodes[1];
        int last = route.Nodes[route.Count];
        double inner = route.Length - route.EdgeAfter(0) - route.EdgeAfter(route.Count);
        float loadPenalty = solution.Evaluator.LoadPenaltyOn(route);
        double before = solution.Evaluator.PenalisedCost(route);

        VehicleType original = route.Vehicle;
        (VehicleType Type, double Cost) best = (original, before);
        foreach (VehicleType type in solution.Data.Fleet!.Types)
        {
            if (type.Index == original.Index)
                continue;
            double distance = inner + type.DepotLegs(distances, first, last);
            double running = type.CostPerDistance * distance + loadPenalty * summary.LeastExcessLoadIn(type);
            double bound = type.FixedCost + running + solution.Evaluator.ChargeFor(route.Count) - summary.Totals.Prizes;
            if (bound >= best.Cost || move.SpareOf(type) <= 0 || !MayDrive(type, route))
                continue;
            route.ChangeVehicle(type);
            double cost = solution.Evaluator.PenalisedCost(route);
            if (cost < best.Cost)
                best = (type, cost);
        }
        if (route.Vehicle.Index != best.Type.Index)
            route.ChangeVehicle(best.Type);
        return best.Cost - before;
    }

    /// <summary>
    /// Gives a route a random type, or where none of that is spare, exchanges its type with another route's.
    /// </summary>
    public void ChangeAtRandom(FleetData fleet, Route route, Route other, Rng rng)
    {
        VehicleType type = rng.Pick(fleet.Types);
        if (move.SpareOf(type) > 0)
        {
            if (MayDrive(type, route))
                route.ChangeVehicle(type);
            return;
        }

        VehicleType own = route.Vehicle;
        VehicleType theirs = other.Vehicle;
        if (own.Index == theirs.Index || !MayDrive(own, other) || !MayDrive(theirs, route))
            return;
        route.ChangeVehicle(theirs);
        other.ChangeVehicle(own);
    }

    private static bool MayDrive(VehicleType type, Route route) =>
        route.Reloads <= type.MaxReloads && type.MayServe(route.Customers);
}
