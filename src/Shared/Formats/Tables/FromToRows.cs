using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;

namespace Nlns.Formats.Tables;

/// <summary>
/// Turns a table whose rows have a from and a to place into one with a row for each half of a shipment.
/// </summary>
internal sealed class FromToRows
{
    private static readonly HashSet<string> PickupWords = Words.Set("pickup collection collect origin sender abholung");
    private static readonly HashSet<string> DeliveryWords = Words.Set(
        "delivery deliver destination dest dropoff drop recipient lieferung"
    );

    private readonly Token[] original;

    /// <summary>For each new column, the old ones that fill it for the pickup and for the delivery.</summary>
    private readonly List<Column> columns = [];

    private FromToRows(Token[] headings, List<GridRow> rows)
    {
        original = headings;
        foreach (var (index, heading) in headings.Index())
        {
            var (side, rest) = Split(heading.Text);
            bool holdsNames = rest.Length == 0 && rows.All(row => IsName(row[index]));
            rest = holdsNames ? "name" : rest;
            Add(
                index,
                rest.Length == 0 ? Side.Both : side,
                side == Side.Both || rest.Length == 0 ? heading.Text : rest
            );
        }
    }

    private enum Side
    {
        Both,
        From,
        To,
    }

    /// <summary>
    /// The merged columns, each with the headings that it came from, and then the shipment and the type.
    /// </summary>
    public Token[] Headings =>
        [
            .. columns
                .Select(HeadingOf)
                .Append(Grid.Added("shipment"))
                .Append(Grid.Added("type"))
                .Select(text => original[0] with { Text = text }),
        ];

    /// <summary>Whether a header has coordinates for both ends of a shipment.</summary>
    public static bool Heads(Token[] headings)
    {
        (Side Side, Role? Role)[] parts =
        [
            .. headings
                .Select(heading => Split(heading.Text))
                .Select(part => (part.Side, Columns.Headings.Match(part.Remainder)?.Role)),
        ];
        return HasBoth(Role.Lat) && HasBoth(Role.Lon) || HasBoth(Role.X) && HasBoth(Role.Y);

        bool HasBoth(Role role) => parts.Contains((Side.From, role)) && parts.Contains((Side.To, role));
    }

    public static Grid Expand(Grid grid)
    {
        var table = new FromToRows([.. grid.Headings], grid.Rows);
        return grid.Recast(table.Headings, grid.Rows.SelectMany(table.StopsOf), column =>
            table.columns.FindIndex(own => own.Sources.ContainsValue(column))
        );
    }

    /// <summary>The table's own column of types or shipments must not pass for the new one.</summary>
    private static string HeadingOf(Column column) =>
        Words.Key(column.Heading) is "shipment" or "type" ? $"input {column.Heading}" : column.Heading;

    private static bool IsName(Token cell) => !WindowCells.IsMoment(cell.Text, needsClock: false);

    /// <summary>Returns the end of the shipment that a heading is about, and what else it says.</summary>
    private static (Side Side, string Remainder) Split(string heading)
    {
        List<string> words =
        [
            .. string.Join(' ', Words.Of(heading))
                .Replace("pick up", "pickup")
                .Replace("drop off", "dropoff")
                .Split(' '),
        ];
        int mark = words.FindIndex(word => PickupWords.Contains(word) || DeliveryWords.Contains(word));

        // In "Time from" and "Window to", these words are the ends of a window.
        bool isWindow = words.Count > 1 && Columns.Headings.Match(heading)?.Role is Role.Opens or Role.Closes;
        if (mark < 0 && !isWindow)
            mark = words.FindIndex(word => word is "from" or "to");
        if (mark < 0)
            return (Side.Both, heading);
        Side side = PickupWords.Contains(words[mark]) || words[mark] == "from" ? Side.From : Side.To;
        words.RemoveAt(mark);
        return (side, string.Join(' ', words));
    }

    private void Add(int index, Side side, string name)
    {
        Role? role = Columns.Headings.Match(name)?.Role;

        // The ends of a shipment may have different words for one thing, as in "lat" and "latitude".
        string key = role is Role.Lat or Role.Lon or Role.X or Role.Y or Role.Service ? $"{role}" : Words.Key(name);
        Column? column = columns.Find(other => other.Key == key && !other.Sources.ContainsKey(side));
        if (column is null)
        {
            column = new Column(key, name, role);
            columns.Add(column);
        }
        column.Sources[side] = index;
        column.OwnHeadings.Add(original[index].Text);
    }

    private IEnumerable<Token[]> StopsOf(GridRow row)
    {
        Side[] sides = Array.FindAll([Side.From, Side.To], side => HasPlace(row, side));
        int line = row[0].Line;
        if (sides.Length < 2)
        {
            // With one place it is an ordinary stop or a depot, and at a from place it is a pickup.
            Side side = sides.FirstOrDefault(Side.Both);
            return
            [
                [
                    .. columns.Select(column => column.CellOf(row, side)),
                    new Token(line, ""),
                    new Token(line, TypeOf(row, side)),
                ],
            ];
        }
        Column? label = columns.Find(column =>
            column.Role is Role.Shipment or Role.Id && !column.CellOf(row, Side.Both).IsEmpty
        );
        string shipment = label?.CellOf(row, Side.Both).Text ?? $"line {line}";
        return [Half(Side.From, "pickup"), Half(Side.To, "delivery")];

        Token[] Half(Side side, string type) =>
            [
                .. columns.Select(column => Unique(column, column.CellOf(row, side), type)),
                new Token(line, shipment),
                new Token(line, type),
            ];

        // An id has to tell the two stops apart.
        static Token Unique(Column column, Token cell, string type) =>
            column.Role == Role.Id && column.Sources.Count == 1 && !cell.IsEmpty
                ? new Token(cell.Line, $"{cell.Text} {type}")
                : cell;
    }

    private string TypeOf(GridRow row, Side side)
    {
        string own = columns.Find(column => column.Role == Role.Type)?.CellOf(row, side).Text ?? "";
        return own.Length == 0 && side == Side.From ? "pickup" : own;
    }

    private bool HasPlace(GridRow row, Side side) =>
        columns.Any(column =>
            column.Role is Role.Lat or Role.X && column.Sources.TryGetValue(side, out int index) && !row[index].IsEmpty
        );

    private sealed record Column(string Key, string Name, Role? Role)
    {
        public Dictionary<Side, int> Sources { get; } = [];

        public List<string> OwnHeadings { get; } = [];

        /// <summary>Headings are matched up to a bracket, so the user's own can follow in one.</summary>
        public string Heading =>
            Sources.Keys.All(side => side == Side.Both) ? Name : $"{Name} ({string.Join(", ", OwnHeadings)})";

        /// <summary>Returns the cell for one end, or else that for both.</summary>
        public Token CellOf(GridRow row, Side side)
        {
            Token own = row[Sources.GetValueOrDefault(side, int.MaxValue)];
            return own.IsEmpty ? row[Sources.GetValueOrDefault(Side.Both, int.MaxValue)] : own;
        }
    }
}
