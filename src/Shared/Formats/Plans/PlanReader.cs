using Nlns.Formats.Input;
using Nlns.Plans.Saved;

namespace Nlns.Formats.Plans;

/// <summary>
/// Tells the layouts of plans apart by content. It reads ours, and other solvers' files of the same layouts.
/// </summary>
internal static class PlanReader
{
    public static Plan Read(string path, Instance instance) => InputException.Naming(path, () =>
        {
            using InputFile file = InputFile.Open(path, instance.Report.GivenEncoding);
            return new Plan(Read(file, instance)) { Source = path };
        });

    public static Plan Read(InputFile file, Instance instance)
    {
        List<string> warnings = [];
        var (saved, cost) = Parse(file, warnings);
        BenchmarkLayout layout = instance.FileDetails.Benchmark;
        Plan plan = PlanMatching.ToPlan(
            instance,
            saved with
            {
                Routes = Array.ConvertAll(saved.Routes, route => WithType(route, layout)),
            }
        );
        return new Plan(plan)
        {
            StatedCost = cost is null ? null : ToStatedCost(cost.Value, layout),
            Warnings = [.. warnings, .. plan.Warnings],
        };
    }

    /// <summary>Where a benchmark numbers its vehicles, route k is that of vehicle k.</summary>
    private static SavedRoute WithType(SavedRoute route, BenchmarkLayout layout)
    {
        if (layout.TypeOfVehicle is not { } types || route.Vehicle.Type is not null)
            return route;
        int type = types[Math.Clamp(route.Vehicle.Route - 1, 0, types.Length - 1)];
        return route with { Vehicle = route.Vehicle with { Type = type + 1 } };
    }

    // A table comes before the .sol layout, since a name in it may hold a line that looks like a route.
    private static (SavedPlan Plan, Token? Cost) Parse(InputFile file, List<string> warnings)
    {
        if (Workbook.Recognises(file))
        {
            using var workbook = new Workbook(file);
            WorkbookPlan.RequireKnownFormat(workbook);
            return (
                TablePlan.Read(workbook.Sheets.OrderBy(sheet => sheet.Sheet != StopSheets.ServedName), warnings)
                    ?? throw new InputException("no sheet has 'route' and 'customer' columns"),
                null
            );
        }
        if (file.Beginning(1) == "{")
            return JsonPlan.Read(file);
        if (TablePlan.Read(Csv.Delimiters.Select(delimiter => Csv.Read(file, delimiter)), warnings) is { } routes)
            return (routes, null);
        if (SolPlan.Recognises(file))
            return SolPlan.Read(file);
        throw new InputException("not a solution: it has no 'Route' lines, and no 'route' and 'customer' columns");
    }

    private static StatedCost ToStatedCost(Token cost, BenchmarkLayout layout)
    {
        if (!Token.TryParse(cost.Text, out double value) || !double.IsFinite(value))
            throw cost.Error($"the cost {Messages.Quote(cost.Text)} is not a number");
        string[] parts = cost.Text.Split('e', 'E');
        int decimals = parts[0].Split('.') is [_, var fraction] ? fraction.Length : 0;
        double exponent = parts.Length > 1 && Token.TryParse(parts[1], out double power) ? power : 0;
        return new StatedCost(value, Math.Pow(10, exponent - decimals), layout.CostFactors);
    }
}
