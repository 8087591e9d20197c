using Nlns.Problem;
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
        Plan plan = Plan.FromRoutes(
            instance,
            routes.Select(route => route.Customers.Select(instance.NumberOf)),
            routes.Select(Amounts)
        );
        if (plan.Check(instance) is [var fault, ..])
            throw new InvalidOperationException($"the search produced an infeasible plan: {fault}");
        return plan;

        IEnumerable<decimal> Amounts(RouteSnapshot route) =>
            route.Quantities?.Select(instance.Loads.Amount) ?? route.Customers.Select(instance.DemandOf);
    }

    /// <summary>
    /// A copy of a plan at this instance's distances, which may have changed since it was made. Null if the search
    /// cannot start from it as it is.
    /// </summary>
    public static Plan? IfFeasible(Instance instance, Plan plan)
    {
        Plan copy = Plan.FromRoutes(
            instance,
            plan.Routes.Where(route => route.Count > 0),
            plan.Quantities.Where(route => route.Count > 0)
        );
        bool isInUnits = copy
            .Quantities.SelectMany(route => route)
            .All(quantity => quantity % instance.Loads.Unit == 0);
        return isInUnits && copy.Check(instance).Count == 0 ? copy : null;
    }

    public static RouteSnapshot[] ToRoutes(ProblemData data, Plan plan)
    {
        return [.. plan.Routes.Zip(plan.Quantities, ToRoute)];

        RouteSnapshot ToRoute(IReadOnlyList<int> numbers, IReadOnlyList<decimal> amounts)
        {
            long[]? quantities = data.Split
                ? [.. amounts.Select(amount => (long)(amount / data.Instance.Loads.Unit))]
                : null;
            return new RouteSnapshot(data.SoleVehicleType, [.. numbers.Select(data.Instance.NodeOf)], quantities);
        }
    }
}
