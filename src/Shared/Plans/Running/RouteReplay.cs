using Nlns.Model;
using Nlns.Plans.Scheduling;

namespace Nlns.Plans.Running;

/// <summary>
/// Follows an earlier route up to the present, with what the stops say has really happened, and finds its
/// <see cref="Progress"/>.
/// </summary>
internal sealed class RouteReplay
{
    private readonly Instance instance;
    private readonly Fleet fleet;
    private readonly EarlierRoute route;
    private readonly Vehicle vehicle;
    private readonly Shift shift;
    private readonly double now;
    private readonly RouteActivity[] planned;
    private readonly List<RouteActivity> passed = [];

    /// <summary>The breaks that the route needs after its departure, in their order.</summary>
    private readonly Queue<Break> breaks = [];

    /// <summary>The last activity that is known to be done, whatever the times say.</summary>
    private readonly int lastConfirmed;

    /// <summary>The first planned activity that has not been passed.</summary>
    private int next = 1;

    /// <summary>Whether a real time has made the planned ones void.</summary>
    private bool hasDeviated;

    /// <summary>Whether a stop that is no longer there lies between the last activity passed and the next.</summary>
    private bool hasLostAStop;

    private RouteReplay(Instance instance, EarlierRoute route, double now)
    {
        this.instance = instance;
        this.route = route;
        this.now = now;
        fleet = instance.Fleet;
        vehicle = fleet.Types[route.Vehicle.Type];
        shift = new Shift(instance, vehicle);
        planned = InRealOrder(route.Activities);
        lastConfirmed = Array.FindLastIndex(planned, activity => IsDone(activity) == true);
    }

    /// <summary>The last place at which the vehicle has been, which is none at an open start.</summary>
    private RouteActivity LastCall => passed.Last(activity => activity.Kind != RouteActivityKind.Break);

    public static Progress Of(Instance instance, EarlierRoute route, double now, bool hasBrokenDown)
    {
        var replay = new RouteReplay(instance, route, now);
        if (replay.planned[0].End >= now && replay.lastConfirmed < 0)
            return new Progress(route.Vehicle) { HasBrokenDown = hasBrokenDown };

        replay.Depart();
        replay.PassWhatIsDone();
        return hasBrokenDown ? replay.BreakDown() : replay.GoOn();
    }

    private Stop? StopOf(RouteActivity activity) =>
        activity is { IsVisit: true, Node: { } node } ? fleet.Stops[node] : null;

    private bool? IsDone(RouteActivity activity) =>
        StopOf(activity) is { } stop ? stop.IsDone ?? (stop.DoneAt is null ? null : true) : null;

    /// <summary>A driver may have made the visits in another order.</summary>
    private RouteActivity[] InRealOrder(RouteActivity[] activities)
    {
        var timed = new Queue<RouteActivity>(
            activities.Where(HasRealTime).OrderBy(activity => StopOf(activity)!.DoneAt)
        );
        return Array.ConvertAll(activities, activity => HasRealTime(activity) ? timed.Dequeue() : activity);

        bool HasRealTime(RouteActivity activity) => StopOf(activity)?.DoneAt is not null;
    }

    private (double Distance, double Duration) Leg(int? from, int? to) =>
        from is null || to is null ? (0, 0) : fleet.Leg(instance, vehicle, from.Value, to.Value);

    private void Depart()
    {
        RouteActivity start = planned[0];
        double departure = Math.Min(start.End, now);
        if (Array.Find(planned, activity => IsDone(activity) == true) is { } first)
        {
            double reached = StopOf(first)!.DoneAt ?? Math.Min(first.Start, now);
            if (reached < start.End)
                departure = Math.Max(0, reached - Leg(start.Node, first.Node).Duration);
        }

        hasDeviated = departure != start.End;
        passed.Add(
            new RouteActivity(RouteActivityKind.Start, start.Node, departure, departure, departure) { IsDone = true }
        );
        int skipped = Enumerable
            .Range(1, shift.BreakCount)
            .Count(first => departure >= shift.DepartureBeginningWith(first));
        foreach (Break rest in vehicle.Breaks.Skip(skipped))
            breaks.Enqueue(rest);
    }

