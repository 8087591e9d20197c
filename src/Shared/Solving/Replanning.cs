using Nlns.Model;
using Nlns.Plans;

namespace Nlns.Solving;

/// <summary>
/// Poses the search for a plan near an earlier one as an instance with a fleet. Each earlier route becomes a vehicle of
/// its own, and a stop costs more on any other.
/// </summary>
internal sealed class Replanning : IRestatement
{
    /// <summary>Added to the cost of a move, so that one which saves exactly that much is not made.</summary>
    private const double TieBreak = 1e-6;

    private readonly Instance original;
    private readonly Plan earlier;

    /// <summary>The earlier routes that still have a vehicle. Their vehicles come first, in this order.</summary>
    private readonly List<int> keptRoutes = [];

    /// <summary>For each vehicle of <see cref="Instance"/>, its type in the original.</summary>
    private readonly List<int> originalTypes = [];

    public Replanning(Instance instance, Plan initial, double moveCost)
    {
        Solvability.Require(instance);
        if (instance.Split)
            throw new InputException("split delivery cannot be combined with a cost for moving stops");
        original = instance;
        earlier = PlanMatching.For(instance, initial);

        Instance withFleet = PlainFleet.Restated(instance);
        Fleet fleet = withFleet.Fleet;
        Vehicle[] vehicles = WithOneForEachRoute(fleet.Types);
        var earlierVehicles = new EarlierVehicles(VehicleOfEachStop(), moveCost + TieBreak * Math.Max(1, moveCost));
        Instance = withFleet.With(fleet with { Types = vehicles, EarlierVehicles = earlierVehicles });
        Plan kept = Plan.FromVehicleRoutes(
            Instance,
            keptRoutes.Select((route, vehicle) => (vehicle, earlier.Routes[route].Where(original.IsRouteNumber)))
        );
        Initial = new Plan(kept) { UnknownStops = earlier.UnknownStops, Source = earlier.Source };
    }

    public Instance Instance { get; }
    public Plan Initial { get; }

    /// <summary>
    /// The plan for the original instance. Its routes keep their numbers, and it lists what has moved.
    /// </summary>
    public Plan ToOriginal(Plan found)
    {
        long[] numbers = NumbersOf(found);
        int[] order = [.. Enumerable.Range(0, numbers.Length).OrderBy(route => numbers[route])];
        Plan plan = Plan.FromVehicleRoutes(
            original,
            order.Select(route => (originalTypes[found.Vehicles[route]], found.Routes[route].AsEnumerable()))
        );
        FleetRestatement.RequireComplete(original, plan);
        var numbered = new Plan(plan) { RouteNumbers = [.. numbers.Order()], Warnings = found.Warnings };
        return new Plan(numbered) { Moved = [.. MovesTo(numbered)] };
    }

    private IEnumerable<int> StopsOf(int route) => earlier.Routes[route].Where(original.IsCustomerNumber);

    private Vehicle[] WithOneForEachRoute(Vehicle[] types)
    {
        Vehicle[] spare = [.. types];
        for (int route = 0; route < earlier.Routes.Count; route++)
        {
            int type = Math.Min(earlier.Vehicles[route], types.Length - 1);
            if (!StopsOf(route).Any() || spare[type].Count == 0)
                continue;
            spare[type] = spare[type] with { Count = spare[type].Count - 1 };
            keptRoutes.Add(route);
            originalTypes.Add(type);
        }
        Vehicle[] kept = [.. originalTypes.Select(type => types[type] with { Count = 1 })];
        originalTypes.AddRange(Enumerable.Range(0, types.Length));
        return [.. kept, .. spare];
    }

    private int[] VehicleOfEachStop()
    {
        int[] vehicleOf = [.. Enumerable.Repeat(EarlierVehicles.None, original.NodeCount)];
        foreach (var (vehicle, route) in keptRoutes.Index())
        {
            foreach (int customer in StopsOf(route))
                vehicleOf[original.NodeOf(customer)] = vehicle;
        }
        return vehicleOf;
    }

    /// <summary>A route on a vehicle that had none gets a number that no earlier route had.</summary>
    private long[] NumbersOf(Plan found)
    {
        long next = earlier.RouteNumbers.DefaultIfEmpty().Max() + 1;
        var numbers = new long[found.Routes.Count];
        foreach (var (route, vehicle) in found.Vehicles.Index())
        {
            bool isKept = vehicle < keptRoutes.Count;
            numbers[route] = isKept ? earlier.RouteNumbers[keptRoutes[vehicle]] : next;
            next += isKept ? 0 : 1;
        }
        return numbers;
    }

    private IEnumerable<MovedStop> MovesTo(Plan plan)
    {
        Dictionary<int, long?> routeOf = [];
        foreach (var (route, number) in plan.Routes.Zip(plan.RouteNumbers))
        {
            foreach (int customer in route)
                routeOf[customer] = number;
        }
        return earlier
            .RouteNumbers.SelectMany(
                (from, route) =>
                    StopsOf(route)
                        .Select(customer => new MovedStop(customer, from, routeOf.GetValueOrDefault(customer)))
            )
            .Where(stop => stop.From != stop.To);
    }
}
