using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;
using Nlns.Model;

namespace Nlns.Benchmark;

/// <summary>
/// OR-Tools on the fleets of the benchmark files: cheapest insertion and guided local search, on matrices. It knows one
/// window a stop, one dimension, and vehicles that share their distances.
/// </summary>
internal sealed class OrToolsFleet : IDisposable
{
    /// <summary>It takes whole numbers. The files' lengths have three decimals at most, or no limit on time.</summary>
    private const double Scale = 1000;

    /// <summary>
    /// For a required stop left out, and for a forbidden leg. Without it there is often no first solution.
    /// </summary>
    private const long Prohibitive = 1_000_000_000_000;

    // An unlimited type gets enough vehicles to carry everything, and these more. Each one slows the search.
    private const double FleetFactor = 1.15;
    private const int SpareVehicles = 3;

    private readonly Instance instance;
    private readonly Fleet fleet;
    private readonly int[] types;
    private readonly RoutingIndexManager indices;
    private readonly RoutingModel routing;

    public OrToolsFleet(Instance instance)
    {
        this.instance = instance;
        fleet = instance.Fleet;
        types = [.. fleet.Types.SelectMany((vehicle, type) => Enumerable.Repeat(type, CountOf(vehicle)))];
        int[] depots = Array.ConvertAll(types, type => fleet.Types[type].Depot);
        indices = new RoutingIndexManager(instance.NodeCount, types.Length, depots, depots);
        routing = new RoutingModel(indices);
        AddCosts();
        AddLoad("deliveries", stop => stop.DeliveryIn(0));
        if (fleet.Stops.Any(stop => stop.PicksUp))
            AddLoad("pickups", stop => stop.PickupIn(0));
        if (fleet.HasTimes)
            AddTimes();
        foreach (int node in instance.Customers)
            AddCustomer(node);
    }

    public Plan Solve(double seconds)
    {
        RoutingSearchParameters search = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        search.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.LocalCheapestInsertion;
        search.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        search.TimeLimit = Duration.FromTimeSpan(TimeSpan.FromSeconds(seconds));
        Assignment found = routing.SolveWithParameters(search)
            ?? throw new NoSolutionException("OR-Tools found no solution");
        IEnumerable<(int Type, IEnumerable<int> Route)> routes = types.Select(
            (type, vehicle) => (type, RouteOf(vehicle))
        );
        return Plan.FromVehicleRoutes(instance, routes.Where(route => route.Route.Any()));

        IEnumerable<int> RouteOf(int vehicle)
        {
            for (long index = Next(routing.Start(vehicle)); !routing.IsEnd(index); index = Next(index))
                yield return instance.NumberOf(indices.IndexToNode(index));
        }

        long Next(long index) => found.Value(routing.NextVar(index));
    }

    public void Dispose()
    {
        routing.Dispose();
        indices.Dispose();
    }

    private static long Scaled(double value) => (long)Math.Min(Math.Round(value * Scale), Prohibitive);

    private int CountOf(Vehicle vehicle)
    {
        int limit = Math.Min(vehicle.Count ?? int.MaxValue, instance.Vehicles ?? int.MaxValue);
        decimal load = fleet.Stops.Sum(stop => stop.DeliveryIn(0) + stop.PickupIn(0));
        int carryingAll = (int)(FleetFactor * (double)(load / vehicle.Capacities[0])) + SpareVehicles;
        return Math.Min(limit, fleet.HasTimes ? instance.CustomerCount : carryingAll);
    }

    private int RegisterMatrix(Func<int, int, long> cell)
    {
        int[] nodes = [.. Enumerable.Range(0, instance.NodeCount)];
        return routing.RegisterTransitMatrix(
            Array.ConvertAll(nodes, from => Array.ConvertAll(nodes, to => cell(from, to)))
        );
    }

    private void AddCosts()
    {
        Dictionary<double, int> matrices = fleet
            .Types.Select(vehicle => vehicle.CostPerDistance)
            .Distinct()
            .ToDictionary(rate => rate, rate => RegisterMatrix((from, to) => CostOf(from, to, rate)));
        foreach (var (index, type) in types.Index())
        {
            routing.SetArcCostEvaluatorOfVehicle(matrices[fleet.Types[type].CostPerDistance], index);
            routing.SetFixedCostOfVehicle(Scaled(fleet.Types[type].FixedCost), index);
        }
    }

    private long CostOf(int from, int to, double rate)
    {
        bool deliversLate = fleet.Stops[from].PicksUp && to >= fleet.DepotCount && !fleet.Stops[to].PicksUp;
        bool picksUpFirst = from < fleet.DepotCount && fleet.Stops[to].PicksUp;
        return deliversLate || picksUpFirst ? 2 * Prohibitive : Scaled(rate * instance.Distance(from, to));
    }

    private void AddLoad(string name, Func<Stop, decimal> amountOf)
    {
        int amounts = routing.RegisterUnaryTransitVector(Array.ConvertAll(fleet.Stops, stop => (long)amountOf(stop)));
        long[] capacities = Array.ConvertAll(types, type => (long)fleet.Types[type].Capacities[0]);
        routing.AddDimensionWithVehicleCapacity(amounts, 0, capacities, true, name);
    }

    private void AddTimes()
    {
        int durations = RegisterMatrix(
            (from, to) => Scaled(fleet.Stops[from].ServiceTime + instance.Distance(from, to))
        );
        long horizon = Scaled(fleet.Types.Max(vehicle => fleet.HoursOf(vehicle).Closes));
        routing.AddDimension(durations, horizon, horizon, false, "time");
        RoutingDimension time = routing.GetMutableDimension("time");
        foreach (int node in instance.Customers)
        {
            if (fleet.Stops[node].Windows is [var window])
                time.CumulVar(indices.NodeToIndex(node)).SetRange(Scaled(window.Opens), Scaled(window.Closes));
        }
        foreach (var (index, type) in types.Index())
        {
            TimeWindow hours = fleet.HoursOf(fleet.Types[type]);
            time.CumulVar(routing.Start(index)).SetMin(Scaled(hours.Opens));
            time.CumulVar(routing.End(index)).SetMax(Scaled(hours.Closes));
            if (fleet.Types[type].MaxDuration is { } longest)
                time.SetSpanUpperBoundForVehicle(Scaled(longest), index);
        }
    }

    private void AddCustomer(int node)
    {
        const long NoVehicle = -1;
        Stop stop = fleet.Stops[node];
        long index = indices.NodeToIndex(node);
        routing.AddDisjunction([index], stop.Prize is { } prize ? Scaled(prize) : Prohibitive);
        IEnumerable<int> allowed = Enumerable
            .Range(0, types.Length)
            .Where(vehicle => fleet.Types[types[vehicle]].HasSkillsFor(stop));
        if (stop.Skills.Count > 0)
            routing.VehicleVar(index).SetValues([NoVehicle, .. allowed.Select(vehicle => (long)vehicle)]);
    }
}
