using Nlns.Model;
using Nlns.Plans.Saved;

namespace Nlns.Solving;

/// <summary>
/// Poses an instance with some vehicles as types of their own: those that stops call by their numbers, and with a cost
/// for moving stops those of the earlier routes. A stop then costs more on any other vehicle than it had.
/// </summary>
internal sealed class Replanning : IRestatement
{
    /// <summary>Added to the cost of a move, so that one which saves exactly that much is not made.</summary>
    private const double TieBreak = 1e-6;

    private readonly Instance original;
    private readonly VehicleSplit split;
    private readonly Plan? earlier;
    private readonly double? moveCost;

    /// <summary>The earlier routes that still have a vehicle.</summary>
    private readonly int[] keptRoutes;

    public Replanning(Instance instance, Plan? initial, double? moveCost)
    {
        Solvability.Require(instance);
        if (instance.Split)
            throw new InputException("split delivery cannot be combined with a cost for moving stops");

        original = instance;
        this.moveCost = moveCost;
        earlier = initial is null ? null : PlanMatching.For(instance, initial);
        keptRoutes = earlier is null ? [] : [.. earlier.UsedRoutes.Where(HasItsVehicle).DistinctBy(KeyOf)];

        Instance withFleet = PlainFleet.Restated(instance);
        split = new VehicleSplit(withFleet.Fleet, moveCost is null ? [] : keptRoutes.Select(KeyOf));
        Instance = withFleet.WithDerived(withFleet.Fleet with { Types = split.Types });
        if (earlier is null || (keptRoutes.Length == 0 && earlier.GoneVehicles.Any(name => name is not null)))
            return;

        if (moveCost is not null)
            Instance = WithMoveCost(Instance, KeptPlan(), moveCost.Value);
        Initial = new Plan(KeptPlan()) { UnknownStops = earlier.UnknownStops, Source = earlier.Source };
    }

    public Instance Instance { get; }

    public Plan? Initial { get; }

    public static string GoneWarning(string vehicle) =>
        $"the initial plan's vehicle {Messages.Quote(vehicle)} does not exist, so its stops were planned anew";

    /// <summary>Returns the instance in which a stop costs more on any other type than this plan gives it.</summary>
    public static Instance WithMoveCost(Instance instance, Plan plan, double moveCost)
    {
        int[] vehicleOf = [.. Enumerable.Repeat(EarlierVehicles.None, instance.NodeCount)];
        foreach (var (route, type) in plan.Routes.Zip(plan.Vehicles))
        {
            foreach (int customer in route.Where(instance.IsCustomerNumber))
                vehicleOf[instance.NodeOf(customer)] = type;
        }
        return instance.WithDerived(
            instance.Fleet with
            {
                EarlierVehicles = new EarlierVehicles(vehicleOf, moveCost + TieBreak * Math.Max(1, moveCost)),
            }
        );
    }

    /// <summary>
    /// Gives a plan's routes their numbers, and puts them in that order. The first types have the earlier routes'
    /// numbers, and any other vehicle gets one that no earlier route had.
    /// </summary>
    public static Plan Renumbered(Plan found, IReadOnlyList<long> kept, long highest)
    {
        var numbers = new long[found.Routes.Count];
        foreach (var (route, type) in found.Vehicles.Index())
        {
            highest += type < kept.Count ? 0 : 1;
            numbers[route] = type < kept.Count ? kept[type] : highest;
        }

        int[] order = [.. Enumerable.Range(0, numbers.Length).OrderBy(route => numbers[route])];
        return new Plan(
            Plan.FromVehicleRoutes(
                found.Origin,
                order.Select(route => (found.Vehicles[route], found.Routes[route].AsEnumerable()))
            )
        )
        {
            RouteNumbers = [.. numbers.Order()],
        };
    }

    /// <summary>Returns the customers that are on another route than they were, or on none.</summary>
    public static MovedStop[] Moves(
        IEnumerable<(long Route, string Title, IEnumerable<int> Customers)> before,
        Plan after
    )
    {
        Dictionary<int, (long? Number, string? Title)> routeOf = [];
        for (int route = 0; route < after.Routes.Count; route++)
        {
            foreach (int customer in after.Routes[route])
                routeOf[customer] = (after.RouteNumbers[route], after.TitleOf(route));
        }
        List<MovedStop> moves = [];
        foreach (var (number, title, customers) in before)
        {
            foreach (int customer in customers)
            {
                var now = routeOf.GetValueOrDefault(customer);
                if (now.Number != number)
                    moves.Add(new MovedStop(customer, number, now.Number) { Titles = (title, now.Title) });
            }
        }
        return [.. moves];
    }

    /// <summary>
    /// Returns the plan for the original instance. With a cost for moving stops its routes keep their numbers, and it
    /// lists what has moved.
    /// </summary>
    public Plan ToOriginal(Plan found)
    {
        Plan numbered = moveCost is null
            ? found
            : Renumbered(
                found,
                Array.ConvertAll(keptRoutes, route => earlier!.RouteNumbers[route]),
                earlier!.RouteNumbers.DefaultIfEmpty().Max()
            );
        Plan plan = Plan.Create(
            original,
            split.KeysOf(numbered.Vehicles).Zip(numbered.Routes.Select(route => route.AsEnumerable()))
        );
        FleetRestatement.RequireComplete(original, plan);

        IEnumerable<string> gone = earlier?.GoneVehicles.OfType<string>().Select(GoneWarning) ?? [];
        plan = new Plan(plan) { RouteNumbers = numbered.RouteNumbers, Warnings = [.. gone, .. found.Warnings] };
        return moveCost is null
            ? plan
            : new Plan(plan)
            {
                Moved = Moves(
                    earlier!.RouteNumbers.Select(
                        (number, route) =>
                            (number, earlier.TitleOf(route), earlier.Routes[route].Where(original.IsCustomerNumber))
                    ),
                    plan
                ),
            };
    }

    private VehicleKey KeyOf(int route) => earlier!.KeyOf(route, original);

    private bool HasItsVehicle(int route) =>
        earlier!.GoneVehicles.ElementAtOrDefault(route) is null
        && earlier.Routes[route].Any(original.IsCustomerNumber)
        && !(KeyOf(route).Number > original.Fleet.Types[KeyOf(route).Type].Count);

    private Plan KeptPlan() =>
        Plan.FromVehicleRoutes(
            Instance,
            keptRoutes.Select(route =>
                (split.TypeOf(KeyOf(route)), earlier!.Routes[route].Where(original.IsRouteNumber))
            )
        );
}
