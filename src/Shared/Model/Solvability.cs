namespace Nlns.Model;

/// <summary>Says why an instance cannot be solved, where that is certain before any search.</summary>
internal static class Solvability
{
    public static void Require(Instance instance)
    {
        string? obstacle = BadLimit(instance);

        // A fleet leaves out what it cannot serve.
        obstacle ??= instance.IsPlain ? TooLittleRoom(instance) ?? OutOfReach(instance) : Uncombinable(instance);
        if (obstacle is not null)
            throw new InputException(instance.Source is null ? obstacle : $"{instance.Source}: {obstacle}");
    }

    private static string? BadLimit(Instance instance) =>
        instance switch
        {
            { Vehicles: < 1 } => "the number of vehicles must be at least 1",
            { MaxRouteLength: not (null or > 0) } => "the route length limit must be above zero",
            { ServiceTime: not (>= 0 and <= Limits.Magnitude) } => "the service time must be zero or more",
            { Balance: not (null or (>= 0 and <= Limits.Magnitude)) } => "the balance must be zero or more percent",
            _ => TrafficClock.FaultOf(instance.Traffic),
        };

    private static string? Uncombinable(Instance instance) =>
        instance switch
        {
            { Split: true } => "split delivery cannot be combined with time windows, several depots, types of vehicle, "
                + "pickups, skills, optional stops, shipments, breaks or reloads",
            { MaxRouteLength: not null } or { ServiceTime: not 0 } =>
                "with a fleet, limits belong to the vehicles and service times to the stops",
            _ => null,
        };

    private static string? TooLittleRoom(Instance instance)
    {
        Loads loads = instance.Loads;
        int heavy = Array.FindIndex(loads.Demands, demand => demand > loads.Capacity);
        if (heavy >= 0 && !instance.Split)
        {
            return $"{instance.Describe(heavy)} demands {instance.DemandOf(heavy)}, "
                + $"above the capacity of {loads.Amount(loads.Capacity)}; "
                + $"{OptionNames.Split} lets several vehicles serve it";
        }

        long needed = loads.FewestRoutes;
        if (needed > instance.Vehicles)
        {
            decimal total = loads.Amount(loads.Demands.Sum());
            return $"the total demand of {total} needs at least {needed} vehicles, not {instance.Vehicles}";
        }
        return needed > Limits.Trips ? $"the demand needs {needed} trips, more than the limit of {Limits.Trips}" : null;
    }

    private static string? OutOfReach(Instance instance)
    {
        if (instance.MaxRouteLength is null && instance.Matrix?.Contains(Roads.Missing) != true)
            return null;
        double[] outward = Roads.ShortestPaths(instance, outward: true, instance.ServiceTime);
        double[] homeward = Roads.ShortestPaths(instance, outward: false, instance.ServiceTime);
        foreach (int node in instance.Customers)
        {
            if (outward[node] == Roads.Missing)
                return $"{instance.Describe(node)} cannot be reached: no road leads there from the depot";
            if (homeward[node] == Roads.Missing)
                return $"{instance.Describe(node)} cannot be left: no road leads from there to the depot";
            double roundTrip = outward[node] + homeward[node] + instance.ServiceTime;
            if (roundTrip > instance.MaxRouteLength)
            {
                return $"the round trip to {instance.Describe(node)} takes {roundTrip:0.####}, "
                    + $"above the route limit of {instance.MaxRouteLength}";
            }
        }
        return null;
    }
}
