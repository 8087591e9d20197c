using System.Globalization;
using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;

namespace Nlns.Formats.Tables;

/// <summary>Joins the rows of an order that has one for each article.</summary>
internal sealed class OrderLines
{
    private static readonly HashSet<string> ArticleWords = Words.Set(
        "item items lineitem sku product article artikel material produit articulo producto"
    );
    private static readonly HashSet<string> OrderWords = Words.Set(
        "order auftragsnummer auftragsnr bestellnummer commande pedido ordernummer"
    );

    /// <summary>The rows of one stop agree in these, where they have them.</summary>
    private static readonly Role[] Shared =
    [
        Role.X,
        Role.Y,
        Role.Lat,
        Role.Lon,
        Role.Type,
        Role.Window,
        Role.Opens,
        Role.Closes,
        Role.Shipment,
        Role.Vehicle,
    ];

    private readonly StopTable stops;
    private readonly Grid grid;
    private readonly int[] placeColumns;
    private readonly int[] sharedColumns;
    private readonly bool hasArticles;

    private OrderLines(StopTable stops)
    {
        this.stops = stops;
        grid = stops.Grid;
        placeColumns =
        [
            .. Shared[..4].Select(stops.Columns.Find).OfType<int>().Union(AddressHeadings.Of(grid.Headings)),
        ];
        sharedColumns = [.. Shared.Select(stops.Columns.Find).OfType<int>().Union(placeColumns)];
        hasArticles = grid.Headings.Any(heading => Words.Of(heading.Text).Any(ArticleWords.Contains));
    }

    public static void Join(StopTable stops, InputReport report)
    {
        var lines = new OrderLines(stops);
        if (!lines.hasArticles && !Words.Of(stops.Columns.HeadingOf(Role.Id)).Any(OrderWords.Contains))
            return;

        List<List<GridRow>> orders = lines.Orders();
        int joined = orders.Count(order => order.Count > 1);
        if (joined == 0)
            return;

        stops.Grid.Rows.Clear();
        stops.Grid.Rows.AddRange(orders.Select(lines.Joined));
        report.Notes.Add(
            $"{joined} {(joined == 1 ? "order has" : "orders have")} several rows, "
                + "and each is one stop with the sum of its amounts"
        );
    }

    private List<List<GridRow>> Orders()
    {
        List<List<GridRow>> orders = [];
        Dictionary<string, List<GridRow>> byId = [];
        foreach (GridRow row in grid.Rows)
        {
            string id = row[stops.Columns.Find(Role.Id)].Text;
            List<GridRow>? order = byId.GetValueOrDefault(id)
                ?? (orders.Count > 0 && Continues(row, orders[^1][0]) ? orders[^1] : null);
            if (order is null || !MayJoin(row, order[0]))
            {
                order = [];
                orders.Add(order);
            }

            order.Add(row);
            if (id.Length > 0)
                byId[id] = order;
        }
        return orders;
    }

    /// <summary>A further row of an order may repeat only its name, or nothing at all.</summary>
    private bool Continues(GridRow row, GridRow first)
    {
        int? name = stops.Columns.Find(Role.Name);
        bool hasNoPlace =
            placeColumns.Length > 0
            && placeColumns.All(column => row[column].IsEmpty)
            && placeColumns.Any(column => !first[column].IsEmpty);
        return hasArticles
            && hasNoPlace
            && row[stops.Columns.Find(Role.Id)].IsEmpty
            && (row[name].IsEmpty || row[name].Text == first[name].Text);
    }

    /// <summary>
    /// Without a column of articles, two rows that are the same may be two orders or a slip, and are left as they are.
    /// </summary>
    private bool MayJoin(GridRow row, GridRow first)
    {
        bool agrees = sharedColumns.All(column => row[column].IsEmpty || row[column].Text == first[column].Text);
        bool namesAgree =
            placeColumns.Length > 0
            || row[stops.Columns.Find(Role.Name)].Text == first[stops.Columns.Find(Role.Name)].Text;
        bool deliversAndCollects =
            stops.Columns.Find(Role.Pickup) is { } pickup
            && row[pickup].Text != first[pickup].Text
            && CellWords.Truth(row[pickup]) is not null
            && !row[pickup].IsNumber;
        return agrees
            && namesAgree
            && !deliversAndCollects
            && (
                hasArticles || !row.Cells.Select(cell => cell.Text).SequenceEqual(first.Cells.Select(cell => cell.Text))
            );
    }

    private GridRow Joined(List<GridRow> order)
    {
        GridRow first = order[0];
        foreach (int column in order.Count == 1 ? [] : grid.Columns)
        {
            Token[] cells = [.. order.Select(row => row[column]).Where(cell => !cell.IsEmpty)];
            string[] texts = [.. cells.Select(cell => cell.Text).Distinct()];
            if (cells.Length == 0)
                continue;

            if (IsSummed(column, texts))
            {
                first.Set(
                    column,
                    cells
                        .Sum(cell => grid.Numerals.Plain(cell).Amount("the amount"))
                        .ToString(CultureInfo.InvariantCulture),
                    isNumber: true
                );
            }
            else if (stops.UsedColumns.Contains(column) && column != stops.Columns.Find(Role.Skills))
            {
                first.Cells[column] = cells[0];
            }
            else
            {
                first.Set(column, string.Join("; ", texts));
            }
        }
        return first;
    }

    /// <summary>The total of an order may stand on each of its rows.</summary>
    private bool IsSummed(int column, string[] texts)
    {
        List<string> words = Words.Of(grid.Headings[column].Text);
        bool isOfTheOrder =
            texts.Length == 1
            && words.Any(word => word is "total" or "order")
            && !words.Any(word => word is "qty" or "quantity");
        return stops.AmountColumns.Contains(column)
            && !isOfTheOrder
            && texts.All(text => CellUnits.Split(text) is not null);
    }
}
