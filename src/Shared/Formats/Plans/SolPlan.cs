using System.Globalization;
using System.Text.RegularExpressions;
using Nlns.Formats.Input;
using Nlns.Model;
using Nlns.Plans.Saved;

namespace Nlns.Formats.Plans;

/// <summary>
/// A plan in CVRPLIB's layout, or under split delivery in that of DIMACS, which has quantities. For a planner's own
/// stops, comments under each route give their names, their ids and the totals. A benchmark's plan has none, since
/// other programs check it.
/// </summary>
internal static partial class SolPlan
{
    private const string Between = " > ";
    private const string NumbersMark = "; customers ";
    private const string IdsMark = "; ids ";

    public static string Write(Instance instance, Plan plan)
    {
        List<string> lines = [];
        int number = 1;
        foreach (int? route in RoutesByVehicle(instance, plan))
        {
            string visits = route is null ? "" : string.Concat(plan.Routes[route.Value].Select(visit => $" {visit}"));
            long label =
                route is null || instance.FileDetails.Benchmark.TypeOfVehicle is not null
                    ? number
                    : plan.RouteNumbers[route.Value];
            lines.Add(
                instance.Split
                    ? DimacsLine(instance, plan, route!.Value)
                    : $"Route {instance.FileDetails.Benchmark.RouteMark}{label}:{visits}"
            );
            if (route is not null)
                lines.AddRange(Comments(instance, plan, route.Value).Select(comment => $"# {comment}"));
            number++;
        }
        if (instance.FileDetails.IsPlannersOwn)
        {
            lines.AddRange(plan.LeftOut.Select(stop => $"# left out: {FleetPlanText.Describe(instance, stop)}"));
            lines.AddRange(plan.Changes.Select(change => $"# change: {change}"));
            lines.AddRange(plan.Moved?.Select(stop => $"# moved: {stop.Describe(instance)}") ?? []);
        }

        double factor = instance.FileDetails.Benchmark.CostFactors[0];
        lines.Add($"{(instance.Split ? "" : "Cost ")}{Costs.Format(factor * plan.Cost)}");
        return string.Concat(lines.Select(line => line + "\n"));
    }

    private static string Totals(Plan plan, int route)
    {
        string length = Costs.Format(plan.LengthOf(route));
        return string.Create(CultureInfo.InvariantCulture, $"length {length}, load {plan.Quantities[route].Sum()}");
    }

    public static bool Recognises(InputFile file) => file.Lines().Any(line => RouteLine().IsMatch(line.Text));

    public static (SavedPlan Plan, Token? Cost) Read(InputFile file)
    {
        List<SavedRoute> routes = [];
        List<SolTimetable> timetables = [];
        Token? cost = null;
        string? namesComment = null;
        foreach (Token line in file.Lines(withComments: true))
        {
            if (RouteLine().Match(line.Text) is { Success: true } route)
            {
                var vehicle = new SavedVehicle(new Token(line.Line, route.Groups[1].Value).Whole("the route"));
                routes.Add(
                    new SavedRoute(
                        vehicle,
                        [.. Visit().Matches(line.Text, route.Length).Select(visit => ToVisit(visit, line.Line))]
                    )
                );
                timetables.Add(new SolTimetable());
                namesComment = null;
            }
            else if (routes.Count > 0 && VehicleLine().Match(line.Text) is { Success: true } vehicle)
            {
                long type = new Token(line.Line, vehicle.Groups[1].Value).Whole("the vehicle's type");
                routes[^1] = routes[^1] with
                {
                    Vehicle = routes[^1].Vehicle with { Type = type, Name = vehicle.Groups[2].Value },
                };
            }
            else if (line.Text.StartsWith('#'))
            {
                // Only the totals mark the comments as ours.
                bool isTotals = routes.Count > 0 && TotalsLine().IsMatch(line.Text);
                if (isTotals)
                    timetables[^1].IsCurrent = TryAddLabels(routes[^1].Visits, namesComment, line.Text);
                timetables.LastOrDefault()?.Read(line.Text);
                namesComment = line.Text[1..];
            }
            else if (CostLine().Match(line.Text) is { Success: true } stated)
            {
                cost = line with { Text = stated.Groups[1].Value };
            }
            else if (line.Text.StartsWith("route", StringComparison.OrdinalIgnoreCase))
            {
                throw line.Error("a route needs a number and a colon");
            }
            else if (routes.Count > 0 && line.IsNumber)
            {
                cost ??= line;
            }
        }
        return (
            new SavedPlan([.. routes.Zip(timetables, (route, timetable) => timetable.AddTo(route))])
            {
                Now = timetables.Max(timetable => timetable.Now),
            },
            cost
        );
    }

