using System.Diagnostics;
using Nlns.Data;
using Nlns.Distances;
using Nlns.Model;
using Nlns.Plans;

namespace Nlns.Routing;

/// <summary>
/// What must hold after every repair. A debug build recomputes it, and a release build leaves the calls out.
/// </summary>
internal static class Invariants
{
    /// <summary>What single precision may lose, as a share of the lengths that take part.</summary>
    private const double Precision = 1e-5;

    /// <summary>A route's cached load and edges are those of its visits.</summary>
    [Conditional("DEBUG")]
    public static void AssertCaches(Route route)
    {
        ReadOnlySpan<int> nodes = route.Nodes;
        Debug.Assert(nodes[0] == route.Vehicle.Start && nodes[^1] == route.Vehicle.End, "a route has lost an end");
        long load = 0;
        for (int position = 0; position <= route.Count; position++)
        {
            load += position == 0 ? 0 : route.QuantityAt(position);
            float edge = route.LegAfter(position);
            Debug.Assert(route.EdgeAfter(position) == edge, "a cached edge is stale");
        }
        Debug.Assert(route.Load == load, "a cached load is stale");
    }

    /// <summary>Each customer is served, and the solution's totals are those of its routes.</summary>
    [Conditional("DEBUG")]
    public static void AssertConsistent(Solution solution)
    {
        double cost = 0;
        int visits = 0;
        int infeasible = 0;
        for (int index = 0; index < solution.RouteCount; index++)
        {
            Route route = solution[index];
            Debug.Assert(route.Count > 0, "an empty route was kept");
            foreach (int customer in route.Customers)
            {
                Debug.Assert(
                    customer < solution.Data.DepotCount || solution.RoutesOf(customer).Contains(index),
                    "a customer's route is stale"
                );
            }
            cost += route.Summary is null ? solution.Data.Distances.ExactLength(route.Nodes) : SimulatedCost(route);
            visits += route.VisitCount;
            infeasible += route.IsFeasible ? 0 : 1;
        }
        int served = 0;
        foreach (int customer in solution.Customers)
            served += solution.RoutesOf(customer).IsEmpty ? 0 : 1;
        Debug.Assert(
            solution.Data.Fleet is not null || served == solution.Customers.Length,
            "a customer is not served"
        );
        Debug.Assert(solution.Data.Split || visits == served, "a customer is served twice");
        Debug.Assert(Math.Abs(solution.Cost - cost) <= Precision * Math.Abs(cost) + 1e-6, "the cached cost is stale");
        Debug.Assert(solution.IsFeasible == (infeasible == 0), "the count of infeasible routes is stale");
    }

    /// <summary>A repair delivers what the destroy took out, and changes the cost by what it predicted.</summary>
    [Conditional("DEBUG")]
    public static void AssertChange(Route[] before, Route[] after, double predicted, Solution solution)
    {
        ProblemData data = solution.Data;
        if (data.Fleet is not null)
        {
            AssertFleetChange(before, after, predicted, solution.Evaluator);
            return;
        }
        Debug.Assert(before.Sum(route => route.Load) == after.Sum(route => route.Load), "a repair changed the load");

        // A repair only estimates penalties, since they depend on the finished route.
        if (!before.Concat(after).All(route => route.IsFeasible))
            return;
        double oldLength = before.Sum(route => route.SumOfEdges());
        double newLength = after.Sum(route => route.SumOfEdges());

        // Vector and scalar code may round a distance that ends in a half to different whole numbers.
        double tolerance = Precision * (oldLength + newLength) + (data.Distances.Rounder > 0 ? 2 : 0);
        Debug.Assert(Math.Abs(newLength - oldLength - predicted) <= tolerance, "a repair mispredicted its change");
    }

    /// <summary>
    /// A fleet's repair works in single precision, and has to come near the exact change wherever no penalty takes
    /// part.
    /// </summary>
    private static void AssertFleetChange(Route[] before, Route[] after, double predicted, CostEvaluator evaluator)
    {
        // Lateness is only foreseen roughly, and the charge for long routes magnifies what single precision loses.
        if (
            evaluator.LongestCharge > 0
            || after.Any(route =>
                route.Data.Fleet!.Jobs?.HasSoftWindows == true || route.Vehicle.Shift.Traffic is not null
            )
        )
        {
            return;
        }

        Route[] measured = Array.ConvertAll(after, route => route.ToSnapshot().ToRoute(route.Data));
        if (!before.Concat(after).Concat(measured).All(route => route.IsFeasible))
            return;
        double exact = measured.Sum(evaluator.PenalisedCost) - before.Sum(evaluator.PenalisedCost);
        double scale = before.Concat(measured).Sum(route => Math.Abs(route.Cost) + route.Summary!.Totals.Prizes);

        // Distances that are cut to one decimal may be cut differently in single precision.
        double tolerance = 10 * Precision * (1 + scale) + (after.Any(IsCutToTenths) ? 1 : 0);
        Debug.Assert(Math.Abs(exact - predicted) <= tolerance, "a fleet's repair mispredicted its change");

        static bool IsCutToTenths(Route route) => route.Data.Distances.Kind == DistanceKind.Tenths;
    }

    /// <summary>
    /// A fleet's route is feasible just if the checker's simulation says so, and then costs the same.
    /// </summary>
    private static double SimulatedCost(Route route)
    {
        var simulation = new RouteSimulation(
            route.Data.Instance,
            new VehicleKey(route.Vehicle.Members[0], 1),
            route.Customers.ToArray()
        );
        Debug.Assert(
            route.IsFeasible != RouteChecker.Faults(simulation).Any(),
            "a route's summary is wrong about its feasibility"
        );
        FleetData fleet = route.Data.Fleet!;
        double extras = route
            .Customers.ToArray()
            .Sum(customer =>
                (simulation.Fleet.EarlierVehicles?.CostOf(customer, route.Vehicle.Members[0]) ?? 0)
                - fleet.Prizes[customer]
            );
        return route.IsFeasible ? simulation.Cost + extras : route.Cost;
    }
}
