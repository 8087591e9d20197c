namespace Nlns.Plans.Running;

/// <summary>Joins what a vehicle has done to its timetable for the rest of the day.</summary>
internal static class DayTimetable
{
    public static Timetable Of(RunningDay day, Progress progress, Timetable rest)
    {
        Instance whole = day.Whole;
        List<RouteActivity> activities = [.. Past(whole, progress), .. Future(day, progress, rest)];
        int[] nodes =
        [
            .. activities
                .Where(activity => activity is { IsStartOrEnd: false, Break: null })
                .Select(activity => activity.VisitedNode),
        ];
        var route = new RouteSimulation(whole, progress.Vehicle, nodes);
        RouteActivity[] measured = [.. Measured(activities, route)];
        return new Timetable(whole, measured, route.Distance, route.CostOf(() => measured));
    }

    /// <summary>The loads of the past are those of a route that goes on to deliver what is on board.</summary>
    private static IEnumerable<RouteActivity> Past(Instance whole, Progress progress)
    {
        var loads = new RouteSimulation(whole, progress.Vehicle, progress.FixedNodes.Concat(progress.OnBoard));
        int position = 0;
        foreach (RouteActivity activity in progress.Fixed)
        {
            position += activity.Break is null && activity.Kind != RouteActivityKind.Start ? 1 : 0;
            yield return activity with
            {
                Load = loads.LoadOn(position),
            };
        }
    }

    /// <summary>
    /// Returns the activities after the anchor in the whole day's nodes. Each call has the whole distance from the last
    /// one.
    /// </summary>
    private static List<RouteActivity> Future(RunningDay day, Progress progress, Timetable rest)
    {
        List<RouteActivity> future = [];
        double distance = progress.Approach;
        foreach (RouteActivity activity in rest.Activities.Skip(progress.HasLeft ? 1 : 0))
        {
            distance += activity.Distance;
            if (activity.Break is not null)
            {
                future.Add(activity with { Distance = 0 });
                continue;
            }
            if (activity.Node is { } anchor && day.Rest.WholeNodeOf(anchor) is null)
                continue;

            RouteActivity call = activity.IsStartOrEnd
                ? activity
                : RouteActivity.CallAt(
                    day.Whole.Fleet,
                    day.Rest.WholeNodeOf(activity.VisitedNode)!.Value,
                    activity.Arrival,
                    activity.Start,
                    activity.End
                );
            future.Add(
                call with
                {
                    Load = activity.Load,
                    Distance = distance,
                    IsOnBoard = call.IsVisit && progress.OnBoard.Contains(call.VisitedNode),
                }
            );
            distance = 0;
        }

        bool hasWork = future.Any(activity => activity is { IsStartOrEnd: false, Break: null });
        return progress.End is { } end && !hasWork ? [end with { Load = future[^1].Load }] : future;
    }

    /// <summary>
    /// Gives the route the distances really driven, and shares each out among the breaks on its leg by the time driven.
    /// </summary>
    private static IEnumerable<RouteActivity> Measured(List<RouteActivity> activities, RouteSimulation route)
    {
        Instance whole = route.Instance;
        yield return Numbered(activities[0], position: 0) with
        {
            Distance = 0,
            Driving = 0,
        };

        int first = 1;
        for (int leg = 0; leg < route.Legs.Length; leg++)
        {
            int last = activities.FindIndex(first, activity => activity.Break is null);
            double distance = activities[last].Distance;
            double[] driving =
            [
                .. Enumerable
                    .Range(first, last - first + 1)
                    .Select(index => Math.Max(0, activities[index].Arrival - activities[index - 1].End)),
            ];
            double allDriving = driving.Sum();
            route.Legs[leg] = (distance, allDriving);
            for (int index = first; index <= last; index++)
            {
                double share =
                    allDriving > 0 && double.IsFinite(allDriving)
                        ? driving[index - first] / allDriving
                        : (index == last ? 1 : 0);
                yield return Numbered(activities[index], index == last ? leg + 1 : leg) with
                {
                    Distance = share == 0 ? 0 : share * distance,
                    Driving = driving[index - first],
                };
            }
            first = last + 1;
        }

        RouteActivity Numbered(RouteActivity activity, int position) =>
            activity with
            {
                Position = position,
                Number = activity.Node is { } node ? whole.NumberOf(node) : null,
                Quantity = activity.IsVisit ? whole.DemandOf(activity.VisitedNode) : 0,
            };
    }
}
