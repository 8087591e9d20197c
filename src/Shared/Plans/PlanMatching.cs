namespace Nlns.Plans;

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

    public static Plan ToPlan(Instance instance, IEnumerable<IEnumerable<SavedVisit>> routes)
    {
        var matching = new PlanMatching(instance);
        SavedVisit[][] saved = [.. routes.Select(route => route.ToArray())];
        bool goesByNumber = NumbersWereEdited(instance, [.. saved.SelectMany(route => route)]);
        if (goesByNumber)
            saved = Array.ConvertAll(saved, route => Array.ConvertAll(route, WithoutLabels));
        List<(int Number, decimal Quantity)>[] matched = [.. saved.Select(matching.Match)];
        IEnumerable<IEnumerable<int>> numbers = matched.Select(route => route.Select(visit => visit.Number));
        IEnumerable<int> types = saved.Select(route => route.FirstOrDefault().Vehicle.TypeIn(instance.Fleet));
        Plan plan = Plan.Create(
            instance,
            types.Zip(numbers),
            matched.Select(route => route.Select(visit => visit.Quantity))
        );
        long[] routeNumbers = Array.ConvertAll(saved, route => route.FirstOrDefault().Vehicle.Route);
        bool areNumbered = routeNumbers.All(number => number > 0) && routeNumbers.Distinct().Count() == saved.Length;
        List<string> warnings = [];
        if (goesByNumber)
            warnings.Add("the plan's numbers contradict its names, so its stops were matched by number");
        else if (matching.anyRenumbered)
            warnings.Add("the plan's stops were matched by id or name, since their numbers have changed");
        return new Plan(plan)
        {
            RouteNumbers = areNumbered ? routeNumbers : plan.RouteNumbers,
            UnknownStops = matching.unknown,
            Warnings = warnings,
        };

        static SavedVisit WithoutLabels(SavedVisit visit) =>
            visit.Number is null ? visit : visit with { Id = "", Name = "" };
    }

    /// <summary>A plan that may have been made for another instance, in this one's numbers.</summary>
    public static Plan For(Instance instance, Plan plan)
    {
        Instance origin = plan.Origin;
        if (origin.Names is null || instance.Names is null || ReferenceEquals(origin.Names, instance.Names))
            return plan;
        Plan matched = ToPlan(instance, Enumerable.Range(0, plan.Routes.Count).Select(SavedRoute));
        return new Plan(matched)
        {
            UnknownStops = [.. plan.UnknownStops, .. matched.UnknownStops],
            Source = plan.Source,
        };

        IEnumerable<SavedVisit> SavedRoute(int route)
        {
            int type = plan.Vehicles[route];
            var vehicle = new SavedVehicle(plan.RouteNumbers[route], type + 1, origin.Fleet.Types[type].Name ?? "");
            return plan.Routes[route]
                .Zip(plan.Quantities[route], Saved)
                .Select(visit => visit with { Vehicle = vehicle });
        }

        SavedVisit Saved(int number, decimal quantity)
        {
            if (!origin.IsRouteNumber(number))
                return new SavedVisit(number, quantity);
            int node = origin.NodeOf(number);
            return new SavedVisit(number, quantity, origin.Ids?[node] ?? "", origin.Names[node]);
        }
    }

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

    private List<(int Number, decimal Quantity)> Match(IEnumerable<SavedVisit> route)
    {
        List<(int Number, decimal Quantity)> visits = [];
        foreach (SavedVisit visit in route)
        {
            if (NumberOf(visit) is not { } number)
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
