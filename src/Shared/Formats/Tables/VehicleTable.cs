using Nlns.Formats.Columns;
using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Formats.Tables;

/// <summary>The cells of a planner's vehicles, from a table or from JSON, with a row for each type.</summary>
internal sealed class VehicleTable
{
    private const int MostTypes = 10_000;

    private static readonly HashSet<string> SheetNames = Words.Set(
        "vehicles vehicle fleet vans trucks fahrzeuge fuhrpark flotte vehicules vehiculos flota veiculos frota",
        "voertuigen wagenpark"
    );

    private readonly Dictionary<VehicleRole, int> columns = [];

    public VehicleTable(Token[] headings, Token[][] rows, char delimiter)
    {
        Headings = headings;
        Rows = rows;
        Numerals = new Numerals(delimiter);
        if (rows.Length is 0 or > MostTypes)
            throw new InputException($"there must be from 1 to {MostTypes} rows of vehicles, not {rows.Length}");
        foreach (int column in Enumerable.Range(0, headings.Length).Where(IsFilled))
        {
            VehicleRole? role = RoleOf(column);
            if (role >= VehicleRole.Break)
                BreakColumns.Add((role.Value, column));
            else if (role is not null)
                columns.TryAdd(role.Value, column);
        }
        foreach (Token cell in rows.SelectMany(row => row).Where(cell => !cell.IsTyped))
            Numerals.Learn(cell.Text);
    }

    public Token[] Headings { get; }
    public Token[][] Rows { get; }
    public Numerals Numerals { get; }

    public List<(VehicleRole Role, int Column)> BreakColumns { get; } = [];

    /// <summary>The file or sheet, for messages. The paths in its cells start from <see cref="Folder"/>.</summary>
    public string Source { get; private set; } = "the vehicles";

    public string Folder { get; private set; } = "";

    /// <summary>The columns that are filled and have no role. They may be capacities.</summary>
    public IEnumerable<int> OtherColumns =>
        Enumerable
            .Range(0, Headings.Length)
            .Where(column => IsFilled(column) && !columns.ContainsValue(column))
            .Except(BreakColumns.Select(own => own.Column));

    public IEnumerable<(VehicleRole Role, string Heading)> Roles =>
        columns
            .Keys.Order()
            .Select(role => (role, HeadingOf(role)))
            .Concat(BreakColumns.Select(own => (own.Role, Headings[own.Column].Text)));

    public static bool IsSheetName(string? name) => SheetNames.Contains(Words.Key(name ?? ""));

    public static VehicleTable ReadFile(string path, ReadOptions options, InputReport report) =>
        InputException.Naming(path, () =>
        {
            using InputFile file = options.OpenSideFile(path, report);
            VehicleTable table = Read(file);
            table.Source = path;
            table.Folder = Path.GetDirectoryName(path) ?? "";
            return table;
        });

    public static VehicleTable ReadSheet(Table sheet)
    {
        string source = $"the sheet {Messages.Quote(sheet.Sheet)}";
        VehicleTable table = InputException.Naming(source, () => FromTables([sheet]));
        table.Source = source;
        return table;
    }

    public static VehicleTable FromJson(JsonNode vehicles, string folder = "")
    {
        List<JsonNode> items = vehicles.Items("the vehicles").ConvertAll(WithNumberedBreaks);
        IEnumerable<Token> names = items
            .SelectMany(item => item.Fields("a vehicle"))
            .Select(field => new Token(field.Value.Token.Line, field.Name));
        Token[] headings = [.. names.DistinctBy(name => name.Text)];
        IEnumerable<Token[]> rows = items.Select(item =>
            Array.ConvertAll(headings, heading => CellOf(item, heading.Text))
        );
        return new VehicleTable(headings, [.. rows], ',') { Folder = folder };

        static Token CellOf(JsonNode item, string field) =>
            JsonCells.Of(
                item[field],
                item.Token.Line,
                isWindow: VehicleHeadings.Match(field) is VehicleRole.Hours or VehicleRole.BreakWindow
            );
    }

