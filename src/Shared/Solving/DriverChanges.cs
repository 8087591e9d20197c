using Nlns.Plans.Running;
using Nlns.Plans.Saved;
using Nlns.Reports;

namespace Nlns.Solving;

/// <summary>Says in a line for each vehicle what a replanned day changes for its driver.</summary>
internal static class DriverChanges
{
    public static IEnumerable<string> Of(
        RunningDay day,
        Plan plan,
        IEnumerable<(long Number, SavedRoute Route)> earlier
    )
    {
        Dictionary<long, SavedRoute> before = earlier
            .Where(route => route.Route.Visits.Length > 0)
            .ToDictionary(route => route.Number, route => route.Route);
        foreach (var (route, number) in plan.RouteNumbers.Index())
        {
            string[] changes = [.. ChangesOf(day, plan, route, before.GetValueOrDefault(number))];
            yield return $"{day.Title(plan.Keys[route], number)}: "
                + $"{string.Join("; ", changes.DefaultIfEmpty("no change"))}";
        }

        foreach (var (number, route) in before.Where(route => !plan.RouteNumbers.Contains(route.Key)))
        {
            string title = route.Vehicle.Name is [_, ..] name
                ? $"{Messages.Printable(name)} (route {number})"
                : $"route {number}";
            yield return $"{title}: no longer drives";
        }
    }

    private static IEnumerable<string> ChangesOf(RunningDay day, Plan plan, int route, SavedRoute? earlier)
    {
        Instance instance = day.Whole;
        var text = new UnitText(instance);
        Timetable timetable = plan.TimetableOf(route);
        RouteActivity[] visits = [.. timetable.Activities.Where(activity => activity.IsVisit)];
        int[] after = Array.ConvertAll(visits, visit => visit.VisitedNode);
        int[] before = [.. earlier?.Nodes.OfType<int>().Where(node => node >= instance.DepotCount) ?? []];
        string[] cancelled = earlier is null
            ? []
            :
            [
                .. earlier
                    .Visits.Zip(earlier.Nodes)
                    .Where(visit => visit.Second is null)
                    .Select(visit => Messages.Quote(visit.First.Name is [_, ..] ? visit.First.Name : visit.First.Id)),
            ];
        bool hasBrokenDown = plan.Vehicles[route] >= day.Given.Fleet.Types.Length;

        if (hasBrokenDown)
            yield return "has broken down";
        if (
            !timetable.Activities[0].IsDone
            && !(Math.Abs(timetable.Departure - earlier?.Departure ?? double.NaN) <= EarlierRoute.SavedPrecision)
        )
        {
            yield return $"leaves at {text.Moment(timetable.Departure)}";
        }
        if (after.Except(before).Any())
            yield return $"gets {Names(after.Except(before))}";
        if (before.Except(after).Any())
            yield return $"gives up {Names(before.Except(after))}";
        if (cancelled.Length > 0)
            yield return $"no longer has {Messages.List(cancelled)}";
        if (!after.Intersect(before).SequenceEqual(before.Intersect(after)))
            yield return "makes its stops in another order";
        if (plan.Routes[route].Count - after.Length > earlier?.Nodes.Count(node => node < instance.DepotCount))
            yield return "has to reload once more";
        if (visits.Where(visit => visit is { Lateness: > 0, IsDone: false }).ToArray() is [_, ..] late)
            yield return $"will be late at {Names(late.Select(visit => visit.VisitedNode))}";
        if (!hasBrokenDown && earlier?.Return is { } back && text.Moment(back.Arrival) != text.Moment(timetable.Return))
            yield return $"is back at {text.Moment(timetable.Return)}, not {text.Moment(back.Arrival)}";

        string Names(IEnumerable<int> nodes) => Messages.List([.. nodes.Select(instance.Describe)]);
    }
}
