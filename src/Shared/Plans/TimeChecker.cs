using Nlns.Model;
using static Nlns.Plans.RouteSimulation;

namespace Nlns.Plans;

/// <summary>Says what goes wrong on a route that has no timetable within its rules.</summary>
internal sealed class TimeChecker(RouteSimulation route)
{
    private const string BreakShortage = "no time left beside the drivers' breaks";

    private readonly Instance instance = route.Instance;
    private readonly Fleet fleet = route.Fleet;

    private bool IsBoundInTime =>
        double.IsFinite(route.Hours.Closes)
        || route.Vehicle.Breaks.Count > 0
        || route.Stops.Any(stop => stop.Windows.Count > 0 || stop.MaxRide is not null);

    public RouteFault[] Faults()
    {
        if (!IsBoundInTime || route.IsOnTime)
            return [];
        RouteFault[] faults = [.. LateCalls(), .. BreakFaults(), .. LateEnd()];

        // A ride may be long only because the vehicle has left early, so rides are blamed only if nothing else is.
        faults = faults.Length > 0 ? faults : [.. LongRides()];
        return faults.Length > 0
            ? faults
            : [new RouteFault(LeftOutReason.WindowMissed, "has no timetable that keeps its windows")];
    }

    private string Moment(double time) => Times.Format(time, fleet);

    private IEnumerable<RouteFault> LateCalls()
    {
        IEnumerable<RouteActivity> calls = route.TimedActivities.Where(activity =>
            activity.IsVisit || activity.Kind == RouteActivityKind.Reload
        );
        foreach (RouteActivity call in calls)
        {
            Stop stop = fleet.Stops[call.VisitedNode];
            double allowed = call.IsVisit && stop.MayBeLate ? stop.MaxLate ?? double.PositiveInfinity : 0;
            if (!Exceeds(call.Start, stop.Due + allowed))
                continue;

            string margin = allowed > 0 ? $"more than the max late of {allowed} " : "";
            string fault =
                $"reaches {instance.Describe(call.VisitedNode)} at {Moment(call.Start)}, "
                + $"{margin}after it closes at {Moment(stop.Due)}";
            yield return new RouteFault(LeftOutReason.WindowMissed, fault, "no time left between the time windows")
            {
                Node = call.VisitedNode,
            };
        }
    }

    private IEnumerable<RouteFault> BreakFaults()
    {
        foreach (RouteActivity rest in route.TimedActivities.Where(activity => activity.Break is not null))
        {
            double? closing = rest.Break!.Windows.Max(window => (double?)window.Closes);
            if (Exceeds(rest.Start, closing))
            {
                yield return new RouteFault(
                    LeftOutReason.TooFar,
                    $"cannot start its break until {Moment(rest.Start)}, and has to by {Moment(closing!.Value)}",
                    BreakShortage
                );
            }
            else if (!rest.Break.Allows(route.LoadOn(rest.Position)))
            {
                yield return new RouteFault(
                    LeftOutReason.TooFar,
                    $"has too much on board for its break at {Moment(rest.Start)}",
                    BreakShortage
                );
            }
        }
    }

    private IEnumerable<RouteFault> LateEnd()
    {
        double end = route.TimedActivities[^1].Arrival;
        if (!Exceeds(end, route.Hours.Closes))
            yield break;
        string fault = $"ends at {Moment(end)}, after its hours end at {Moment(route.Hours.Closes)}";
        yield return new RouteFault(LeftOutReason.TooFar, fault, "no time left within the working hours");
    }

    private IEnumerable<RouteFault> LongRides()
    {
        RouteActivity[] calls = [.. route.TimedActivities.Where(activity => activity.Break is null)];
        foreach (var (pickup, delivery, longest) in route.LimitedRides())
        {
            double ride = calls[delivery].Start - calls[pickup].End;
            if (!Exceeds(ride, longest))
                continue;
            string shipment = Messages.Quote(route.Stops[pickup - 1].Shipment);
            string fault =
                $"has the shipment {shipment} on board for {Costs.Format(ride)}, above its max ride of {longest}";
            yield return new RouteFault(LeftOutReason.TooFar, fault, "it does not fit within the max ride");
        }
    }
}