    /// <summary>
    /// Where a benchmark numbers its vehicles, route k is vehicle k's, and null stands for an idle one.
    /// </summary>
    private static IEnumerable<int?> RoutesByVehicle(Instance instance, Plan plan)
    {
        IEnumerable<int?> routes = Enumerable.Range(0, plan.Routes.Count).Select(route => (int?)route);
        if (instance.FileDetails.Benchmark.TypeOfVehicle is not { } types)
            return instance.IsPlain ? routes : routes.DefaultIfEmpty();

        List<int?> waiting = [.. routes.Where(route => plan.Routes[route!.Value].Count > 0)];
        List<int?> byVehicle = [];
        foreach (int type in types)
        {
            int? route = waiting.Find(route => plan.Vehicles[route!.Value] == type);
            waiting.Remove(route);
            byVehicle.Add(route);
        }
        return [.. byVehicle, .. waiting];
    }

    private static List<string> Comments(Instance instance, Plan plan, int index)
    {
        IReadOnlyList<int> route = plan.Routes[index];
        List<string> comments = [];
        if (instance.FileDetails.IsPlannersOwn)
        {
            if (instance.Names is not null)
                comments.Add(Labels(instance.Names));
            string numbers = instance.Names is null ? "" : NumbersMark + string.Join(' ', route);
            string ids = instance.Ids is null ? "" : IdsMark + Labels(instance.Ids);
            comments.Add(Totals(plan, index) + numbers + ids);
        }
        bool namesVehicles =
            instance.FileDetails.IsPlannersOwn
            || (instance.Fleet.Types.Length > 1 && instance.FileDetails.Benchmark.TypeOfVehicle is null);
        if (!instance.IsPlain && namesVehicles)
            comments.AddRange(FleetPlanText.TimetableLines(instance, plan, index));
        return comments;

        string Labels(string[] labels) =>
            string.Join(Between, route.Select(number => Messages.Printable(labels[instance.NodeOf(number)])));
    }

    private static string DimacsLine(Instance instance, Plan plan, int index)
    {
        IEnumerable<string> visits = plan.Routes[index]
            .Zip(plan.Quantities[index], (number, quantity) => FormattableString.Invariant($"{number} ( {quantity} )"));
        string depot = $"{instance.DepotNumber}";
        return $"Route {plan.RouteNumbers[index]}: {string.Join(" - ", [depot, .. visits, depot])}";
    }

    private static SavedVisit ToVisit(Match visit, int line)
    {
        int number = int.CreateSaturating(new Token(line, visit.Groups[1].Value).Whole("the customer"));
        Group quantity = visit.Groups[2];
        return new SavedVisit(
            number,
            quantity.Success ? new Token(line, quantity.Value.Trim()).Amount("the quantity") : null
        );
    }

    /// <summary>Returns false if the route has been edited since its comments were written.</summary>
    private static bool TryAddLabels(SavedVisit[] route, string? namesText, string totalsText)
    {
        bool listsDepot = route is [{ Quantity: null }, { Quantity: not null }, ..];
        Span<SavedVisit> visits = listsDepot ? route.AsSpan(1..^1) : route;

        string[] parts = totalsText.Split(IdsMark, 2);
        string numbers = string.Join(' ', visits.ToArray().Select(visit => visit.Number));
        if (!parts[0].EndsWith(NumbersMark + numbers, StringComparison.Ordinal))
            return !parts[0].Contains(NumbersMark, StringComparison.Ordinal);
        string[] names = namesText?.Split(Between, StringSplitOptions.TrimEntries) ?? [];
        string[] ids = parts.ElementAtOrDefault(1)?.Split(Between, StringSplitOptions.TrimEntries) ?? [];
        for (int stop = 0; stop < visits.Length; stop++)
        {
            if (names.Length == visits.Length)
                visits[stop] = visits[stop] with { Name = names[stop] };
            if (ids.Length == visits.Length)
                visits[stop] = visits[stop] with { Id = ids[stop] };
        }
        return true;
    }

    [GeneratedRegex(@"^route\s*#?\s*(\d+)\s*:", RegexOptions.IgnoreCase)]
    private static partial Regex RouteLine();

    [GeneratedRegex("^# vehicle type ([0-9]+)(?:: (.*))?$")]
    private static partial Regex VehicleLine();

    [GeneratedRegex(@"^# length \S+, load ")]
    private static partial Regex TotalsLine();

    [GeneratedRegex(@"^cost\s*:?\s*(\S+)$", RegexOptions.IgnoreCase)]
    private static partial Regex CostLine();

    /// <summary>
    /// A number and perhaps a quantity in brackets. A dash between visits is no sign, but one before a word is.
    /// </summary>
    [GeneratedRegex(@"((?:(?<=\s)-)?[^\s(-]+)\s*(?:\(([^()]*)\))?")]
    private static partial Regex Visit();
}
