using System.Globalization;
using System.Text;
using Nlns.Formats.Input;
using Nlns.Model;
using Nlns.Plans.Saved;

namespace Nlns.Formats.Plans;

/// <summary>A plan as a table with a row for each visit.</summary>
internal static class TablePlan
{
    public static string Write(Instance instance, Plan plan)
    {
        string[] fleetHeadings = instance.IsPlain ? [] : FleetPlanText.TableHeadings;
        var further = FurtherColumns(instance, plan).ToArray();
        var text = new StringBuilder(
            Csv.Row([
                "route",
                "stop",
                "customer",
                "name",
                "quantity",
                "id",
                "route_length",
                "route_load",
                .. fleetHeadings,
                .. IfOfKinds(instance, "activity", "shipment"),
                .. further.Select(column => column.Heading),
            ])
        );
        foreach (int index in plan.UsedRoutes)
        {
            Timetable timetable = instance.IsPlain
                ? plan.Simulate(index, instance).ToTimetable()
                : plan.TimetableOf(index);
            string[] totals = [Costs.Format(timetable.Distance), Number(plan.Quantities[index].Sum())];
            foreach (
                var (activity, number) in StopNumbers.Of(timetable.Activities).Where(row => !row.Activity.IsStartOrEnd)
            )
            {
                string stop = number is null ? activity.KindName : Costs.Format(number.Value);
                string[] customer = activity.Number is { } own
                    ? CustomerCells(instance, own, activity.Quantity)
                    : ["", activity.Break!.Name ?? "", "", ""];
                string[] times = instance.IsPlain
                    ? []
                    : FleetPlanText.TableCells(instance.Fleet, plan, index, activity);
                text.Append(
                    Csv.Row([
                        $"{plan.RouteNumbers[index]}",
                        stop,
                        .. customer,
                        .. totals,
                        .. times,
                        .. IfOfKinds(instance, activity.KindName, ShipmentOf(instance, activity.Number)),
                        .. further.Select(column => column.Cell(index, activity)),
                    ])
                );
            }
        }
        foreach (LeftOutStop stop in plan.LeftOut)
        {
            string[] customer = CustomerCells(instance, stop.Customer, instance.WholeDemand(stop.Customer));
            IEnumerable<string> blanks = Enumerable.Repeat("", fleetHeadings.Length - 1);
            text.Append(
                Csv.Row([
                    "",
                    "",
                    .. customer,
                    "",
                    "",
                    .. blanks,
                    stop.Explanation,
                    .. IfOfKinds(instance, "", ShipmentOf(instance, stop.Customer)),
                    .. further.Select(_ => ""),
                ])
            );
        }

        // Without a byte-order mark, a spreadsheet would garble the names.
        string table = text.ToString();
        return Ascii.IsValid(table) ? table : '\uFEFF' + table;
    }

    /// <summary>From the first of the tables that has a plan's header. Null if none has.</summary>
    public static SavedPlan? Read(IEnumerable<Table> tables, List<string> warnings)
    {
        foreach (Table table in tables)
        {
            if (FindHeader(table) is var (row, header))
                return RowOrder.ToPlan(ToRows(table.Rows().Skip(row + 1), header, table.Delimiter), warnings);
        }
        return null;
    }

    /// <summary>Returns the columns that only some plans have.</summary>
    private static IEnumerable<(string Heading, Func<int, RouteActivity, string> Cell)> FurtherColumns(
        Instance instance,
        Plan plan
    )
    {
        if (instance.IsPlain)
            yield break;
        if (
            plan.UsedRoutes.Any(route =>
                instance.Fleet.Types[plan.Vehicles[route]].Name is { } type && type != plan.VehicleNames[route]
            )
        )
        {
            yield return ("vehicle_name", (route, _) => plan.VehicleNames[route]);
        }
        if (instance.Fleet.HasSoftWindows || plan.Now is not null)
            yield return ("late", (_, activity) => Costs.Format(Math.Round(activity.Lateness, 2)));
        if (plan.Now is null)
            yield break;

        yield return (TimeRecord.StatusHeading, (_, activity) => activity.Status);
        yield return ("saved_times", (_, activity) => TimeRecord.Of(activity, plan.Now));
        yield return ("saved_departure", (route, _) => TimeRecord.Of(plan.TimetableOf(route).Activities[0], plan.Now));
        yield return ("saved_return", (route, _) => TimeRecord.Of(plan.TimetableOf(route).Activities[^1], plan.Now));
    }

    private static string[] IfOfKinds(Instance instance, params string[] cells) =>
        !instance.IsPlain && instance.Fleet.HasKindsOfActivity ? cells : [];

    private static string ShipmentOf(Instance instance, int? number) =>
        number is null || instance.IsPlain ? "" : instance.Fleet.Stops[instance.NodeOf(number.Value)].Shipment ?? "";

    private static string[] CustomerCells(Instance instance, int number, decimal quantity)
    {
        int node = instance.NodeOf(number);
        return [$"{number}", instance.Names?[node] ?? "", Number(quantity), instance.Ids?[node] ?? ""];
    }

    private static string Number(decimal amount) => amount.ToString(CultureInfo.InvariantCulture);

    private static (int Row, string[] Keys)? FindHeader(Table table)
    {
        try
        {
            foreach (var (row, cells) in table.PossibleHeaders())
            {
                string[] keys = Array.ConvertAll(cells, cell => Words.Key(cell.Text));
                if (keys.Contains("route") && keys.Any(key => key is "customer" or "id" or "name"))
                    return (row, keys);
            }
        }
        catch (InputException) when (table.Sheet is null)
        {
            // Under the wrong delimiter, or in another layout, a quote may seem open.
        }
        return null;
    }

    private static PlanRow[] ToRows(IEnumerable<Token[]> cells, string[] header, char delimiter)
    {
        var numerals = new Numerals(delimiter);
        PlanRow[] rows = [.. cells.Select(row => new PlanRow(row, header, numerals))];
        foreach (PlanRow row in rows)
        {
            if (row.StopCell is { IsTyped: false } stop)
                numerals.Learn(stop.Text);
            if (row.Cell("quantity") is { IsTyped: false } quantity)
                numerals.Learn(quantity.Text);
        }
        return rows;
    }
}
