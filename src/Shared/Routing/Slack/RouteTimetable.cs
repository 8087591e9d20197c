using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Plans.Scheduling;
using Nlns.Routing.Summaries;

namespace Nlns.Routing.Slack;

/// <summary>Asks the <see cref="RouteScheduler"/> whether a route of the search has a timetable.</summary>
internal static class RouteTimetable
{
    [ThreadStatic]
    private static RouteScheduler? ofThisThread;

    /// <summary>Returns how long the visit or the reload at a position takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double WorkAt(Route route, int position)
    {
        ref readonly StopTimes times = ref route.Vehicle.Times[route.NodeAt(position)];
        return times.Setup > 0 && !VisitTimes.IsThereAlready(route, position) ? times.Work : times.Service;
    }

    /// <summary>
    /// Returns the duration, the waiting and the late cost of the route's shortest timetable, or null if it has none.
    /// Where the duration does not matter, any timetable will do.
    /// </summary>
    /// <param name="route">The route, whose slack is up to date.</param>
    /// <param name="travel">The time that each leg takes.</param>
    /// <param name="tolerance">A smaller lateness is only rounding.</param>
    [MethodImpl(Hot.Loop)]
    public static (double Duration, double Waiting, double LateCost)? Find(
        Route route,
        ReadOnlySpan<double> travel,
        double tolerance
    )
    {
        FleetData fleet = route.Data.Fleet!;
        JobData jobs = fleet.Jobs!;
        Shift shift = route.Vehicle.Shift;
        RouteScheduler scheduler = ofThisThread ??= new RouteScheduler();
        RouteOutline outline = scheduler.Outline;
        outline.Begin(shift, ReleaseOfTripFrom(route, 0), tolerance);
        for (int position = 1; position <= route.Count; position++)
        {
            int node = route.NodeAt(position);
            double work = WorkAt(route, position);
            double notBefore = route.IsDepotAt(position)
                ? ReleaseOfTripFrom(route, position) - work
                : jobs.PickupReleases[node];
            outline.Add(travel[position - 1], fleet.Windows[node], work, notBefore);
            if (jobs.Dues[node] < StartWindow.Never)
                outline.SetDue(jobs.Dues[node], jobs.LateCosts[node]);
            if (jobs.HasRides && route.DeliveryOfLimitedRide(position) is { } delivery)
                outline.LimitRide(position, delivery, jobs.MaxRides[node]);
        }
        outline.Add(travel[route.Count], [], work: 0, notBefore: -StartWindow.Never);
        BarBreaks(route, fleet.Breaks[route.Vehicle.Index], outline);
        return scheduler.TryFind(shortest: shift.DurationMatters)
            ? (scheduler.Duration, scheduler.Waiting, scheduler.LateCost)
            : null;
    }

    private static double ReleaseOfTripFrom(Route route, int first)
    {
        JobData jobs = route.Data.Fleet!.Jobs!;
        double release = -StartWindow.Never;
        for (int position = first + 1; jobs.HasReleases && !route.IsDepotAt(position); position++)
            release = double.MaxNative(release, jobs.TripReleases[route.NodeAt(position)]);
        return release;
    }

    private static void BarBreaks(Route route, BreakRules breaks, RouteOutline outline)
    {
        for (int rest = 0; breaks.LimitLoads && rest < breaks.MaxLoads.Length; rest++)
        {
            for (int leg = 0; leg <= route.Count; leg++)
            {
                if (!route.Summary!.Slack!.Loads.IsWithin(breaks.MaxLoads[rest], leg))
                    outline.Bar(rest, leg);
            }
        }
    }
}
