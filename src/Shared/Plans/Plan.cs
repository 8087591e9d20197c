using Nlns.Model;
using Nlns.Plans;
using Nlns.Plans.Reasons;
using Nlns.Plans.Running;
using Nlns.Plans.Saved;

namespace Nlns;

/// <summary>Routes for an instance. A plan never changes.</summary>
public sealed partial class Plan
{
    private readonly Lazy<Timetable[]> timetables;
    private readonly Lazy<LeftOutStop[]> leftOut;

    /// <summary>Makes a copy, to which an initializer may add what is known about the plan.</summary>
    internal Plan(Plan other)
    {
        timetables = other.timetables;
        leftOut = other.leftOut;
        Origin = other.Origin;
        Routes = other.Routes;
        Quantities = other.Quantities;
        Vehicles = other.Vehicles;
        Keys = other.Keys;
        Day = other.Day;
        RestOfDay = other.RestOfDay;
        Saved = other.Saved;
        GoneVehicles = other.GoneVehicles;
        Changes = other.Changes;
        Cost = other.Cost;
        RouteNumbers = other.RouteNumbers;
        Warnings = other.Warnings;
        Moved = other.Moved;
        Statistics = other.Statistics;
        UnknownStops = other.UnknownStops;
        RoadLines = other.RoadLines;
        StatedCost = other.StatedCost;
        Source = other.Source;
    }

    /// <summary>
    /// Makes the plan of a day that is under way, from the plan for the rest of it and the timetables of the whole.
    /// </summary>
    internal Plan(RunningDay day, Plan rest, Timetable[] whole, IReadOnlyList<VehicleKey> vehicles)
    {
        Origin = day.Whole;
        Day = day;
        RestOfDay = rest;
        Routes = Array.ConvertAll(whole, timetable =>
            timetable
                .Activities.Where(activity => activity is { IsStartOrEnd: false, Break: null })
                .Select(activity => activity.Number!.Value)
                .ToArray()
        );
        Quantities = [.. Routes.Select(route => route.Select(Origin.WholeDemand).ToArray())];
        Keys = vehicles;
        Vehicles = [.. vehicles.Select(key => key.Type)];
        RouteNumbers = rest.RouteNumbers;
        Cost = whole.Sum(timetable => timetable.Cost) + PrizesMissed();
        timetables = new(whole);
        leftOut = new(FindLeftOut);
    }

    private Plan(Instance origin, int[][] routes, VehicleKey[] vehicles, decimal[][] quantities)
    {
        Origin = origin;
        Routes = routes;
        Quantities = quantities;
        Keys = vehicles;
        Vehicles = Array.ConvertAll(vehicles, key => key.Type);
        RouteNumbers = [.. routes.Select((_, index) => index + 1L)];
        bool allExist = routes.All(route => route.All(origin.IsRouteNumber));
        IEnumerable<RouteSimulation> simulations = Enumerable
            .Range(0, allExist ? routes.Length : 0)
            .Select(route => Simulate(route, origin));
        Cost = allExist ? simulations.Sum(route => route.Cost) + PrizesMissed() : double.NaN;
        timetables = new(() => [.. simulations.Select(route => route.ToTimetable())]);
        leftOut = new(FindLeftOut);
    }

    /// <summary>
    /// Each route's customer numbers in driving order, without its start and its end. A reload has its depot's number,
    /// which is 0 if there is one depot.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<int>> Routes { get; }

    /// <summary>
    /// What files and messages call each route. They count from 1, unless the plan's file or an initial plan has
    /// others.
    /// </summary>
    public IReadOnlyList<long> RouteNumbers { get; internal init; }

    /// <summary>
    /// The index of each route's type among the instance's vehicles. It is 0 if there is one type. A vehicle that has
    /// broken down and left the instance has an index after those.
    /// </summary>
    public IReadOnlyList<int> Vehicles { get; }

    /// <summary>
    /// The name of each route's vehicle, such as "Van 2" for the second of the type "Van". It is empty if all vehicles
    /// are alike and have no name.
    /// </summary>
    public IReadOnlyList<string> VehicleNames =>
        field ??= [.. Keys.Select((key, route) => GoneVehicles.ElementAtOrDefault(route) ?? Origin.Fleet.NameOf(key))];

    /// <summary>The moment at which the day was replanned, or null for a plan that was made beforehand.</summary>
    public double? Now => Day?.Now;

    /// <summary>
    /// Under <see cref="SolveOptions.Now"/>, a line for each vehicle that says what has changed for it.
    /// </summary>
    public IReadOnlyList<string> Changes { get; internal init; } = [];

