using System.Runtime.CompilerServices;

namespace Nlns.Model;

/// <summary>
/// States a plain instance in the terms of a fleet, so that one simulation and one set of reports serve both.
/// </summary>
internal static class PlainFleet
{
    // A copy of an instance may have other limits, so the fleet belongs to the object and is not copied with it.
    private static readonly ConditionalWeakTable<Instance, Fleet> Known = [];

    public static Fleet Of(Instance instance) => Known.GetValue(instance, Build);

    /// <summary>
    /// Returns the instance as one that the fleet engine searches. A limit on a route's length becomes one on its
    /// duration at a speed of 1.
    /// </summary>
    public static Instance Restated(Instance instance)
    {
        if (!instance.IsPlain)
            return instance;
        Fleet fleet = Of(instance) with
        {
            Types = [Of(instance).Types[0] with { MaxDuration = instance.MaxRouteLength }],
            Travel = new Travel(null, null, null),
        };
        return (instance with { MaxRouteLength = null, ServiceTime = 0 }).With(fleet);
    }

    private static Fleet Build(Instance instance)
    {
        Loads loads = instance.Loads;

        // Customers with equal demands share one stop, so that a million of them take little memory.
        Dictionary<long, Stop> byDemand = [];
        Stop[] stops = Array.ConvertAll(loads.Demands, StopFor);
        stops[Instance.Depot] = new Stop();
        var vehicle = new Vehicle { Capacities = [loads.Amount(loads.Capacity)] };
        return new Fleet(stops, DepotCount: 1, [vehicle], new Travel(null, instance.RoadMinutes, null));

        Stop StopFor(long demand)
        {
            if (!byDemand.ContainsKey(demand))
                byDemand[demand] = new Stop { Delivery = [loads.Amount(demand)], ServiceTime = instance.ServiceTime };
            return byDemand[demand];
        }
    }
}
