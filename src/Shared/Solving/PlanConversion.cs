using Nlns.Data;
using Nlns.Model;
using Nlns.Plans;
using Nlns.Routing;

namespace Nlns.Solving;

/// <summary>
/// Between the search's routes, in nodes and units, and the user's plans, in customer numbers and amounts.
/// </summary>
internal static class PlanConversion
{
    /// <summary>Nothing leaves the search without passing the checker.</summary>
    public static Plan ToCheckedPlan(Instance instance, IReadOnlyList<RouteSnapshot> routes)
    {
        var ordered = VehiclesFor(instance.Fleet, routes).Zip(routes).OrderBy(route => route.First).ToArray();
        Plan plan = Plan.Create(
            instance,
            ordered.Select(route => (new VehicleKey(route.First), Numbers(route.Second))),
            ordered.Select(route => Amounts(route.Second))
        );
        if (Checker.FaultsBesideLeftOut(instance, plan).FirstOrDefault() is { } fault)
            throw new InvalidOperationException($"the search produced an infeasible plan: {fault}");
        return plan;

        IEnumerable<int> Numbers(RouteSnapshot route) => route.Customers.Select(instance.NumberOf);

        IEnumerable<decimal> Amounts(RouteSnapshot route) =>
            route.Quantities?.Select(instance.Loads.Amount) ?? route.Customers.Select(instance.DemandOf);
    }

    /// <summary>
    /// A copy of a plan at this instance's distances, which may have changed since it was made. Null if the search
    /// cannot start from it as it is.
    /// </summary>
    public static Plan? IfFeasible(Instance instance, Plan plan)
    {
        Plan copy = plan.Recomputed(instance);
        bool isInUnits = copy
            .Quantities.SelectMany(route => route)
            .All(quantity => quantity % instance.Loads.Unit == 0);
        return isInUnits && copy.Check(instance).Count == 0 ? copy : null;
    }

    public static RouteSnapshot[] ToRoutes(ProblemData data, Plan plan)
    {
        return [.. Enumerable.Range(0, plan.Routes.Count).Select(ToRoute)];

        RouteSnapshot ToRoute(int route)
        {
            long[]? quantities = data.Split
                ? [.. plan.Quantities[route].Select(amount => (long)(amount / data.Instance.Loads.Unit))]
                : null;
            int[] known = [.. plan.Routes[route].Where(data.Instance.IsRouteNumber).Select(data.Instance.NodeOf)];
            VehicleType type = Array.Find(data.VehicleTypes, type => type.Members.Contains(plan.Vehicles[route]))
                ?? data.VehicleTypes[0];
            return new RouteSnapshot(type, WithoutEmptyTrips(known, data.DepotCount), quantities);
        }
    }

    private static int[] WithoutEmptyTrips(int[] nodes, int depotCount) =>
        [
            .. nodes
                .Where(
                    (node, index) => node >= depotCount || (index + 1 < nodes.Length && nodes[index + 1] >= depotCount)
                )
                .SkipWhile(node => node < depotCount),
        ];

    /// <summary>Each route takes the first vehicle of its type that is still spare.</summary>
    private static int[] VehiclesFor(Fleet fleet, IReadOnlyList<RouteSnapshot> routes)
    {
        int?[] spare = Array.ConvertAll(fleet.Types, vehicle => vehicle.Count);
        var vehicles = new int[routes.Count];
        foreach (var (index, route) in routes.Index())
        {
            vehicles[index] = route.Vehicle.Members.First(member => spare[member] != 0);
            spare[vehicles[index]]--;
        }
        return vehicles;
    }
}
