using Nlns.Formats.Input;
using Nlns.Plans.Saved;

namespace Nlns.Formats.Plans;

/// <summary>
/// Puts a table's rows into routes. They go by their route and stop numbers, so that sorting changes nothing. Where a
/// planner has moved rows between the start and end rows of our workbook, they go by where they stand.
/// </summary>
internal static class RowOrder
{
    public static SavedPlan ToPlan(PlanRow[] all, List<string> warnings)
    {
        PlanRow[] rows = Array.FindAll(all, row => !row.IsBreak);
        bool goesByPlace = WereMoved(rows);
        if (goesByPlace)
            warnings.Add("rows of the sheet have been moved, so the stops were taken in the order of the rows");
        List<(long Number, List<PlanRow> Visits)> routes =
        [
            .. (goesByPlace ? ByPlace(rows) : ByNumbers(rows)).Select(route => (route.Key, route.ToList())),
        ];
        ILookup<long, PlanRow> others = all.Where(row => !row.IsVisit && !row.RouteCell.IsEmpty)
            .ToLookup(row => row.Route);

        // A row that comes from another route still names that one's vehicle.
        Dictionary<long, SavedVehicle> vehicles = others
            .Where(route => route.Any(row => row.IsStart))
            .ToDictionary(route => route.Key, route => route.First(row => row.IsStart).VehicleOf(route.Key));
        foreach (var (number, visits) in routes)
            vehicles.TryAdd(number, visits.CountBy(row => row.VehicleOf(number)).MaxBy(named => named.Value).Key);
        RetypedVehicles.Apply(routes, vehicles, others, warnings);
        return new SavedPlan([
            .. routes.Where(route => route.Visits.Count > 0).Select(route => ToRoute(route.Number, route.Visits)),
        ])
        {
            Now = all.Max(row => row.Now),
        };

        SavedRoute ToRoute(long number, List<PlanRow> visits) =>
            new(vehicles[number], [.. visits.Select(row => row.ToVisit(number))])
            {
                Departure = others[number].FirstOrDefault(row => row.IsStart)?.Times?.End ?? visits[0].Departure,
                Return = others[number].FirstOrDefault(row => row.IsEnd)?.Times ?? visits[0].Return,
                Breaks = [.. others[number].Where(row => row.IsBreak).Select(row => row.Times).OfType<SavedTimes>()],
            };
    }

    private static IEnumerable<IGrouping<long, PlanRow>> ByNumbers(PlanRow[] rows)
    {
        PlanRow[] visits = Array.FindAll(rows, row => row.IsVisit && !(row.HasLeftOutReason && row.RouteCell.IsEmpty));
        Dictionary<long, int> firstSeen = [];
        foreach (PlanRow row in visits)
            firstSeen.TryAdd(row.Route, firstSeen.Count);
        return visits.OrderBy(row => firstSeen[row.Route]).ThenBy(row => row.Stop).GroupBy(row => row.Route);
    }

    /// <summary>A route number that the planner has typed counts for more than the row's place.</summary>
    private static IEnumerable<IGrouping<long, PlanRow>> ByPlace(PlanRow[] rows) =>
        Enclosed(rows)
            .GroupBy(
                visit =>
                    visit.Row.RouteCell.IsEmpty || visit.Row.RouteCell.Text == visit.Row.Saved?.Route
                        ? visit.Start.Route
                        : visit.Row.Route,
                visit => visit.Row
            );

    /// <summary>Each visit with the start row above it, or with the first if there is none above.</summary>
    private static IEnumerable<(PlanRow Row, PlanRow Start)> Enclosed(PlanRow[] rows)
    {
        PlanRow start = rows.First(row => row.IsStart);
        foreach (PlanRow row in rows)
        {
            start = row.IsStart ? row : start;
            if (row.IsVisit)
                yield return (row, start);
        }
    }

    private static bool WereMoved(PlanRow[] rows)
    {
        if (!rows.Any(row => row.IsStart) || WereSorted(rows))
            return false;
        PlanRow[] visits = Array.FindAll(rows, row => row.IsVisit);
        if (visits.Any(row => row.RouteCell.IsEmpty || row.StopCell!.Value.IsEmpty))
            return true;

        // Without the hidden column, the visible numbers stand in for those that were saved.
        var saved = Enclosed(rows)
            .Where(visit => visit.Row.Saved is not null || visit.Row.Cell("savedas") is null)
            .Select(visit =>
                (Own: visit.Row.Saved ?? (visit.Row.RouteCell.Text, visit.Row.StopCell!.Value.Text), visit.Start)
            )
            .ToArray();
        return saved.Any(visit => visit.Own.Route != (visit.Start.Saved?.Route ?? visit.Start.RouteCell.Text))
            || saved
                .Zip(saved.Skip(1))
                .Any(pair =>
                    pair.First.Start == pair.Second.Start && IsAfter(pair.First.Own.Stop, pair.Second.Own.Stop)
                );

        static bool IsAfter(string one, string other) =>
            Token.TryParse(one, out double first) && Token.TryParse(other, out double second) && first > second;
    }

    /// <summary>Sorting by a column tears most visits from between the start and the end of a route.</summary>
    private static bool WereSorted(PlanRow[] rows)
    {
        int enclosed = 0;
        int sinceStart = 0;
        PlanRow? start = null;
        foreach (PlanRow row in rows)
        {
            if (row.IsVisit)
            {
                sinceStart++;
                continue;
            }
            if (row.IsEnd && start?.RouteCell.Text == row.RouteCell.Text)
                enclosed += sinceStart;
            start = row.IsStart ? row : null;
            sinceStart = 0;
        }
        return 2 * enclosed < rows.Count(row => row.IsVisit);
    }
}
