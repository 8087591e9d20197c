using Nlns.Plans.Scheduling;

namespace Nlns.Plans;

/// <summary>
/// Gives a simulated route its activities with their times. A route that has no timetable within its rules leaves at
/// once and does everything as early as it can, so that the checker can say what goes wrong.
/// </summary>
internal sealed class RouteDrive
{
    private readonly RouteSimulation route;
    private readonly Shift shift;
    private readonly RouteScheduler scheduler = new();
    private readonly List<RouteActivity> activities = [];
    private int nextBreak;

    public RouteDrive(RouteSimulation route)
    {
        this.route = route;
        shift = new Shift(route.Instance, route.Nodes.Length == 0 ? route.Vehicle with { Breaks = [] } : route.Vehicle);
        DescribeRoute();
        IsOnTime = scheduler.TryFind(shortest: true);
        if (IsOnTime)
            scheduler.Trace();
        double departure = IsOnTime ? scheduler.Departure : Math.Max(route.Hours.Opens, Outline.Calls[0].NotBefore);
        activities.Add(
            new RouteActivity(
                RouteActivityKind.Start,
                route.Vehicle.OpenStart ? null : route.Path[0],
                departure,
                departure,
                departure
            )
        );
        for (int leg = 0; leg < route.Legs.Length; leg++)
            Drive(leg);
    }

    /// <summary>Whether it keeps all windows, hours, breaks and limits on rides.</summary>
    public bool IsOnTime { get; }

    public IReadOnlyList<RouteActivity> Activities => activities;

    private RouteOutline Outline => scheduler.Outline;

    private void DescribeRoute()
    {
        double latestOpening = route
            .Stops.SelectMany(stop => stop.Windows)
            .Concat(shift.BreakWindows.SelectMany(windows => windows))
            .Append(route.Hours)
            .Max(window => window.Opens);
        double scale =
            Math.Max(latestOpening, route.Stops.Max(stop => stop.Release) ?? 0) + route.Legs.Sum(leg => leg.Duration);
        Outline.Begin(shift, ReleaseOfTripFrom(0), RouteSimulation.ToleranceAt(double.IsFinite(scale) ? scale : 0));
        foreach (var (index, stop) in route.Stops.Index())
        {
            double work = route.WorkAt(index);
            double notBefore = stop.IsPickup ? stop.Release ?? 0 : 0;
            if (route.IsReload(index))
                notBefore = ReleaseOfTripFrom(index + 1) - work;
            Outline.Add(
                route.Legs[index].Duration,
                route.IsReload(index) ? [.. stop.Windows] : stop.HardWindows,
                work,
                notBefore
            );
            if (stop.MayBeLate && !route.IsReload(index))
                Outline.SetDue(stop.Due, stop.LateCost ?? 0);
        }
        Outline.Add(route.Legs[^1].Duration, [], work: 0, notBefore: 0);
        foreach (var (pickup, delivery, longest) in route.LimitedRides())
            Outline.LimitRide(pickup, delivery, longest);
        for (int rest = 0; rest < shift.BreakCount; rest++)
        {
            foreach (
                int leg in Enumerable
                    .Range(0, route.Legs.Length)
                    .Where(leg => !route.Vehicle.Breaks[rest].Allows(route.LoadOn(leg)))
            )
            {
                Outline.Bar(rest, leg);
            }
        }
    }

    private double ReleaseOfTripFrom(int first) =>
        route
            .TripFrom(first)
            .Select(index => route.Stops[index])
            .Where(stop => stop.Shipment is null)
            .Max(stop => stop.Release)
        ?? 0;

    private void Drive(int leg)
    {
        var (distance, driving) = route.Legs[leg];
        for (; nextBreak < shift.BreakCount && double.IsFinite(driving + activities[^1].End); nextBreak++)
        {
            int? breakLeg = IsOnTime
                ? scheduler.LegOf(nextBreak)
                : LegOfOverdueBreak(leg, shift.Arrival(activities[^1].End, driving));
            if (breakLeg > leg)
                break;
            if (breakLeg is null)
                continue;
            var (rest, driven) = TakeBreak(leg, distance, driving);
            activities.Add(rest);
            distance -= rest.Distance;
            driving -= driven;
        }

        double arrival = shift.Arrival(activities[^1].End, driving);
        activities.Add(
            CallAt(leg + 1, arrival) with
            {
                Position = leg + 1,
                Distance = distance,
                Driving = shift.Traffic is null ? driving : arrival - activities[^1].End,
            }
        );
    }

    /// <summary>
    /// Without a timetable, a break is taken on the first leg on which it is due. Returns null if the route needs none.
    /// </summary>
    private int? LegOfOverdueBreak(int leg, double arrival)
    {
        bool isLastLeg = leg == route.Nodes.Length;
        if (
            activities[0].End >= shift.DepartureBeginningWith(nextBreak + 1)
            || (isLastLeg && arrival <= shift.ReturnBefore(nextBreak))
        )
        {
            return null;
        }
        TimeWindow[] windows = shift.BreakWindows[nextBreak];
        RouteActivity next = CallAt(leg + 1, arrival);
        bool isOpen = Windows.LastStart(windows, next.Start, Outline.Tolerance) > double.NegativeInfinity;
        bool cannotWait = Windows.FirstStart(windows, next.End, Outline.Tolerance) == double.PositiveInfinity;
        return isLastLeg || cannotWait || (isOpen && !Outline.IsBarred(nextBreak, leg)) ? leg : leg + 1;
    }

    /// <summary>Returns the break, and how long the way driven before it would take on empty roads.</summary>
    private (RouteActivity Break, double Driven) TakeBreak(int leg, double distance, double driving)
    {
        double leaving = activities[^1].End;
        double start = StartWithin(shift.BreakWindows[nextBreak], leaving);
        double driven = Math.Min(driving, shift.Traffic?.Driven(leaving, start) ?? start - leaving);
        double arrival = Math.Min(shift.Arrival(leaving, driven), start);
        var rest = new RouteActivity(
            RouteActivityKind.Break,
            null,
            arrival,
            start,
            start + shift.BreakDurations[nextBreak]
        )
        {
            Break = route.Vehicle.Breaks[nextBreak],
            Position = leg,
            Driving = shift.Traffic is null ? driven : arrival - leaving,
            Distance = driving > 0 ? distance * driven / driving : 0,
        };
        return (rest, driven);
    }

    private RouteActivity CallAt(int position, double arrival)
    {
        if (position == route.Legs.Length)
        {
            return new RouteActivity(
                RouteActivityKind.End,
                route.Vehicle.OpenEnd ? null : route.Path[^1],
                arrival,
                arrival,
                arrival
            );
        }
        RouteOutline.Call call = Outline.Calls[position];
        double start = IsOnTime
            ? scheduler.StartAt(position)
            : StartWithin(call.Windows, Math.Max(arrival, call.NotBefore));
        start = Math.Max(start, arrival);
        return RouteActivity.CallAt(route.Fleet, route.Path[position], arrival, start, start + call.Work);
    }

    /// <summary>A vehicle that is too late starts at once.</summary>
    private double StartWithin(TimeWindow[] windows, double time)
    {
        double start = Windows.FirstStart(windows, time, Outline.Tolerance);
        return double.IsFinite(start) ? start : time;
    }
}
