using Nlns.Model;

namespace Nlns.Plans;

/// <summary>Recomputes a plan from the instance alone. It shares no bookkeeping with the search.</summary>
internal static class Checker
{
    public static IReadOnlyList<string> Faults(Instance instance, Plan plan)
    {
        int[] unknown = [.. plan.Routes.SelectMany(route => route).Where(number => !instance.IsRouteNumber(number))];
        if (unknown.Length > 0)
            return [.. unknown.Select(number => $"there is no customer {number}")];
        List<string> faults = [.. plan.UnknownStops.Select(label => $"there is no stop {Messages.Quote(label)}")];
        if (!instance.IsPlain && plan.Vehicles.Any(type => type >= instance.Fleet.Types.Length))
            return [.. faults, "a route has a type of vehicle that the instance lacks"];
        return [.. faults, .. RuleFaults(instance, plan, mayBePartial: false), .. CostFaults(instance, plan)];
    }

    /// <summary>
    /// Returns the faults of a plan that the search may have made. The search leaves stops out only where the instance
    /// is not plain, and the plan then lists them with their reasons.
    /// </summary>
    public static IEnumerable<string> FaultsBesideLeftOut(Instance instance, Plan plan) =>
        RuleFaults(instance, plan, mayBePartial: !instance.IsPlain);

    private static IEnumerable<string> RuleFaults(Instance instance, Plan plan, bool mayBePartial) =>
        [
            .. RouteFaults(instance, plan),
            .. CustomerFaults(instance, plan, mayBePartial),
            .. CountFaults(instance, plan),
        ];

    private static IEnumerable<string> RouteFaults(Instance instance, Plan plan) =>
        plan.UsedRoutes.SelectMany(route =>
            RouteChecker
                .Faults(plan.Simulate(route, instance))
                .Select(fault => $"route {plan.RouteNumbers[route]} {fault.Text}")
        );

    private static IEnumerable<string> CustomerFaults(Instance instance, Plan plan, bool mayBePartial)
    {
        var visits = new int[instance.NodeCount];
        var delivered = new decimal[instance.NodeCount];
        foreach (var (route, quantities) in plan.Routes.Zip(plan.Quantities))
        {
            foreach (var (number, quantity) in route.Zip(quantities))
            {
                visits[instance.NodeOf(number)]++;
                delivered[instance.NodeOf(number)] += quantity;
            }
        }
        Stop[] stops = instance.Fleet.Stops;
        foreach (int node in instance.Customers)
        {
            if (visits[node] == 0 && stops[node].IsRequired && !mayBePartial)
            {
                yield return $"{instance.Describe(node)} is not visited";
            }
            else if (visits[node] > 1 && !instance.Split)
            {
                yield return $"{instance.Describe(node)} is visited {visits[node]} times";
            }
            else if (visits[node] > 0 && instance.IsPlain && delivered[node] != instance.DemandOf(node))
            {
                yield return $"{instance.Describe(node)} gets {delivered[node]} of a demand of "
                    + $"{instance.DemandOf(node)}";
            }
        }
    }

    private static IEnumerable<string> CountFaults(Instance instance, Plan plan)
    {
        Fleet fleet = instance.Fleet;
        foreach (var (type, routes) in plan.UsedRoutes.CountBy(route => plan.TypeOf(route, instance)))
        {
            string name = Messages.Quote(fleet.NameOfVehicle(type));
            if (routes > fleet.Types[type].Count)
                yield return $"{routes} routes need more than the {fleet.Types[type].Count} vehicles of {name}";
        }
        int used = plan.UsedRoutes.Count();
        if (used > instance.Vehicles)
            yield return $"{used} routes need more than the {instance.Vehicles} vehicles";
    }

    private static IEnumerable<string> CostFaults(Instance instance, Plan plan)
    {
        if (plan.StatedCost is not { } stated)
            yield break;
        double cost = plan.Recomputed(instance).Cost;
        if (!stated.Matches(cost))
        {
            yield return $"the file states a cost of {stated.Value}, "
                + $"but its routes cost {Costs.Format(stated.Factors[0] * cost)}";
        }
    }
}
