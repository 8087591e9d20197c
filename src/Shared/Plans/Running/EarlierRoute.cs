using Nlns.Model;
using Nlns.Plans.Saved;

namespace Nlns.Plans.Running;

/// <summary>A route of the plan that the day has followed so far, with the times that this plan gave it.</summary>
internal sealed class EarlierRoute
{
    /// <summary>Saved times may be rounded to the second, which is less than this on a clock.</summary>
    public const double SavedPrecision = 0.02;

    private readonly Instance instance;
    private readonly SavedRoute saved;

    /// <param name="instance">The day, with all vehicles that the plan has.</param>
    /// <param name="vehicle">The route's vehicle.</param>
    /// <param name="saved">The route, matched to the instance.</param>
    /// <param name="replannedAt">When the plan was made, if that was during the day.</param>
    public EarlierRoute(Instance instance, VehicleKey vehicle, SavedRoute saved, double? replannedAt)
    {
        this.instance = instance;
        this.saved = saved;
        Vehicle = vehicle;
        ReplannedAt = replannedAt;
        Activities = replannedAt is null ? OfTheMorning() : AsSaved();
        Loaded =
        [
            .. saved
                .Nodes.Zip(saved.Visits)
                .Where(visit => visit.Second.LoadedOn == saved.Vehicle.Route)
                .Select(visit => visit.First)
                .OfType<int>(),
        ];
    }

    public VehicleKey Vehicle { get; }

    public double? ReplannedAt { get; }

    /// <summary>
    /// The activities. A visit to a stop that is no longer there has no node, and one that a planner has added has
    /// infinite times.
    /// </summary>
    public RouteActivity[] Activities { get; }

    /// <summary>The stops whose goods the plan says were on board.</summary>
    public HashSet<int> Loaded { get; }

    /// <summary>
    /// The simulation has the exact times, but the saved ones count wherever the day has changed since.
    /// </summary>
    private RouteActivity[] OfTheMorning()
    {
        RouteActivity[] simulated =
        [
            .. new RouteSimulation(instance, Vehicle, saved.Nodes.OfType<int>()).TimedActivities,
        ];
        if (saved.Departure is null)
            return simulated;

        RouteActivity[] recorded = AsSaved();
        bool wasEdited =
            !recorded.All(activity => double.IsFinite(activity.Start))
            || recorded.Zip(recorded.Skip(1)).Any(pair => pair.Second.Start < pair.First.Start - SavedPrecision);
        bool agree =
            recorded.Length == simulated.Length
            && recorded.Zip(simulated).All(pair => Math.Abs(pair.First.Start - pair.Second.Start) <= SavedPrecision);
        return wasEdited || agree ? simulated : recorded;
    }

    private RouteActivity[] AsSaved()
    {
        Vehicle vehicle = instance.Fleet.Types[Vehicle.Type];
        double departure = saved.Departure ?? double.PositiveInfinity;
        List<RouteActivity> activities =
        [
            new(RouteActivityKind.Start, vehicle.OpenStart ? null : vehicle.Depot, departure, departure, departure),
        ];
        var breaks = new Queue<SavedTimes>(saved.Breaks.OrderBy(rest => rest.Start));
        foreach (var (node, visit) in saved.Nodes.Zip(saved.Visits))
        {
            AddBreaksBefore(visit.Times?.Start ?? double.NegativeInfinity);
            Add(RouteActivityKind.Job, node, visit.Times);
        }

        AddBreaksBefore(double.PositiveInfinity);
        Add(RouteActivityKind.End, vehicle.OpenEnd ? null : vehicle.LastDepot, saved.Return);
        return [.. activities];

        void AddBreaksBefore(double time)
        {
            while (breaks.Count > 0 && breaks.Peek().Start < time)
                Add(RouteActivityKind.Break, null, breaks.Dequeue());
        }

        void Add(RouteActivityKind kind, int? node, SavedTimes? given)
        {
            SavedTimes times = given ?? SavedTimes.At(double.PositiveInfinity);
            double end = times.End ?? times.Start + (node is null ? 0 : WorkAt(node.Value));
            RouteActivity activity =
                kind == RouteActivityKind.Job && node is not null
                    ? RouteActivity.CallAt(instance.Fleet, node.Value, times.Arrival, times.Start, end)
                    : new(kind, node, times.Arrival, times.Start, end);
            activities.Add(activity with { Distance = times.Distance ?? double.NaN });
        }

        double WorkAt(int node) => new RouteSimulation(instance, Vehicle, [node]).WorkAt(0);
    }
}