    public static Token Cell(Token[] row, int column) => column < row.Length ? row[column] : new Token(row[0].Line, "");

    /// <summary>Returns a vehicle's cell for a role, which is empty if no column has the role.</summary>
    public Token Cell(Token[] row, VehicleRole role) => Cell(row, columns.GetValueOrDefault(role, int.MaxValue));

    /// <summary>
    /// Whether a row has this name, or this name without the number that tells several of a type apart.
    /// </summary>
    public bool HasName(string name)
    {
        var names = new StopIndex(Array.ConvertAll(Rows, row => Cell(row, VehicleRole.Name).Text));
        return names.Find(name).Any() || names.Find(VehicleNames.SplitName(name).Type).Any();
    }

    public string HeadingOf(VehicleRole role) => columns.TryGetValue(role, out int column) ? Headings[column].Text : "";

    /// <summary>Turns an array of breaks into the numbered fields that a table would have as its columns.</summary>
    private static JsonNode WithNumberedBreaks(JsonNode vehicle)
    {
        if (vehicle["breaks"]?.ItemsOrNull is not { } breaks || breaks.Any(rest => rest.FieldsOrNull is null))
            return vehicle;
        var numbered = breaks.SelectMany(
            (rest, index) => rest.FieldsOrNull!.Select(field => ($"break {index + 1} {field.Name}", field.Value))
        );
        return new JsonNode(vehicle.Token)
        {
            FieldsOrNull = [.. vehicle.Fields("a vehicle").Where(field => field.Name != "breaks"), .. numbered],
        };
    }

    private static VehicleTable Read(InputFile file)
    {
        if (Workbook.Recognises(file))
        {
            using var workbook = new Workbook(file);
            Table[] named = [.. workbook.VisibleSheets.Where(sheet => IsSheetName(sheet.Sheet))];
            return FromTables(named.Length > 0 ? named : workbook.VisibleSheets);
        }
        if (!JsonParser.Recognises(file))
            return FromTables(Csv.Delimiters.Select(delimiter => Csv.Read(file, delimiter)));
        JsonNode root = JsonParser.Parse(file);
        return FromJson(root["vehicles"] ?? root);
    }

    /// <summary>From the table, and the row of it, with the most known headings.</summary>
    private static VehicleTable FromTables(IEnumerable<Table> tables)
    {
        (Table? Table, int Row, int Score) best = (null, 0, 0);
        foreach (Table table in tables)
        {
            foreach (var (row, cells) in table.PossibleHeaders())
            {
                int score = cells.Count(cell =>
                    VehicleHeadings.Match(cell.Text) is not null || VehicleHeadings.SaysCapacity(cell.Text)
                );
                if (score > best.Score)
                    best = (table, row, score);
            }
        }
        if (best.Table is null)
            throw new InputException("no header names a vehicle's 'name', 'count' or 'capacity'");
        Token[][] rows = [.. best.Table.Rows().Skip(best.Row).Take(MostTypes + 2)];
        if (Array.Find(rows, row => row.Skip(rows[0].Length).Any(cell => !cell.IsEmpty)) is { } wide)
            throw wide[0].Error($"the row has {wide.Length} cells, but the header has {rows[0].Length}");
        return new VehicleTable(rows[0], rows[1..], best.Table.Delimiter);
    }

    private bool IsFilled(int column) => Rows.Any(row => !Cell(row, column).IsEmpty);

    // "Start" and "end" may head places or times.
    private VehicleRole? RoleOf(int column)
    {
        VehicleRole? role = VehicleHeadings.Match(Headings[column].Text);
        bool holdsTimes = Rows.Any(row => TimeText.OnTheClock(Cell(row, column).Text) is not null);
        return role switch
        {
            VehicleRole.Start when holdsTimes => VehicleRole.Opens,
            VehicleRole.End when holdsTimes => VehicleRole.Closes,
            _ => role,
        };
    }
}
