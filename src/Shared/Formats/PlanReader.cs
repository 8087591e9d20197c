using System.Text.Json;
using System.Text.RegularExpressions;
using Nlns.Problem;

namespace Nlns.Formats;

/// <summary>A plan as a file gives it, unchecked.</summary>
/// <param name="Plan">Its cost is the stated one, or NaN.</param>
/// <param name="CostPrecision">The worth of the stated cost's last digit.</param>
internal sealed record StatedPlan(Plan Plan, double CostPrecision)
{
    /// <summary>The checker's verdict, with a stated cost that is wrong as one more fault.</summary>
    public Checker.Verdict Check(Instance instance)
    {
        Checker.Verdict verdict = Checker.Check(instance, Plan);
        return Math.Abs(Plan.Cost - verdict.Cost) >= Math.Max(CostPrecision, 1e-9 * verdict.Cost)
            ? verdict with { Faults = [.. verdict.Faults, $"the file states a cost of {Plan.Cost}, but its routes cost {PlanWriter.Cost(verdict.Cost)}"] } : verdict;
    }
}

/// <summary>Reads what <see cref="PlanWriter"/> writes, and other solvers' files of the same layouts.</summary>
internal static partial class PlanReader
{
    private readonly record struct Visit(Line Customer, Line? Quantity);

    public static StatedPlan Read(string path, Instance instance) => InputException.Naming(path, () => Parse(Files.ReadText(path), instance));

    /// <summary>A plan to start from. Its stated cost does not matter, since the distances may have changed.</summary>
    public static Plan ReadFeasible(string path, Instance instance) => Read(path, instance).Plan is var plan && Checker.Check(instance, plan).Faults is [var fault, ..]
        ? throw new InputException($"{path}: the plan is not feasible: {fault}") : plan;

    public static StatedPlan Parse(string text, Instance instance)
    {
        var (routes, cost) = text.AsSpan().TrimStart().StartsWith('{') ? FromJson(text) : Text.Lines(text).Any(line => RouteLine().IsMatch(line.Text)) ? FromSol(text) : (FromTable(text), null);
        Visit[][] visits = [.. routes.Select(route => WithoutDepot(route, instance))];
        var plan = new Plan([.. visits.Select(route => Array.ConvertAll(route, NumberOf))],
            [.. visits.Select(route => Array.ConvertAll(route, visit => visit.Quantity?.Amount("the quantity") ?? DemandOf(NumberOf(visit), instance)))],
            cost is { IsNumber: true } ? double.Parse(cost.Value.Text, System.Globalization.CultureInfo.InvariantCulture) : cost?.Real("the cost") ?? double.NaN);
        return new(plan, Math.Pow(10, -(cost?.Text.Split('.') is [_, var fraction] ? fraction.Length : 0)));
    }

    private static int NumberOf(Visit visit) => int.CreateSaturating(visit.Customer.Whole("the customer"));

    private static decimal DemandOf(int number, Instance instance) => number >= 0 && number < instance.NodeCount ? instance.Cargo.Amount(instance.Cargo.Demands[instance.NodeOf(number)]) : 0;

    private static Visit[] WithoutDepot(Visit[] route, Instance instance) =>
        route is [var first, .. var inner, var last] && NumberOf(first) == NumberOf(last) && NumberOf(first) == instance.DepotNumber ? inner : route;

    private static (List<Visit[]>, Line? Cost) FromSol(string text)
    {
        List<Visit[]> routes = [];
        Line? cost = null;
        foreach (Line line in Text.Lines(text))
        {
            if (RouteLine().Match(line.Text) is { Success: true } route)
            {
                routes.Add([.. VisitWords().Matches(line.Text, route.Length).Select(visit =>
                    new Visit(line with { Text = visit.Groups[1].Value }, visit.Groups[2].Success ? line with { Text = visit.Groups[2].Value.Trim() } : null))]);
            }
            else if (CostLine().Match(line.Text) is { Success: true } stated) cost = line with { Text = stated.Groups[1].Value };
            else if (line.Text.StartsWith("route", StringComparison.OrdinalIgnoreCase)) throw line.Error("a route needs a number and a colon");
            else if (routes.Count > 0 && line.IsNumber) cost ??= line;
        }
        return (routes, cost);
    }

    private static (List<Visit[]>, Line? Cost) FromJson(string text)
    {
        var json = new JsonText(text);
        Dictionary<string, JsonElement> fields = json.Fields(json.Root, "the plan").ToDictionary(field => field.Name, field => field.Value);
        if (fields.TryGetValue("format", out JsonElement format) && json.Cell(format).Whole("the format") > PlanWriter.FormatVersion)
            throw new InputException($"its format {format} is newer than this program's {PlanWriter.FormatVersion}; update Nlns");
        Line[][] routes = Rows("routes") ?? throw new InputException("there are no 'routes'");
        Line[][]? quantities = Rows("quantities");
        if (quantities?.Select(row => row.Length).SequenceEqual(routes.Select(row => row.Length)) == false) throw new InputException("'quantities' and 'routes' differ in shape");
        return ([.. routes.Select((route, index) => route.Select((customer, stop) => new Visit(customer, quantities?[index][stop])).ToArray())],
            fields.TryGetValue("cost", out JsonElement cost) ? json.Cell(cost) : null);

        Line[][]? Rows(string name) => fields.TryGetValue(name, out JsonElement rows) ? [.. json.Items(rows, name).Select(row => Array.ConvertAll(json.Items(row, $"each of the {name}"), json.Cell))] : null;
    }

    private static List<Visit[]> FromTable(string text)
    {
        foreach (char delimiter in Csv.Delimiters)
        {
            Line[][] rows = [.. Csv.Rows(text, delimiter).SkipWhile(row => !row.Any(cell => Columns.Key(cell.Text) == "customer"))];
            List<string> header = [.. rows.FirstOrDefault([]).Select(cell => Columns.Key(cell.Text))];
            if (!header.Contains("route")) continue;
            var numerals = new Numerals(rows.Skip(1).Select(row => Cell(row, "quantity")).OfType<Line>(), delimiter);
            return [.. rows.Skip(1).GroupBy(row => Cell(row, "route")!.Value.Whole("the route")).Select(route => route.OrderBy(row => Cell(row, "stop")?.Real("the stop")).ToArray())
                .Select(route => Array.ConvertAll(route, row => new Visit(Cell(row, "customer")!.Value, Cell(row, "quantity") is { } quantity ? numerals.Plain(quantity) : null)))];

            Line? Cell(Line[] row, string name) => header.IndexOf(name) is >= 0 and var column ? column < row.Length ? row[column] : row[0] with { Text = "" } : null;
        }
        throw new InputException("not a solution: it has no 'Route' lines, and no 'route' and 'customer' columns");
    }

    [GeneratedRegex(@"^route\s*#?\s*\d+\s*:", RegexOptions.IgnoreCase)]
    private static partial Regex RouteLine();

    [GeneratedRegex(@"^cost\s*:?\s*(\S+)$", RegexOptions.IgnoreCase)]
    private static partial Regex CostLine();

    // A dash between visits is a separator; one that starts a word is a sign.
    [GeneratedRegex(@"((?:(?<=\s)-)?[^\s(-]+)\s*(?:\(([^()]*)\))?")]
    private static partial Regex VisitWords();
}
