using Nlns.Formats.Input;

namespace Nlns.Tests.Support;

/// <summary>
/// A day of 100 stops with lunch breaks, reloads and shipments, and the events that change it. It keeps its own account
/// of who has loaded what.
/// </summary>
internal sealed class PlayedDay
{
    private readonly Rng rng;
    private readonly List<Stop> stops = [];
    private readonly List<Vehicle> vans;

    /// <summary>By a stop's id, when its order came in.</summary>
    private readonly Dictionary<string, double> orderedAt = [];

    /// <summary>By a stop's id, the van that has left a depot with its goods.</summary>
    private readonly Dictionary<string, string> loadedBy = [];
    private string? delayed;

    public PlayedDay(Rng rng)
    {
        this.rng = rng;
        vans =
        [
            .. "Ann Bob Cat Dan Eve Fay Gus Hal"
                .Split(' ')
                .Select(name => new Vehicle
                {
                    Name = name,
                    Count = 1,
                    Capacities = [14],
                    FixedCost = 20,
                    CostPerTime = 0.1,
                    Hours = new(480, 1020),
                    ReloadTime = 15,
                    Breaks = [new Break { Duration = 30, Windows = [new(690, 780)] }],
                }),
        ];
        while (stops.Count < 80)
            AddOrder(now: 0);
        for (int number = 0; number < 10; number++)
        {
            AddOrder(now: 0, stop => stop with { Shipment = $"S{number}", IsPickup = true, Windows = [] });
            AddOrder(now: 0, stop => stop with { Shipment = $"S{number}", Windows = [] });
        }
        Update();
    }

    public Instance Instance { get; private set; } = null!;

    public void AddOrders(double now)
    {
        for (int order = 0; order < 4; order++)
            AddOrder(now, stop => stop with { Windows = [] });
        Update();
    }

    /// <summary>Cancels a stop that a van is on its way to, and a later one.</summary>
    public void Cancel(Plan plan, double now)
    {
        Step[] open =
        [
            .. StepsOf(plan)
                .Where(step => step.Activity is { Kind: RouteActivityKind.Job } && step.Activity.Start > now)
                .OrderBy(step => step.Activity.Start),
        ];
        stops.RemoveAll(stop => stop.Id == open[0].Id || stop.Id == open[^1].Id);
        Update();
    }

    /// <summary>Makes one van's visit of a while ago begin only now.</summary>
    public void Delay(Plan plan, double now)
    {
        delayed = StepsOf(plan)
            .Where(step => step.Activity.IsVisit && step.Activity.Start < now)
            .GroupBy(step => step.Van)
            .Select(visits => visits.Last())
            .Where(step => step.Activity.Start > plan.Now)
            .MinBy(step => step.Activity.Start)!
            .Id;
        int row = stops.FindIndex(stop => stop.Id == delayed);
        stops[row] = stops[row] with { DoneAt = now - 1 };
        Update();
    }

    public void BreakDown(Plan plan, double now)
    {
        string busiest = StepsOf(plan)
            .Where(step => step.Activity.Start > now && plan.Timetables[step.Route].Visits[0].Start < now)
            .CountBy(step => step.Van)
            .MaxBy(van => van.Value)
            .Key;
        vans.RemoveAll(van => van.Name == busiest);
        Update();
    }

    public void AssertFollows(Plan before, Plan after, double now)
    {
        Assert.Equal(PastOf(before), PastOf(after));

        foreach (var (id, van, _) in Loadings(before).Where(loading => loading.At < now))
            loadedBy.TryAdd(id, van);
        foreach (
            string id in loadedBy.Keys.Where(id =>
                !vans.Exists(van => van.Name == loadedBy[id]) && !PastOf(after).Any(step => step.Contains($" {id} "))
            )
        )
        {
            loadedBy.Remove(id);
        }

        // Goods go out with the van that has them, and any others are fetched from now on.
        foreach (var (id, van, at) in Loadings(after))
        {
            Assert.Equal(loadedBy.GetValueOrDefault(id, van), van);
            Assert.InRange(at, loadedBy.ContainsKey(id) ? orderedAt[id] : now, double.MaxValue);
        }

        Assert.DoesNotContain(after.LeftOut, stop => loadedBy.ContainsKey(Instance.IdOf(stop.Customer)!));
        Assert.All(StepsOf(after), step => Assert.InRange(step.Activity.Load[0], 0, 14));
        Assert.All(
            after.Timetables.Where(
                (timetable, route) =>
                    timetable is { Departure: < 690, Return: > 780 } && after.Vehicles[route] < vans.Count
            ),
            timetable => Assert.Single(timetable.Activities, activity => activity.Break is not null)
        );

        string[] PastOf(Plan plan) =>
            [
                .. StepsOf(plan)
                    .Where(step => step.Activity.IsVisit && step.Activity.Start < now && step.Id != delayed)
                    .Select(step => $"{step.Van} {step.Id} {Math.Round(step.Activity.Start)}")
                    .Order(),
            ];
    }

    private static IEnumerable<Step> StepsOf(Plan plan) =>
        plan.Timetables.SelectMany(
            (timetable, route) =>
                timetable.Activities.Select(activity => new Step(
                    route,
                    plan.VehicleNames[route],
                    activity.IsVisit ? plan.Origin.Ids![activity.VisitedNode] : "",
                    activity
                ))
        );

    /// <summary>Returns each delivery with the moment at which its van last left a depot.</summary>
    private static IEnumerable<(string Id, string Van, double At)> Loadings(Plan plan)
    {
        double left = 0;
        foreach (Step step in StepsOf(plan))
        {
            if (step.Activity.Kind is RouteActivityKind.Start or RouteActivityKind.Reload)
                left = step.Activity.Kind == RouteActivityKind.Start ? step.Activity.End : step.Activity.Start;
            if (step.Activity.Kind == RouteActivityKind.Job)
                yield return (step.Id, step.Van, left);
        }
    }

    private void AddOrder(double now, Func<Stop, Stop>? change = null)
    {
        double opens = 480 + 60 * rng.Below(6);
        var stop = new Stop
        {
            Id = $"o{orderedAt.Count}",
            Coordinates = (rng.Between(-25, 25), rng.Between(-25, 25)),
            Delivery = [1],
            ServiceTime = 10,
            Windows = rng.Chance(0.5) ? [new(opens, opens + 90)] : [],
        };
        orderedAt[stop.Id] = now;
        stops.Add(change?.Invoke(stop) ?? stop);
    }

    private void Update() =>
        Instance = Instance.FromStops([new Stop { Id = "depot", Coordinates = (0, 0) }], stops, vans) with
        {
            FormatDetails = new FileDetails(new InputReport()) { IsPlannersOwn = true },
        };

    private sealed record Step(int Route, string Van, string Id, RouteActivity Activity);
}
