using Nlns.Distances;

namespace Nlns.Data;

/// <summary>An instance in the form that the search reads. All threads share it.</summary>
internal sealed class ProblemData
{
    /// <param name="instance">The problem.</param>
    /// <param name="adjust">Changes the settings that suit it.</param>
    public ProblemData(Instance instance, Func<SearchSettings, SearchSettings>? adjust = null)
    {
        Instance = instance;
        NodeCount = instance.NodeCount;
        DepotCount = instance.DepotCount;
        Demands = instance.Loads.Demands;
        ServiceTime = instance.ServiceTime;
        Split = instance.Split;
        Distances = new DistanceData(instance);
        Fleet = instance.IsPlain ? null : new FleetData(instance, instance.Fleet, Distances);
        VehicleTypes = Fleet?.Types ?? [VehicleType.Of(instance)];
        SoleVehicleType = VehicleTypes[0];
        Addresses = new Addresses(instance, Distances);
        Neighbours = new Neighbours(Distances, Addresses);
        Rules = RulesPresent.In(this);
        Settings = adjust is null ? SearchSettings.For(Fleet) : adjust(SearchSettings.For(Fleet));
    }

    public Instance Instance { get; }
    public Rules Rules { get; }

    public SearchSettings Settings { get; }

    public int NodeCount { get; }
    public int DepotCount { get; }
    public int CustomerCount => Instance.CustomerCount;
    public IEnumerable<int> Customers => Instance.Customers;

    /// <summary>The demand of each node, in whole units.</summary>
    public long[] Demands { get; }

    public double ServiceTime { get; }

    /// <summary>Whether several routes may share a customer.</summary>
    public bool Split { get; }

    /// <summary>What the fleet engine reads. It is null for a plain instance, which pays nothing for it.</summary>
    public FleetData? Fleet { get; }
    public VehicleType[] VehicleTypes { get; }
    public int MaxRoutes => Instance.Vehicles ?? int.MaxValue;

    /// <summary>Without a fleet, the type of a new route. Code that has a route at hand asks the route.</summary>
    public VehicleType SoleVehicleType { get; }

    public DistanceData Distances { get; }
    public Addresses Addresses { get; }
    public Neighbours Neighbours { get; }

    /// <summary>Whether the instance has no rule but these.</summary>
    public bool HasOnly(Rules handled) => (Rules & ~handled) == Rules.None;

    /// <summary>The length of a route that serves one customer.</summary>
    public float RoundTrip(VehicleType vehicle, int customer) =>
        Distances.Between(vehicle.Start, customer) + Distances.Between(customer, vehicle.End);

    /// <summary>From the first type's start to a node and back.</summary>
    public double MeanRoundTrip() =>
        Enumerable
            .Range(0, NodeCount)
            .Average(node =>
                2 * Math.Min(Distances.Separation(SoleVehicleType.Start, node), Distances.LongestOpenRoad)
            );
}
