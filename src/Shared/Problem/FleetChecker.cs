namespace Nlns.Problem;

/// <summary>The part of the <see cref="Checker"/> for an instance with a fleet.</summary>
internal static class FleetChecker
{
    /// <summary>All faults but that of a required customer left out, which a partial plan may have.</summary>
    public static IEnumerable<string> Faults(Instance instance, Plan plan)
    {
        Fleet fleet = instance.Fleet!;
        int[] used = [.. Enumerable.Range(0, plan.Routes.Count).Where(route => plan.Routes[route].Count > 0)];
        foreach (int route in used)
        {
            var simulation = new RouteSimulation(
                instance,
                plan.Vehicles[route],
                plan.Routes[route].Select(instance.NodeOf)
            );
            foreach (RouteFault fault in simulation.Faults())
                yield return $"route {plan.RouteNumbers[route]} {fault.Text}";
        }

        foreach (var (number, visits) in plan.Routes.SelectMany(route => route).CountBy(number => number))
        {
            if (visits > 1)
                yield return $"{instance.Describe(instance.NodeOf(number))} is visited {visits} times";
        }

        foreach (var (type, routes) in used.CountBy(route => plan.Vehicles[route]))
        {
            string name = Messages.Quote(fleet.NameOfVehicle(type));
            if (routes > fleet.Vehicles[type].Count)
                yield return $"{routes} routes need more than the {fleet.Vehicles[type].Count} vehicles of {name}";
        }
        if (Checker.TooManyRoutes(instance, plan) is { } tooMany)
            yield return tooMany;
    }

    public static IEnumerable<string> Omissions(Instance instance, Plan plan) =>
        Plan.Unvisited(instance, plan.Routes)
            .Where(node => instance.Fleet!.Stops[node].IsRequired)
            .Select(node => $"{instance.Describe(node)} is not visited");
}
