using System.Globalization;
using System.Text;
using Nlns.Formats.Input;
using Nlns.Problem;

namespace Nlns.Formats.Plans;

/// <summary>A plan as a table with a row for each visit.</summary>
internal static class TablePlan
{
    private const int MostTitleRows = 30;

    public static string Write(Instance instance, Plan plan)
    {
        string[] fleetHeadings = instance.Fleet is null ? [] : FleetPlanText.TableHeadings;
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
            ])
        );
        foreach (var (index, route) in plan.Routes.Index())
        {
            string[] totals = [Costs.Format(plan.LengthOf(index, instance)), Number(plan.Quantities[index].Sum())];
            foreach (var (stop, number) in route.Index())
            {
                string[] customer = CustomerCells(instance, number, plan.Quantities[index][stop]);
                string[] times = instance.Fleet is { } fleet ? FleetPlanText.TableCells(fleet, plan, index, stop) : [];
                text.Append(Csv.Row([$"{index + 1}", $"{stop + 1}", .. customer, .. totals, .. times]));
            }
        }
        foreach (LeftOutStop stop in plan.LeftOut)
        {
            string[] customer = CustomerCells(instance, stop.Customer, instance.WholeDemand(stop.Customer));
            IEnumerable<string> blanks = Enumerable.Repeat("", fleetHeadings.Length - 1);
            text.Append(Csv.Row(["", "", .. customer, "", "", .. blanks, stop.ReasonText]));
        }

        // Without a byte-order mark, a spreadsheet would garble the names.
        string table = text.ToString();
        return Ascii.IsValid(table) ? table : '\uFEFF' + table;
    }

    /// <summary>From the first of the tables that has a plan's header. Null if none has.</summary>
    public static List<SavedVisit[]>? Read(IEnumerable<Table> tables)
    {
        foreach (Table table in tables)
        {
            if (FindHeader(table) is var (row, header))
                return Read([.. table.Rows().Skip(row + 1)], header, table.Delimiter);
        }
        return null;
    }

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
            foreach (var (row, cells) in table.Rows().Take(MostTitleRows).Index())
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

    private static List<SavedVisit[]> Read(Token[][] rows, string[] header, char delimiter)
    {
        var numerals = new Numerals(delimiter);
        foreach (Token[] row in rows)
        {
            if (Cell(row, "quantity") is { IsTyped: false } quantity)
                numerals.Learn(quantity.Text);
        }
        IEnumerable<IEnumerable<Token[]>> routes = rows.Where(row => !IsLeftOut(row)).GroupBy(RouteOf);
        return [.. routes.Select(route => route.OrderBy(StopOf).Select(VisitOf).ToArray())];

        bool IsLeftOut(Token[] row) => Cell(row, "leftout") is { IsEmpty: false } && Cell(row, "route")!.Value.IsEmpty;

        long RouteOf(Token[] row) => Cell(row, "route")!.Value.Whole("the route");

        double? StopOf(Token[] row) => Cell(row, "stop") is { } stop ? numerals.Plain(stop).Real("the stop") : null;

        SavedVisit VisitOf(Token[] row)
        {
            string id = Cell(row, "id")?.Text ?? "";
            string name = Cell(row, "name")?.Text ?? "";
            Token number = Cell(row, "customer") ?? row[0] with { Text = "" };
            bool lacksNumber = number.IsEmpty && id.Length + name.Length > 0;
            decimal? quantity = Cell(row, "quantity") is { IsEmpty: false } cell
                ? numerals.Plain(cell).Amount("the quantity")
                : null;
            return new SavedVisit(
                lacksNumber ? null : int.CreateSaturating(number.Whole("the customer")),
                quantity,
                id,
                name
            )
            {
                Vehicle = new SavedVehicle(
                    RouteOf(row),
                    Cell(row, "vehicletype") is { IsEmpty: false } type ? type.Whole("the vehicle's type") : null,
                    Cell(row, "vehicle")?.Text
                ),
            };
        }

        // Null if there is no such column.
        Token? Cell(Token[] row, string key)
        {
            int column = Array.IndexOf(header, key);
            if (column < 0)
                return null;
            return column < row.Length ? row[column] : new Token(row[0].Line, "");
        }
    }
}