    /// <summary>What each visit delivers, in the shape of <see cref="Routes"/>.</summary>
    public IReadOnlyList<IReadOnlyList<decimal>> Quantities { get; }

    /// <summary>
    /// The total distance, or with a fleet the vehicles' costs and the prizes missed. It is NaN if a route names a
    /// customer that the instance lacks.
    /// </summary>
    public double Cost { get; }

    /// <summary>A timetable for each route if the instance has times or a fleet, and else none.</summary>
    public IReadOnlyList<Timetable> Timetables => Origin.IsPlain ? [] : timetables.Value;

    /// <summary>The customers of a fleet that no route serves, each with its reason.</summary>
    public IReadOnlyList<LeftOutStop> LeftOut => leftOut.Value;

    /// <summary>What the user should know about how the plan came about, a line each.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>With <see cref="SolveOptions.MoveCost"/> or <see cref="SolveOptions.Now"/>, the stops that have left
    /// their routes, and else null.
    /// </summary>
    public IReadOnlyList<MovedStop>? Moved { get; internal init; }

    /// <summary>How the search went. It is null for a plan that was read or built by hand.</summary>
    public PlanStatistics? Statistics { get; internal init; }

    /// <summary>The instance whose customer numbers it uses.</summary>
    internal Instance Origin { get; }

    /// <summary>The vehicle of each route.</summary>
    internal IReadOnlyList<VehicleKey> Keys { get; }

    /// <summary>
    /// By route, the name of a vehicle that its file has and the instance lacks. Another type stands in for it. The
    /// list may be empty.
    /// </summary>
    internal IReadOnlyList<string?> GoneVehicles { get; init; } = [];

    /// <summary>What the plan's file says, if it was read.</summary>
    internal SavedPlan? Saved { get; init; }

    /// <summary>What is fixed of a day that is under way.</summary>
    internal RunningDay? Day { get; }

    /// <summary>With a <see cref="Day"/>, the plan for what is left of it, route by route.</summary>
    internal Plan? RestOfDay { get; }

    /// <summary>
    /// The ids or names in its file that the instance lacks. Their visits are left out of the routes.
    /// </summary>
    internal IReadOnlyList<string> UnknownStops { get; init; } = [];

    /// <summary>Each route's way along the roads, if a server has given them.</summary>
    internal Point[]?[]? RoadLines { get; init; }

    /// <summary>The cost that the plan's file states, if it does.</summary>
    internal StatedCost? StatedCost { get; init; }

    /// <summary>The file that it was read from, for messages.</summary>
    internal string? Source { get; init; }

    /// <summary>Whether no required customer is among those left out.</summary>
    internal bool IsComplete => !LeftOut.Any(stop => stop.IsRequired);

    /// <summary>The indices of the routes that are not empty.</summary>
    internal IEnumerable<int> UsedRoutes => Enumerable.Range(0, Routes.Count).Where(route => Routes[route].Count > 0);

    /// <summary>
    /// Builds a plan of the given routes, feasible or not. With a fleet, they all get the first type of vehicle.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="routes">Each route's customer numbers in driving order, without the depot.</param>
    /// <param name="quantities">What each visit delivers. The default is the customer's whole demand.</param>
    /// <exception cref="InputException">The routes and the quantities differ in shape.</exception>
    public static Plan FromRoutes(
        Instance instance,
        IEnumerable<IEnumerable<int>> routes,
        IEnumerable<IEnumerable<decimal>>? quantities = null
    ) => Create(instance, routes.Select(route => (new VehicleKey(0), route)), quantities);

    /// <summary>
    /// Builds a plan of the given routes, each with the index of its type of vehicle, feasible or not.
    /// </summary>
    /// <exception cref="InputException">The instance has no such type.</exception>
    public static Plan FromVehicleRoutes(
        Instance instance,
        IEnumerable<(int Vehicle, IEnumerable<int> Route)> routes
    ) => Create(instance, routes.Select(route => (new VehicleKey(route.Vehicle), route.Route)));

    /// <summary>
    /// Recomputes the plan from the instance, and returns a line for each fault. A feasible plan has none.
    /// </summary>
    public IReadOnlyList<string> Check(Instance instance) => Checker.Faults(instance, PlanMatching.For(instance, this));

