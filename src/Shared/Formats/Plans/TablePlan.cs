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
        var text = new StringBuilder(
            Csv.Row("route", "stop", "customer", "name", "quantity", "id", "route_length", "route_load")
        );
        foreach (var (index, route) in plan.Routes.Index())
        {
            string length = Costs.Format(Checker.Length(instance, route));
            string load = Number(plan.Quantities[index].Sum());
            foreach (var (stop, number) in route.Index())
            {
                int node = instance.NodeOf(number);
                string quantity = Number(plan.Quantities[index][stop]);
                text.Append(
                    Csv.Row(
                        $"{index + 1}",
                        $"{stop + 1}",
                        $"{number}",
                        instance.Names?[node] ?? "",
                        quantity,
                        instance.Ids?[node] ?? "",
                        length,
                        load
                    )
                );
            }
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
        IEnumerable<IEnumerable<Token[]>> routes = rows.GroupBy(row => Cell(row, "route")!.Value.Whole("the route"));
        return [.. routes.Select(route => route.OrderBy(StopOf).Select(VisitOf).ToArray())];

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
            );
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
