using Nlns.Problem;

namespace Nlns;

/// <summary>Routes for an instance.</summary>
public sealed partial class Plan
{
    private Plan(
        Instance origin,
        IReadOnlyList<IReadOnlyList<int>> routes,
        IReadOnlyList<IReadOnlyList<decimal>> quantities,
        IReadOnlyList<int> vehicles,
        double cost
    )
    {
        Origin = origin;
        Routes = routes;
        Quantities = quantities;
        Vehicles = vehicles;
        Cost = cost;
        RouteNumbers = [.. routes.Select((_, index) => index + 1L)];
    }

    /// <summary>Each route's customer numbers in driving order, without the depot.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Routes { get; }

    /// <summary>
    /// What files and messages call each route. They count from 1, unless the plan's file or an initial plan has
    /// others.
    /// </summary>
    public IReadOnlyList<long> RouteNumbers { get; internal set; }

    /// <summary>What each visit delivers, in the shape of <see cref="Routes"/>.</summary>
    public IReadOnlyList<IReadOnlyList<decimal>> Quantities { get; }

    /// <summary>
    /// The total distance, or with a fleet the vehicles' costs and the prizes missed. It is NaN if a route names a
    /// customer that the instance lacks.
    /// </summary>
    public double Cost { get; }

    /// <summary>What the user should know about how the plan came about, a line each.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>
    /// With <see cref="SolveOptions.MoveCost"/>, the stops that have left their routes, and else null.
    /// </summary>
    public IReadOnlyList<MovedStop>? Moved { get; internal set; }

    /// <summary>The instance whose customer numbers it uses.</summary>
    internal Instance Origin { get; }

    /// <summary>
    /// The ids or names in its file that the instance lacks. Their visits are left out of the routes.
    /// </summary>
    internal IReadOnlyList<string> UnknownStops { get; set; } = [];

    /// <summary>By route, its way along the roads, if a server has given them.</summary>
    internal Point[]?[]? RoadLines { get; set; }

    /// <summary>The cost that the plan's file states, if it does.</summary>
    internal StatedCost? StatedCost { get; set; }

    /// <summary>The file that it was read from, for messages.</summary>
    internal string? Source { get; set; }

    /// <summary>A plan of the given routes, feasible or not. Of a fleet, they get the first type.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="routes">Each route's customer numbers in driving order, without the depot.</param>
    /// <param name="quantities">What each visit delivers. The default is the customer's whole demand.</param>
    /// <exception cref="InputException">The routes and the quantities differ in shape.</exception>
    public static Plan FromRoutes(
        Instance instance,
        IEnumerable<IEnumerable<int>> routes,
        IEnumerable<IEnumerable<decimal>>? quantities = null
    )
    {
        int[][] numbers = [.. routes.Select(route => route.ToArray())];
        if (instance.Fleet is not null)
            return FromVehicleRoutes(instance, numbers.Select(route => (0, route.AsEnumerable())));
        quantities ??= numbers.Select(route => route.Select(instance.WholeDemand));
        decimal[][] amounts = [.. quantities.Select(route => route.ToArray())];
        if (!numbers.Select(route => route.Length).SequenceEqual(amounts.Select(route => route.Length)))
            throw new InputException("'quantities' and 'routes' differ in shape");

        bool allExist = numbers.All(route => route.All(instance.IsCustomerNumber));
        double cost = allExist ? numbers.Sum(route => Checker.Length(instance, route)) : double.NaN;
        return new Plan(instance, numbers, amounts, new int[numbers.Length], cost);
    }

    /// <summary>
    /// Recomputes the plan from the instance, and returns a line for each fault. A feasible plan has none.
    /// </summary>
    public IReadOnlyList<string> Check(Instance instance) => Checker.Faults(instance, PlanMatching.For(instance, this));
}
