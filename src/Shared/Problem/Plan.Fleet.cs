using Nlns.Problem;

namespace Nlns;

// The part of a plan that only an instance with a fleet fills in.
public sealed partial class Plan
{
    private IReadOnlyList<LeftOutStop>? leftOut;

    /// <summary>The index of each route's type among the instance's vehicles. It is 0 if there is one type.</summary>
    public IReadOnlyList<int> Vehicles { get; }

    /// <summary>One for each route if the instance has times or a fleet, and else none.</summary>
    public IReadOnlyList<Timetable> Timetables { get; private init; } = [];

    /// <summary>The customers of a fleet that no route serves, each with its reason.</summary>
    public IReadOnlyList<LeftOutStop> LeftOut
    {
        get
        {
            leftOut ??= Origin.Fleet is null ? [] : [.. Unvisited(Origin, Routes).Select(ToLeftOutStop)];
            return leftOut;
        }
    }

    /// <summary>Whether no required customer is among those left out.</summary>
    internal bool IsComplete => !LeftOut.Any(stop => stop.IsRequired);

    /// <summary>A plan of the given routes, each with the index of its type of vehicle, feasible or not.</summary>
    /// <exception cref="InputException">The instance has no such type.</exception>
    public static Plan FromVehicleRoutes(Instance instance, IEnumerable<(int Vehicle, IEnumerable<int> Route)> routes)
    {
        (int Vehicle, int[] Route)[] listed = [.. routes.Select(route => (route.Vehicle, route.Route.ToArray()))];
        int[] types = Array.ConvertAll(listed, route => route.Vehicle);
        int[][] numbers = Array.ConvertAll(listed, route => route.Route);
        int typeCount = instance.Fleet?.Vehicles.Length ?? 1;
        if (types.Any(type => type < 0 || type >= typeCount))
            throw new InputException($"a route's vehicle is none of the {typeCount} types");
        if (instance.Fleet is not { } fleet)
            return FromRoutes(instance, numbers);

        decimal[][] quantities = [.. numbers.Select(route => route.Select(instance.WholeDemand).ToArray())];
        if (!numbers.All(route => route.All(instance.IsCustomerNumber)))
            return new Plan(instance, numbers, quantities, types, double.NaN);

        Timetable[] timetables = Array.ConvertAll(listed, route =>
            new RouteSimulation(instance, route.Vehicle, route.Route.Select(instance.NodeOf)).Timetable
        );
        double prizesMissed = Unvisited(instance, numbers).Sum(node => fleet.Stops[node].Prize ?? 0);
        double cost = timetables.Sum(timetable => timetable.Cost) + prizesMissed;
        return new Plan(instance, numbers, quantities, types, cost) { Timetables = timetables };
    }

    internal double LengthOf(int route, Instance instance) =>
        instance.Fleet is null ? Checker.Length(instance, Routes[route]) : Timetables[route].Distance;

    /// <summary>The same routes and vehicles, at the distances of an instance with the same numbers.</summary>
    internal Plan Recomputed(Instance instance)
    {
        int[] used = [.. Enumerable.Range(0, Routes.Count).Where(route => Routes[route].Count > 0)];
        int lastType = (instance.Fleet?.Vehicles.Length ?? 1) - 1;
        Plan plan = instance.Fleet is null
            ? FromRoutes(instance, used.Select(route => Routes[route]), used.Select(route => Quantities[route]))
            : FromVehicleRoutes(
                instance,
                used.Select(route => (Math.Min(Vehicles[route], lastType), Routes[route].AsEnumerable()))
            );
        plan.RouteNumbers = Array.ConvertAll(used, route => RouteNumbers[route]);
        plan.Moved = Moved;
        return plan;
    }

    /// <summary>The customers' nodes that none of the routes has.</summary>
    internal static IEnumerable<int> Unvisited(Instance instance, IEnumerable<IEnumerable<int>> routes) =>
        instance.Customers.Except(routes.SelectMany(route => route).Select(instance.NodeOf));

    private LeftOutStop ToLeftOutStop(int node) => new(Origin, node);
}