    private void PassWhatIsDone()
    {
        for (; planned[next].Kind != RouteActivityKind.End; next++)
        {
            RouteActivity activity = planned[next];
            bool isLost = activity is { IsVisit: true, Node: null };
            RouteActivity timed = isLost ? activity : Timed(activity);
            if (next > lastConfirmed && (timed.Start >= now || IsDone(activity) == false))
                return;

            if (isLost)
                hasLostAStop = true;
            else if (IsDone(activity) != false && !IsSkippedBreak(timed))
                Pass(BegunByNow(timed) with { IsDone = true });
        }
    }

    /// <summary>A driver who began the next visit before a break would have ended has not taken it.</summary>
    private bool IsSkippedBreak(RouteActivity activity) =>
        activity.Kind == RouteActivityKind.Break
        && (StopOf(planned[next + 1])?.DoneAt < activity.End - EarlierRoute.SavedPrecision || activity.Start >= now);

    /// <summary>A visit that is done ahead of its time has just been finished.</summary>
    private RouteActivity BegunByNow(RouteActivity activity)
    {
        if (activity.Start < now || StopOf(activity)?.DoneAt is not null)
            return activity;
        hasDeviated = true;
        double start = Math.Min(now, Math.Max(passed[^1].End, now - (activity.End - activity.Start)));
        return Moved(activity, Math.Min(activity.Arrival, start), start);
    }

    /// <summary>
    /// Returns the activity at its real time, or else at the time that follows from what has happened.
    /// </summary>
    private RouteActivity Timed(RouteActivity activity)
    {
        if (StopOf(activity)?.DoneAt is { } real)
        {
            bool isAsPlanned = Math.Abs(real - activity.Start) <= EarlierRoute.SavedPrecision;
            hasDeviated = !isAsPlanned;
            return isAsPlanned ? activity : Moved(activity, real, real);
        }

        bool isInOrder =
            double.IsFinite(activity.Start) && activity.Arrival >= passed[^1].End - EarlierRoute.SavedPrecision;
        if (isInOrder && !hasDeviated)
            return activity;
        return activity.Kind == RouteActivityKind.Break
            ? Moved(activity, Math.Max(activity.Start, passed[^1].End), Math.Max(activity.Start, passed[^1].End))
            : Reached(activity, ArrivalAt(activity.Node));
    }

    private double ArrivalAt(int? node)
    {
        RouteActivity last = LastCall;
        double rested = passed.Skip(passed.LastIndexOf(last) + 1).Sum(rest => rest.End - rest.Start);
        return Math.Max(passed[^1].End, shift.Arrival(last.End + rested, Leg(last.Node, node).Duration));
    }

    private RouteActivity Reached(RouteActivity activity, double arrival)
    {
        if (StopOf(activity) is not { } stop)
            return Moved(activity, arrival, arrival);
        double ready = Math.Max(arrival, stop.IsPickup ? stop.Release ?? 0 : 0);
        double start = Windows.FirstStart([.. stop.Windows], ready, RouteSimulation.ToleranceAt(ready));
        return Moved(activity, arrival, double.IsFinite(start) ? start : ready);
    }

    private RouteActivity Moved(RouteActivity activity, double arrival, double start)
    {
        if (activity is not { IsStartOrEnd: false, Node: { } node })
        {
            return new RouteActivity(
                activity.Kind,
                activity.Node,
                arrival,
                start,
                activity.IsStartOrEnd ? start : start + activity.End - activity.Start
            )
            {
                Distance = double.NaN,
            };
        }

        double work = double.IsFinite(activity.Start)
            ? activity.End - activity.Start
            : new RouteSimulation(instance, route.Vehicle, [node]).WorkAt(0);
        return RouteActivity.CallAt(fleet, node, arrival, start, start + work) with { Distance = double.NaN };
    }

    /// <summary>
    /// Fixes an activity. A call gets the whole distance from the last one, since the breaks' shares are worked out
    /// later.
    /// </summary>
    private void Pass(RouteActivity activity)
    {
        if (activity.Kind == RouteActivityKind.Break)
        {
            Break rest = breaks.Count > 0 ? breaks.Dequeue() : new Break { Duration = activity.End - activity.Start };
            double end = activity.End > activity.Start ? activity.End : activity.Start + rest.Duration;
            passed.Add(
                new RouteActivity(activity.Kind, null, activity.Arrival, activity.Start, end)
                {
                    Break = rest,
                    IsDone = activity.IsDone,
                }
            );
            return;
        }

        passed.Add(activity with { Distance = DistanceTo(activity) });
        hasLostAStop = false;
    }

