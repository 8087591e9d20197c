using System.Globalization;
using System.Text;
using Nlns.Formats.Input;
using Nlns.Model;
using Nlns.Plans;

namespace Nlns.Formats.Plans;

/// <summary>A plan as a table with a row for each visit.</summary>
internal static class TablePlan
{
    public static string Write(Instance instance, Plan plan)
    {
        string[] fleetHeadings = instance.IsPlain ? [] : FleetPlanText.TableHeadings;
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
            ])
        );
        foreach (int index in plan.UsedRoutes)
        {
            Timetable timetable = plan.Simulate(index, instance).ToTimetable();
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
                ])
            );
        }

        // Without a byte-order mark, a spreadsheet would garble the names.
        string table = text.ToString();
        return Ascii.IsValid(table) ? table : '\uFEFF' + table;
    }

    /// <summary>From the first of the tables that has a plan's header. Null if none has.</summary>
    public static List<SavedVisit[]>? Read(IEnumerable<Table> tables, List<string> warnings)
    {
        foreach (Table table in tables)
        {
            if (FindHeader(table) is var (row, header))
                return RowOrder.ToRoutes(ToRows(table.Rows().Skip(row + 1), header, table.Delimiter), warnings);
        }
        return null;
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
        PlanRow[] rows = [.. cells.Select(row => new PlanRow(row, header, numerals)).Where(row => !row.IsBreak)];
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
