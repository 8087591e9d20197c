namespace Nlns.Problem;

/// <summary>Recomputes a plan from the instance alone. It shares no bookkeeping with the search.</summary>
internal static class Checker
{
    /// <summary>Sums of real distances differ in their last digits with the order of addition.</summary>
    private const double LengthTolerance = 1e-9;

    public static IReadOnlyList<string> Faults(Instance instance, Plan plan)
    {
        int[] unknown = [.. plan.Routes.SelectMany(route => route).Where(number => !instance.IsCustomerNumber(number))];
        if (unknown.Length > 0)
            return [.. unknown.Select(number => $"there is no customer {number}")];

        List<string> faults = [.. plan.UnknownStops.Select(label => $"there is no stop {Messages.Quote(label)}")];
        faults.AddRange(instance.Fleet is null ? PlainFaults(instance, plan) : FleetFaults(instance, plan));
        if (plan.StatedCost is { } stated)
        {
            double cost = plan.Recomputed(instance).Cost;
            double[] factors = [.. instance.Fleet?.StatedCostFactors ?? [], 1];
            if (!factors.Any(factor => stated.Matches(factor * cost)))
            {
                faults.Add(
                    $"the file states a cost of {stated.Value}, but its routes cost {Costs.Format(factors[0] * cost)}"
                );
            }
        }
        return faults;
    }

    public static double Length(Instance instance, IReadOnlyList<int> route) =>
        Legs(instance, route).Sum(leg => instance.Distance(leg.From, leg.To));

    public static string? TooManyRoutes(Instance instance, Plan plan)
    {
        int used = plan.Routes.Count(route => route.Count > 0);
        return used > instance.Vehicles ? $"{used} routes need more than the {instance.Vehicles} vehicles" : null;
    }

    private static IEnumerable<string> FleetFaults(Instance instance, Plan plan)
    {
        if (plan.Vehicles.Any(type => type >= instance.Fleet!.Vehicles.Length))
            return ["a route has a type of vehicle that the instance lacks"];
        return [.. FleetChecker.Faults(instance, plan), .. FleetChecker.Omissions(instance, plan)];
    }

    private static List<string> PlainFaults(Instance instance, Plan plan)
    {
        List<string> faults = [];
        for (int index = 0; index < plan.Routes.Count; index++)
        {
            IEnumerable<string> own = RouteFaults(instance, plan.Routes[index], plan.Quantities[index]);
            faults.AddRange(own.Select(fault => $"route {plan.RouteNumbers[index]} {fault}"));
        }
        faults.AddRange(CustomerFaults(instance, plan));
        if (TooManyRoutes(instance, plan) is { } tooMany)
            faults.Add(tooMany);
        return faults;
    }

    private static IEnumerable<(int From, int To)> Legs(Instance instance, IReadOnlyList<int> route)
    {
        int[] nodes = [Instance.Depot, .. route.Select(instance.NodeOf), Instance.Depot];
        return nodes.Zip(nodes.Skip(1));
    }

    private static IEnumerable<string> RouteFaults(
        Instance instance,
        IReadOnlyList<int> route,
        IReadOnlyList<decimal> quantities
    )
    {
        double length = 0;
        foreach (var (from, to) in Legs(instance, route))
        {
            double distance = instance.Distance(from, to);
            length += distance;
            if (distance == Roads.Missing)
            {
                yield return $"drives from {instance.Describe(from)} to {instance.Describe(to)}, "
                    + "where there is no road";
            }
        }

        decimal capacity = instance.Loads.Amount(instance.Loads.Capacity);
        if (quantities.Any(quantity => quantity < 0))
            yield return "delivers a negative quantity";
        if (quantities.Sum() > capacity)
            yield return $"carries {quantities.Sum()}, above the capacity of {capacity}";

        double duration = length + instance.ServiceTime * route.Count;
        if (duration > instance.MaxRouteLength * (1 + LengthTolerance))
            yield return $"takes {duration:0.####}, above the limit of {instance.MaxRouteLength}";
    }

    private static IEnumerable<string> CustomerFaults(Instance instance, Plan plan)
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

        foreach (int node in instance.Customers)
        {
            decimal demand = instance.DemandOf(node);
            if (visits[node] == 0)
                yield return $"{instance.Describe(node)} is not visited";
            else if (visits[node] > 1 && !instance.Split)
                yield return $"{instance.Describe(node)} is visited {visits[node]} times";
            else if (delivered[node] != demand)
                yield return $"{instance.Describe(node)} gets {delivered[node]} of a demand of {demand}";
        }
    }
}