    /// <summary>A replanned day knows of detours that its stops do not show, so its own distances count.</summary>
    private double DistanceTo(RouteActivity call)
    {
        int index = Array.FindIndex(planned, next, activity => activity.Kind != RouteActivityKind.Break);
        int before = Array.FindLastIndex(planned, index - 1, activity => activity.Kind != RouteActivityKind.Break);
        double recorded = planned[(before + 1)..index].Sum(activity => activity.Distance) + call.Distance;
        bool isAsRecorded =
            route.ReplannedAt is not null
            && !hasLostAStop
            && planned[before].Node == LastCall.Node
            && !double.IsNaN(recorded);
        return isAsRecorded ? recorded : Leg(LastCall.Node, call.Node).Distance;
    }

    private Progress BreakDown()
    {
        RouteActivity[] done = [.. passed.Take(passed.LastIndexOf(LastCall) + 1)];
        if (!done.Any(activity => activity.IsVisit))
            return new Progress(route.Vehicle) { HasBrokenDown = true };

        double end = done[^1].End;
        return new Progress(route.Vehicle)
        {
            HasBrokenDown = true,
            Fixed = done,
            Place = done[^1].VisitedNode,
            FreeAt = Math.Max(now, end),
            End = new RouteActivity(RouteActivityKind.End, null, end, end, end) { IsDone = true },
            OnBoard = [.. ShipmentsOnBoard()],
        };
    }

    private IEnumerable<int> ShipmentsOnBoard() =>
        passed
            .Where(activity => activity.Kind == RouteActivityKind.Pickup)
            .Select(pickup => fleet.Partners![pickup.VisitedNode])
            .Where(IsPending);

    private bool IsPending(int node) => !passed.Any(activity => activity.Node == node);

    private int[] OnBoard()
    {
        double loadedAt = passed
            .Last(activity => activity.Kind is RouteActivityKind.Start or RouteActivityKind.Reload)
            .End;
        int endOfTrip = Array.FindIndex(planned, next, activity =>
            activity.Kind is RouteActivityKind.Reload or RouteActivityKind.End
        );

        // A trip that had begun before the last replanning can have only what was on board then.
        IEnumerable<RouteActivity> ofTheTrip = loadedAt < route.ReplannedAt ? [] : planned[..endOfTrip];
        HashSet<int> loaded =
        [
            .. ofTheTrip.Where(activity => StopOf(activity) is not null).Select(activity => activity.VisitedNode),
            .. route.Loaded,
        ];
        loaded.RemoveWhere(node => node < fleet.DepotCount || !fleet.Stops[node].NeedsLoading);

        int[] shipments = [.. ShipmentsOnBoard()];
        return
        [
            .. planned
                .Where(activity => StopOf(activity) is not null)
                .Select(activity => activity.VisitedNode)
                .Where(node => loaded.Contains(node) || shipments.Contains(node))
                .Union(shipments)
                .Where(IsPending),
        ];
    }

    private Progress GoOn()
    {
        RouteActivity call = planned.Skip(next).First(activity => activity.Kind != RouteActivityKind.Break);
        int[] onBoard = OnBoard();
        bool isBoundForDepot =
            call.Kind == RouteActivityKind.Reload || (call.Kind == RouteActivityKind.End && onBoard.Length == 0);
        bool isOnTheRoad = LastCall.End < now;
        bool isHome = call.Kind == RouteActivityKind.End && isBoundForDepot && Timed(call).Start < now;

        bool isPlaced = vehicle.NowAt is not null && !(isHome && NodeAt(vehicle.NowAt) == call.Node);
        if (!isPlaced && isOnTheRoad && !isBoundForDepot)
            CommitIfPossible(call, onBoard);

        Progress progress = AtTheLastCall();
        if (isPlaced)
            progress = At(vehicle.NowAt!);
        else if (isOnTheRoad && isBoundForDepot)
            progress = AtTheDepot(call);

        return progress with
        {
            Fixed =
            [
                .. passed.Select(activity =>
                    activity with
                    {
                        IsOnBoard = activity.IsVisit && onBoard.Contains(activity.VisitedNode),
                    }
                ),
            ],
            OnBoard = [.. onBoard.Union(ShipmentsOnBoard()).Where(IsPending)],
            Breaks = [.. breaks],
            KnownLate =
            [
                .. planned
                    .Where(activity => activity.Lateness > 0 && activity.Node is not null)
                    .Select(activity => activity.VisitedNode),
            ],
        };
    }

