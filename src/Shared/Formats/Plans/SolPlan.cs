using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Nlns.Formats.Input;
using Nlns.Problem;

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

    public static bool HasComments(Instance instance) => instance.Report.Columns.Count > 0;

    public static string Write(Instance instance, Plan plan)
    {
        var text = new StringBuilder();
        foreach (var (index, route) in plan.Routes.Index())
        {
            text.Append(
                    instance.Split
                        ? DimacsLine(instance, plan, index)
                        : $"Route #{index + 1}: {string.Join(' ', route)}"
                )
                .Append('\n');
            if (!HasComments(instance))
                continue;
            if (instance.Names is not null)
                text.Append("# ").Append(Labels(instance.Names, route)).Append('\n');
            string numbers = instance.Names is null ? "" : NumbersMark + string.Join(' ', route);
            string ids = instance.Ids is null ? "" : IdsMark + Labels(instance.Ids, route);
            text.Append("# ").Append(Totals(instance, plan, index)).Append(numbers).Append(ids).Append('\n');
        }
        return text.Append(instance.Split ? "" : "Cost ").Append(Costs.Format(plan.Cost)).Append('\n').ToString();

        string Labels(string[] labels, IReadOnlyList<int> route) =>
            string.Join(Between, route.Select(number => Messages.Printable(labels[instance.NodeOf(number)])));
    }

    public static string Totals(Instance instance, Plan plan, int route)
    {
        string length = Costs.Format(Checker.Length(instance, plan.Routes[route]));
        return string.Create(CultureInfo.InvariantCulture, $"length {length}, load {plan.Quantities[route].Sum()}");
    }

    public static bool Recognises(InputFile file) => file.Lines().Any(line => RouteLine().IsMatch(line.Text));

    public static (List<SavedVisit[]> Routes, Token? Cost) Read(InputFile file)
    {
        List<SavedVisit[]> routes = [];
        Token? cost = null;
        string? namesComment = null;
        foreach (Token line in file.Lines(withComments: true))
        {
            if (RouteLine().Match(line.Text) is { Success: true } route)
            {
                routes.Add([.. Visit().Matches(line.Text, route.Length).Select(visit => ToVisit(visit, line.Line))]);
                namesComment = null;
            }
            else if (line.Text.StartsWith('#'))
            {
                // Only the totals mark the comments as ours.
                bool isTotals = routes.Count > 0 && TotalsLine().IsMatch(line.Text);
                if (isTotals)
                    AddLabels(routes[^1], namesComment, line.Text);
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
        return (routes, cost);
    }

    private static string DimacsLine(Instance instance, Plan plan, int index)
    {
        IEnumerable<string> visits = plan.Routes[index]
            .Zip(plan.Quantities[index], (number, quantity) => FormattableString.Invariant($"{number} ( {quantity} )"));
        string depot = $"{instance.DepotNumber}";
        return $"Route {index + 1}: {string.Join(" - ", [depot, .. visits, depot])}";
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

    private static void AddLabels(SavedVisit[] route, string? namesText, string totalsText)
    {
        bool listsDepot = route is [{ Quantity: null }, { Quantity: not null }, ..];
        Span<SavedVisit> visits = listsDepot ? route.AsSpan(1..^1) : route;

        // A route that has been edited since goes by its numbers.
        string[] parts = totalsText.Split(IdsMark, 2);
        string numbers = string.Join(' ', visits.ToArray().Select(visit => visit.Number));
        if (!parts[0].EndsWith(NumbersMark + numbers, StringComparison.Ordinal))
            return;
        string[] names = namesText?.Split(Between, StringSplitOptions.TrimEntries) ?? [];
        string[] ids = parts.ElementAtOrDefault(1)?.Split(Between, StringSplitOptions.TrimEntries) ?? [];
        for (int stop = 0; stop < visits.Length; stop++)
        {
            if (names.Length == visits.Length)
                visits[stop] = visits[stop] with { Name = names[stop] };
            if (ids.Length == visits.Length)
                visits[stop] = visits[stop] with { Id = ids[stop] };
        }
    }

    [GeneratedRegex(@"^route\s*#?\s*\d+\s*:", RegexOptions.IgnoreCase)]
    private static partial Regex RouteLine();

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
