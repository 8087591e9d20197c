using Nlns.Model;

namespace Nlns.Plans;

/// <summary>Recomputes a plan from the instance alone. It shares no bookkeeping with the search.</summary>
internal static class Checker
{
    public static IReadOnlyList<string> Faults(Instance instance, Plan plan)
    {
        instance = plan.Day?.Whole ?? instance;
        string[] strangers =
        [
            .. plan
                .GoneVehicles.Zip(plan.RouteNumbers)
                .Where(route => route.First is not null)
                .Select(route =>
                    $"route {route.Second} names the vehicle {Messages.Quote(route.First)}, which does not exist"
                ),
            .. CalledVehicles.Faults(instance),
        ];
        if (strangers.Length > 0)
            return strangers;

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
        RuleFaults(plan.Day?.Whole ?? instance, plan, mayBePartial: !instance.IsPlain);

    /// <summary>Returns the rules that one route breaks, with the nodes that the whole day gives their stops.</summary>
    public static IEnumerable<RouteFault> FaultsOfRoute(Instance instance, Plan plan, int route)
    {
        if (plan.RestOfDay is not { } rest)
            return RouteChecker.Faults(plan.Simulate(route, instance));
        return RouteChecker
            .Faults(rest.Simulate(route, rest.Origin))
            .Select(fault => fault with { Node = fault.Node is { } node ? plan.Day!.Rest.WholeNodeOf(node) : null });
    }

    private static IEnumerable<string> RuleFaults(Instance instance, Plan plan, bool mayBePartial) =>
        [
            .. plan.RestOfDay is { } rest ? RouteFaults(rest.Origin, rest) : RouteFaults(instance, plan),
            .. CustomerFaults(instance, plan, mayBePartial),
            .. CountFaults(instance, plan),
        ];

    private static IEnumerable<string> RouteFaults(Instance instance, Plan plan) =>
        plan.UsedRoutes.SelectMany(route =>
            RouteChecker.Faults(plan.Simulate(route, instance)).Select(fault => $"{plan.TitleOf(route)} {fault.Text}")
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
        foreach (var (type, routes) in plan.UsedRoutes.CountBy(route => plan.KeyOf(route, instance).Type))
        {
            string name = Messages.Quote(fleet.NameOfVehicle(type));
            if (routes > fleet.Types[type].Count)
                yield return $"{routes} routes need more than the {fleet.Types[type].Count} vehicles of {name}";
        }
        foreach (var twins in plan.UsedRoutes.GroupBy(route => plan.Keys[route]).Where(routes => routes.Count() > 1))
        {
            yield return $"the routes {string.Join(" and ", twins.Select(route => plan.RouteNumbers[route]))} have "
                + $"the same vehicle, {Messages.Quote(plan.VehicleNames[twins.First()])}";
        }

        int used = plan.UsedRoutes.Count();
        if (used > instance.Vehicles)
            yield return $"{used} routes need more than the {instance.Vehicles} vehicles";
    }

    private static IEnumerable<string> CostFaults(Instance instance, Plan plan)
    {
        if (plan.StatedCost is not { } stated)
            yield break;
        double cost = plan.Day is null ? plan.Recomputed(instance).Cost : plan.Cost;
        if (!stated.Matches(cost))
        {
            yield return $"the file states a cost of {stated.Value}, "
                + $"but its routes cost {Costs.Format(stated.Factors[0] * cost)}";
        }
    }
}