    /// <summary>
    /// A vehicle with an open start that has been nowhere yet stands at the first place of its route.
    /// </summary>
    private Progress AtTheLastCall() =>
        new(route.Vehicle)
        {
            Place = LastCall.Node
                ?? planned.Select(activity => activity.Node).OfType<int>().FirstOrDefault(vehicle.Depot),
            FreeAt = Math.Max(now, passed[^1].End),
        };

    private Progress AtTheDepot(RouteActivity call)
    {
        PassBreaksOnTheWay();
        RouteActivity reached = Timed(call);
        bool isEnd = call.Kind == RouteActivityKind.End;
        double distance = DistanceTo(reached);
        return AtTheLastCall() with
        {
            Place = call.Node ?? AtTheLastCall().Place,
            FreeAt = Math.Max(now, reached.Arrival),
            Approach = distance,
            End = isEnd ? reached with { Distance = distance, IsDone = reached.Start < now } : null,
        };
    }

    private void PassBreaksOnTheWay()
    {
        for (; planned[next].Kind == RouteActivityKind.Break; next++)
            Pass(Timed(planned[next]));
    }

    /// <summary>A vehicle on the road goes on to its next stop, unless it could do nothing there.</summary>
    private void CommitIfPossible(RouteActivity call, int[] onBoard)
    {
        if (StopOf(call) is not { } stop)
            return;

        bool isOnBoard = onBoard.Contains(call.VisitedNode);
        bool needsGoods = stop.NeedsLoading || call.Kind == RouteActivityKind.Delivery;
        if (!isOnBoard && (needsGoods || !fleet.MayGoTo(route.Vehicle, stop) || HasClosed()))
            return;

        PassBreaksOnTheWay();
        Pass(Expected());

        bool HasClosed() =>
            RouteSimulation.Exceeds(Expected().Start, stop.HardWindows.Max(window => (double?)window.Closes));

        RouteActivity Expected()
        {
            RouteActivity timed = Timed(call);
            double arrival =
                timed.Start < now ? Math.Max(now, ArrivalAt(call.Node)) : Math.Max(timed.Arrival, ArrivalAt(call.Node));
            return arrival > timed.Arrival + EarlierRoute.SavedPrecision ? Reached(call, arrival) : timed;
        }
    }

    private int? NodeAt(Stop place)
    {
        string label = place.Id ?? place.Name ?? "";
        return new StopIndex(instance.Ids ?? [])
            .Find(label)
            .Concat(new StopIndex(instance.Names ?? []).Find(label))
            .Cast<int?>()
            .FirstOrDefault();
    }

    private Progress At(Stop place)
    {
        Progress last = AtTheLastCall();
        if (NodeAt(place) is { } node)
            return last with { Place = node, Approach = Leg(LastCall.Node, node).Distance };

        string name = Messages.Quote(fleet.NameOf(route.Vehicle));
        Point point = place switch
        {
            { Location: var (latitude, longitude) } => new Point(longitude, latitude),
            { Coordinates: var (x, y) } => new Point(x, y),
            _ => throw new InputException(
                $"{name} is said to be at {Messages.Quote(place.Id ?? place.Name)}, but no stop has that id or name"
            ),
        };
        bool hasMatrices = fleet.Travels.Any(travel => (travel.Durations ?? travel.Distances) is not null);
        if (instance.Matrix is not null || hasMatrices)
        {
            throw new InputException(
                $"{name} is at coordinates that the travel times lack; name the nearest stop instead"
            );
        }
        return last with
        {
            Coordinates = point,
            Approach = LastCall.Node is { } from ? instance.Metric.Distance(instance.Points![from], point) : 0,
        };
    }
}