    /// <summary>
    /// Builds any plan. The quantities count only for a plain instance, since a fleet never splits a demand.
    /// </summary>
    internal static Plan Create(
        Instance instance,
        IEnumerable<(VehicleKey Vehicle, IEnumerable<int> Route)> routes,
        IEnumerable<IEnumerable<decimal>>? quantities = null
    )
    {
        (VehicleKey Vehicle, int[] Route)[] listed =
        [
            .. routes.Select(route => (route.Vehicle, route.Route.ToArray())),
        ];
        VehicleKey[] vehicles = Model.VehicleNames.Numbered(listed.Select(route => route.Vehicle));
        int[][] numbers = Array.ConvertAll(listed, route => route.Route);
        int typeCount = instance.Fleet.Types.Length;
        if (vehicles.Any(key => key.Type < 0 || key.Type >= typeCount))
            throw new InputException($"a route's vehicle is none of the {typeCount} types");
        if (quantities is null || !instance.IsPlain)
            quantities = numbers.Select(route => route.Select(instance.WholeDemand));
        decimal[][] amounts = [.. quantities.Select(route => route.ToArray())];
        if (!numbers.Select(route => route.Length).SequenceEqual(amounts.Select(route => route.Length)))
            throw new InputException("'quantities' and 'routes' differ in shape");
        return new Plan(instance, numbers, vehicles, amounts);
    }

    /// <summary>Returns a route's timetable, which a plain instance has too.</summary>
    internal Timetable TimetableOf(int route) => timetables.Value[route];

    /// <summary>Returns a route's vehicle in an instance that may have fewer types than the plan's own.</summary>
    internal VehicleKey KeyOf(int route, Instance instance) =>
        Keys[route] with
        {
            Type = Math.Min(Vehicles[route], instance.Fleet.Types.Length - 1),
        };

    /// <summary>Returns a plan without the routes whose vehicles the instance lacks.</summary>
    internal Plan WithoutGoneVehicles()
    {
        if (GoneVehicles.All(name => name is null))
            return this;
        return new Plan(Only([.. UsedRoutes.Where(route => GoneVehicles[route] is null)], Origin))
        {
            UnknownStops = UnknownStops,
            Source = Source,
        };
    }

    /// <summary>Returns what messages call a route.</summary>
    internal string TitleOf(int route) =>
        Origin.Fleet.NamesVehicles && VehicleNames[route] is [_, ..] name
            ? $"route {RouteNumbers[route]} ({Messages.Printable(name)})"
            : $"route {RouteNumbers[route]}";

    internal double LengthOf(int route) => Day is null ? Simulate(route, Origin).Distance : TimetableOf(route).Distance;

    /// <summary>Drives a route in an instance that has the same customer numbers.</summary>
    internal RouteSimulation Simulate(int route, Instance instance) =>
        new(
            instance,
            KeyOf(route, instance),
            Routes[route].Select(instance.NodeOf),
            instance.IsPlain ? Quantities[route] : null
        );

    /// <summary>Returns the same routes and vehicles, at the distances of an instance with the same numbers.</summary>
    internal Plan Recomputed(Instance instance) => Only([.. UsedRoutes], instance);

    private Plan Only(int[] routes, Instance instance)
    {
        Plan plan = Create(
            instance,
            routes.Select(route => (KeyOf(route, instance), Routes[route].AsEnumerable())),
            routes.Select(route => Quantities[route])
        );
        return new Plan(plan) { RouteNumbers = Array.ConvertAll(routes, route => RouteNumbers[route]), Moved = Moved };
    }

    private LeftOutStop[] FindLeftOut()
    {
        var reasons = new Lazy<LeftOutReasons>(() =>
            new LeftOutReasons(RestOfDay?.Origin ?? Origin, RestOfDay ?? this)
        );
        return
        [
            .. Unvisited()
                .Select(node => new LeftOutStop(
                    Origin.NumberOf(node),
                    Origin.Fleet.Stops[node] is { IsRequired: true } or { IsExpected: true },
                    () => ObstacleFor(node)
                )),
        ];

        // The reasons share what they have worked out, and several threads may read one plan.
        Obstacle ObstacleFor(int node)
        {
            lock (reasons)
                return Day?.ObstacleFor(node) ?? reasons.Value.For(Day?.Rest.NodeFor(node) ?? node);
        }
    }

    private double PrizesMissed() => Unvisited().Sum(node => Origin.Fleet.Stops[node].Prize ?? 0);

    /// <summary>
    /// Returns the nodes of the customers that no route has. A plain instance may leave none out, so there they are
    /// faults.
    /// </summary>
    private IEnumerable<int> Unvisited() =>
        Origin.IsPlain ? [] : Origin.Customers.Except(Routes.SelectMany(route => route).Select(Origin.NodeOf));
}
