using Nlns.Model;
using Nlns.Plans.Running;

namespace Nlns.Plans.Saved;

/// <summary>
/// Matches a saved plan's visits to an instance's stops: by id, else by name, else by number. Numbers alone would pair
/// the wrong stops once rows are added or moved.
/// </summary>
internal sealed class PlanMatching
{
    private readonly Instance instance;
    private readonly StopIndex? ids;
    private readonly StopIndex? names;
    private readonly bool[] isMatched;
    private readonly List<string> unknown = [];
    private bool anyRenumbered;

    private PlanMatching(Instance instance)
    {
        this.instance = instance;
        ids = instance.Ids is null ? null : new StopIndex(instance.Ids);
        names = instance.Names is null ? null : new StopIndex(instance.Names);
        isMatched = new bool[instance.NodeCount];
    }

    public static Plan ToPlan(Instance instance, SavedPlan saved)
    {
        var matching = new PlanMatching(instance);
        bool goesByNumber = NumbersWereEdited(instance, [.. saved.Routes.SelectMany(route => route.Visits)]);
        List<(int Number, decimal Quantity)>[] visits = new List<(int, decimal)>[saved.Routes.Length];
        SavedRoute[] routes = [.. saved.Routes];
        foreach (var (index, route) in saved.Routes.Index())
        {
            int?[] numbers = Array.ConvertAll(route.Visits, visit =>
                matching.NumberOf(goesByNumber ? WithoutLabels(visit) : visit)
            );
            visits[index] = matching.Known(route.Visits, numbers);
            routes[index] = route with
            {
                Nodes = Array.ConvertAll(numbers, number =>
                    number is { } known && instance.IsRouteNumber(known) ? instance.NodeOf(known) : (int?)null
                ),
            };
        }

        VehicleKey?[] vehicles = VehicleMatching.Match(instance, routes, saved.Now is not null);
        Plan plan = Plan.Create(
            instance,
            routes.Select(
                (route, index) =>
                    (vehicles[index] ?? StandIn(route, index), visits[index].Select(visit => visit.Number))
            ),
            visits.Select(route => route.Select(visit => visit.Quantity))
        );
        long[] routeNumbers = Array.ConvertAll(routes, route => route.Vehicle.Route);
        bool areNumbered = routeNumbers.All(number => number > 0) && routeNumbers.Distinct().Count() == routes.Length;

        List<string> warnings = [];
        if (goesByNumber)
            warnings.Add("the plan's numbers contradict its names, so its stops were matched by number");
        else if (matching.anyRenumbered)
            warnings.Add("the plan's stops were matched by id or name, since their numbers have changed");

        plan = new Plan(plan)
        {
            RouteNumbers = areNumbered ? routeNumbers : plan.RouteNumbers,
            UnknownStops = matching.unknown,
            Warnings = warnings,
            Saved = saved with { Routes = routes },
            GoneVehicles =
            [
                .. routes.Select(
                    (route, index) => vehicles[index] is null && visits[index].Count > 0 ? route.Vehicle.Label : null
                ),
            ],
        };
        bool isUnderWay = saved.Now is not null && !instance.IsPlain && !double.IsNaN(plan.Cost);
        return isUnderWay ? RunningDay.Resume(plan, saved.Now!.Value) : plan;

        // Its number is that of no real vehicle.
        VehicleKey StandIn(SavedRoute route, int index) =>
            route.Vehicle.StandInFrom(instance.Fleet) with
            {
                Number = int.MaxValue - index,
            };

        static SavedVisit WithoutLabels(SavedVisit visit) =>
            visit.Number is null ? visit : visit with { Id = "", Name = "" };
    }

    /// <summary>
    /// Returns a plan that may have been made for another instance, in this one's numbers and vehicles.
    /// </summary>
    public static Plan For(Instance instance, Plan plan)
    {
        Instance origin = plan.Origin;
        if (ReferenceEquals(plan.Day?.Given ?? origin, instance) || ReferenceEquals(origin, instance))
            return plan;

        bool hasOtherStops =
            origin.Names is not null && instance.Names is not null && !ReferenceEquals(origin.Names, instance.Names);
        bool hasOtherVehicles =
            !instance.IsPlain
            && instance.Fleet.NamesVehicles
            && !ReferenceEquals(origin.Fleet.Types, instance.Fleet.Types);
        return hasOtherStops || hasOtherVehicles || plan.Day is not null ? Anew(instance, plan) : plan;
    }

    /// <summary>Matches a plan as if it had been saved and read again.</summary>
    public static Plan Anew(Instance instance, Plan plan) =>
        new(ToPlan(instance, SavedPlan.Of(plan))) { Source = plan.Source };

    /// <summary>Whether no instance can have had these numbers for these labels.</summary>
    private static bool NumbersWereEdited(Instance instance, SavedVisit[] visits)
    {
        SavedVisit[] labelled = Array.FindAll(visits, visit =>
            visit.Number is { } number && !instance.IsReloadNumber(number) && visit.Id.Length + visit.Name.Length > 0
        );
        int stops = labelled.DistinctBy(visit => (visit.Number, visit.Id, visit.Name)).Count();
        bool hasTwoLabels = labelled.DistinctBy(visit => visit.Number).Count() < stops;
        return hasTwoLabels
            || labelled.Any(visit =>
                visit.Number < 0
                || visit.Number > Math.Max(visits.Length, instance.CustomerCount) && stops == instance.CustomerCount
            );
    }

    private List<(int Number, decimal Quantity)> Known(SavedVisit[] route, int?[] numbers)
    {
        List<(int Number, decimal Quantity)> visits = [];
        foreach (var (visit, matched) in route.Zip(numbers))
        {
            if (matched is not { } number)
            {
                unknown.Add(visit.Id.Length > 0 ? visit.Id : visit.Name);
                continue;
            }
            anyRenumbered |= visit.Number is not null && visit.Number != number;
            decimal demand = instance.WholeDemand(number);
            visits.Add((number, visit.Quantity ?? demand));
        }

        // Some programs list the depot at both ends.
        bool listsDepot =
            visits.Count >= 2 && visits[0].Number == instance.DepotNumber && visits[^1].Number == instance.DepotNumber;
        return listsDepot ? visits[1..^1] : visits;
    }

    private int? NumberOf(SavedVisit visit)
    {
        if (ids is not null && visit.Id.Length > 0)
            return Choose(ids.Find(visit.Id), visit.Number);
        if (names is null || visit.Name.Length == 0)
            return visit.Number;

        // A stop without a name is listed under its id.
        return Choose(names.Find(visit.Name), visit.Number) ?? Choose(ids?.Find(visit.Name) ?? [], visit.Number);
    }

    /// <summary>
    /// Of several stops of one name, the one that has kept its number, or else the first not yet matched.
    /// </summary>
    private int? Choose(IEnumerable<int> nodes, int? savedNumber)
    {
        if (!nodes.Any())
            return null;
        int node = nodes.MinBy(node => (isMatched[node] && !instance.Split, instance.NumberOf(node) != savedNumber));
        isMatched[node] = true;
        return instance.NumberOf(node);
    }
}
