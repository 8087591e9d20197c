namespace Nlns.Problem;

/// <summary>Says why an instance cannot be solved, where that is certain before any search.</summary>
internal static class Solvability
{
    public static Instance Require(string path, Instance instance) => InputException.Naming(path, () =>
    {
        Require(instance);
        return instance;
    });

    public static void Require(Instance instance)
    {
        if (instance.Vehicles < 1) throw new InputException("the number of vehicles must be at least 1");
        if (instance.MaxRouteLength is not (null or > 0)) throw new InputException("the route length limit must be above zero");
        if (instance.ServiceTime is not (>= 0 and <= Limits.Magnitude)) throw new InputException("the service time must be zero or more");

        Cargo cargo = instance.Cargo;
        int heavy = Array.FindIndex(cargo.Demands, demand => demand > cargo.Capacity);
        if (heavy > 0 && !instance.Split)
            throw new InputException($"{instance.Describe(heavy)} demands {cargo.Amount(cargo.Demands[heavy])}, above the capacity of {cargo.Amount(cargo.Capacity)}; --split lets several vehicles serve it");
        if (cargo.FewestVehicles > instance.Vehicles)
            throw new InputException($"the total demand of {cargo.Amount(cargo.Demands.Sum())} needs at least {cargo.FewestVehicles} vehicles, not {instance.Vehicles}");
        if (cargo.FewestVehicles > Limits.Trips)
            throw new InputException($"the demand needs {cargo.FewestVehicles} trips, more than the limit of {Limits.Trips}");
        if (instance.MaxRouteLength is not null || instance.Matrix?.Contains(Roads.Missing) == true) RequireReach(instance);
    }

    private static void RequireReach(Instance instance)
    {
        double[] outward = Roads.ShortestPaths(instance, outward: true, instance.ServiceTime), homeward = Roads.ShortestPaths(instance, outward: false, instance.ServiceTime);
        for (int node = 1; node < instance.NodeCount; node++)
        {
            if (outward[node] == Roads.Missing) throw new InputException($"{instance.Describe(node)} cannot be reached: no road leads there from the depot");
            if (homeward[node] == Roads.Missing) throw new InputException($"{instance.Describe(node)} cannot be left: no road leads from there to the depot");
            double roundTrip = outward[node] + homeward[node] + instance.ServiceTime;
            if (roundTrip > instance.MaxRouteLength)
                throw new InputException($"the round trip to {instance.Describe(node)} takes {roundTrip:0.####}, above the route limit of {instance.MaxRouteLength}");
        }
    }
}
