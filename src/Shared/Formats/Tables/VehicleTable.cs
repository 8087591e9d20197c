using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Formats.Tables;

/// <summary>The cells of a planner's vehicles by role, from a table or from JSON, with a row for each type.</summary>
internal sealed class VehicleTable
{
    private const int MostTypes = 10_000;

    private static readonly HashSet<string> SheetNames = Words.Set(
        "vehicles vehicle fleet vans trucks fahrzeuge fuhrpark flotte vehicules vehiculos flota veiculos frota",
        "voertuigen wagenpark drivers fahrer"
    );

    private readonly Dictionary<VehicleRole, int> columns = [];

    /// <summary>The roles whose headings could mean something else.</summary>
    private readonly HashSet<VehicleRole> guessed = [];

    /// <summary>The columns that name a vehicle, such as its own and its driver's.</summary>
    private readonly List<int> nameColumns = [];

    private VehicleTable(Grid grid, string source, ReadOptions options, InputReport report)
    {
        Grid = grid;
        Source = source;
        options.OnVehicles?.Invoke(grid);
        GridCleaning.Apply(grid, options.VehicleMapping, options, report);
        Unfiltered = RowFilter.Apply(grid, options, isAlwaysKept: _ => true);
        if (Rows.Count is 0 or > MostTypes)
            throw new InputException($"there must be from 1 to {MostTypes} rows of vehicles, not {Rows.Count}");

        AssignNamedColumns(options);
        AssignByHeadings();
        foreach (Token cell in Rows.SelectMany(row => row.Cells).Where(cell => !cell.IsTyped))
            Numerals.Learn(cell.Text);
        foreach (VehicleRole role in ((VehicleRole[])[VehicleRole.Speed, VehicleRole.MaxDistance]).Where(Has))
            CellUnits.Unify(grid, columns[role]);
    }

    public Grid Grid { get; }

    public List<GridRow> Rows => Grid.Rows;

    public Numerals Numerals => Grid.Numerals;

    public List<(VehicleRole Role, int Column)> BreakColumns { get; } = [];

    /// <summary>The column that the user has named as the capacity.</summary>
    public int? NamedCapacity { get; private set; }

    /// <summary>The headings in <see cref="ReadOptions.Where"/> that this table lacks.</summary>
    public string[] Unfiltered { get; }

    /// <summary>The file or sheet, for messages.</summary>
    public string Source { get; }

    /// <summary>The folder from which the paths in its cells start.</summary>
    public string Folder { get; private init; } = "";

    public IEnumerable<int> UsedColumns => columns.Values.Concat(BreakColumns.Select(own => own.Column));

    /// <summary>The columns that are filled and have no role. They may be capacities.</summary>
    public IEnumerable<int> OtherColumns => Grid.Columns.Except([.. UsedColumns, .. Grid.Ignored]).Where(Grid.IsFilled);

    public IEnumerable<(VehicleRole Role, string Heading)> Roles =>
        columns
            .Keys.Order()
            .Select(role => (role, HeadingOf(role)))
            .Concat(BreakColumns.Select(own => (own.Role, Grid.Headings[own.Column].Text)));

    public VehicleWords OwnWords => new(IsName: text => NameFor(text) is not null, IsSkill: Skills.Contains);

    /// <summary>
    /// The skills of all vehicles, and the headings under which a vehicle says yes, as under "Tail lift".
    /// </summary>
    private HashSet<string> Skills =>
        new(
            [
                .. Rows.SelectMany(row => FleetCells.Skills(Cell(row, VehicleRole.Skills))),
                .. OtherColumns
                    .Where(column => Grid.FilledCells(column).All(cell => CellWords.Truth(cell) is not null))
                    .Select(Grid.NameOf),
            ],
            StringComparer.OrdinalIgnoreCase
        );

    public static bool IsSheetName(string? name) => SheetNames.Contains(Words.Key(name ?? ""));

    public static VehicleTable ReadFile(string path, ReadOptions options, InputReport report) =>
        InputException.Naming(path, () =>
        {
            using InputFile file = options.OpenSideFile(path, report);
            JsonNode? json = !Workbook.Recognises(file) && JsonParser.Recognises(file) ? JsonParser.Parse(file) : null;
            Grid grid = json is null
                ? WithHeader(GridReader.ReadFile(file, cells => Score(cells, options), IsSheetName), options)
                : GridOf(json["vehicles"] ?? json);
            return new VehicleTable(grid, path, options, report) { Folder = Path.GetDirectoryName(path) ?? "" };
        });

    public static VehicleTable ReadSheet(Table sheet, ReadOptions options, InputReport report)
    {
        string source = $"the sheet {Messages.Quote(sheet.Sheet)}";
        return InputException.Naming(source, () =>
            new VehicleTable(
                WithHeader(GridReader.Read(GridReader.FindHeader(sheet, cells => Score(cells, options))), options),
                source,
                options,
                report
            )
        );
    }

    public static VehicleTable FromJson(JsonNode vehicles, ReadOptions options, InputReport report) =>
        new(GridOf(vehicles), "the vehicles", options, report) { Folder = report.Folder };

    public bool Has(VehicleRole role) => columns.ContainsKey(role);

    public bool IsGuess(VehicleRole role) => guessed.Contains(role);

    public void Drop(VehicleRole role) => columns.Remove(role);

    /// <summary>Returns a vehicle's cell for a role, which is empty if no column has the role.</summary>
    public Token Cell(GridRow row, VehicleRole role) => row[columns.TryGetValue(role, out int column) ? column : null];

    public string HeadingOf(VehicleRole role) =>
        columns.TryGetValue(role, out int column) ? Grid.Headings[column].Text : "";

    public void Set(GridRow row, VehicleRole role, string text)
    {
        if (!Has(role))
            columns[role] = Grid.AddColumn(VehicleHeadings.NameOf(role));
        row.Set(columns[role], text);
    }

    /// <summary>
    /// Returns the name of the vehicle that a text stands for, which may be that of its driver. It is null if there is
    /// none.
    /// </summary>
    public string? NameFor(string text)
    {
        foreach (int column in nameColumns)
        {
            var names = new StopIndex([.. Rows.Select(row => row[column].Text)]);
            if (
                column == nameColumns[0]
                && (names.Find(text).Any() || names.Find(VehicleNames.SplitName(text).Type).Any())
            )
            {
                return text;
            }
            if (names.Find(text).ToArray() is [int row])
                return Cell(Rows[row], VehicleRole.Name).Text;
        }
        return null;
    }

    private static bool IsGuess(HeadingMatch<VehicleRole> match) =>
        match.Closeness > Closeness.Exact || match.Rank == Headings.WeakRank;

    private static int Score(Token[] cells, ReadOptions options) =>
        cells.Count(cell =>
            VehicleHeadings.Match(cell.Text) is not null
            || VehicleHeadings.SaysLimit(cell.Text)
            || options.Columns?.Values.Any(heading => Grid.IsHeading(cell, heading)) == true
        );

    private static Grid WithHeader(Grid grid, ReadOptions options) =>
        Score([.. grid.Headings], options) > 0
            ? grid
            : throw new InputException("no header names a vehicle's 'name', 'count' or 'capacity'");

    private static VehicleRole RoleNamed(string name)
    {
        VehicleRole[] roles = Enum.GetValues<VehicleRole>();
        if (Array.FindIndex(roles, role => Words.Key($"{role}") == Words.Key(name)) is >= 0 and var index)
            return roles[index];
        throw new InputException(
            $"{Messages.Quote(name)} is no role of the vehicles; the roles are capacity, "
                + $"{string.Join(", ", roles.Select(role => Words.Key($"{role}")))}"
        );
    }

    private static Grid GridOf(JsonNode vehicles)
    {
        List<JsonNode> items = vehicles.Items("the vehicles").ConvertAll(WithNumberedBreaks);
        IEnumerable<Token> names = items
            .SelectMany(item => item.Fields("a vehicle"))
            .Select(field => new Token(field.Value.Token.Line, field.Name));
        Token[] headings =
        [
            .. names.DistinctBy(name => name.Text).DefaultIfEmpty(new Token(vehicles.Token.Line, "name")),
        ];
        return new Grid(
            headings,
            items.Select(item => Array.ConvertAll(headings, heading => CellOf(item, heading.Text)))
        );

        static Token CellOf(JsonNode item, string field) =>
            JsonCells.Of(
                item[field],
                item.Token.Line,
                isWindow: VehicleHeadings.Match(field)?.Role is VehicleRole.Hours or VehicleRole.BreakWindow
            );
    }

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

    private void AssignNamedColumns(ReadOptions options)
    {
        foreach (var (name, heading) in options.Columns ?? new Dictionary<string, string>())
        {
            if (!name.StartsWith(VehicleHeadings.Prefix, StringComparison.OrdinalIgnoreCase))
                continue;

            int column = Grid.Find(heading, $"{OptionNames.Columns} {VehicleHeadings.Prefix}ROLE=HEADING");
            if (Words.Key(name) == "fleetcapacity")
                NamedCapacity = column;
            else
                Assign(RoleNamed(name[VehicleHeadings.Prefix.Length..]), column);
        }
    }

    private void AssignByHeadings()
    {
        List<(int Column, HeadingMatch<VehicleRole> Match)> matches = [];
        foreach (int column in OtherColumns.Where(column => column != NamedCapacity))
        {
            if (MatchOf(column) is { } match)
                matches.Add((column, match));
        }

        var surestFirst = matches
            .OrderBy(own => own.Match.Closeness)
            .ThenBy(own => own.Match.Rank == Headings.WeakRank);
        foreach (var (column, match) in surestFirst)
        {
            if (IsGuess(match) && !Has(match.Role))
                guessed.Add(match.Role);
            Assign(match.Role, column);
        }
    }

    private void Assign(VehicleRole role, int column)
    {
        if (role == VehicleRole.Name)
            nameColumns.Add(column);
        if (role >= VehicleRole.Break)
            BreakColumns.Add((role, column));
        else
            columns.TryAdd(role, column);
    }

    /// <summary>
    /// Returns the role of a column by its heading and its cells. "Start" and "end" may head places or times.
    /// </summary>
    private HeadingMatch<VehicleRole>? MatchOf(int column)
    {
        if (VehicleHeadings.Match(Grid.Headings[column].Text) is not { } match)
            return null;

        bool holdsTimes = Grid.FilledCells(column).Any(cell => WindowCells.IsMoment(cell.Text, needsClock: true));
        match = match with
        {
            Role = match.Role switch
            {
                VehicleRole.Start when holdsTimes => VehicleRole.Opens,
                VehicleRole.End when holdsTimes => VehicleRole.Closes,
                _ => match.Role,
            },
        };
        return !IsGuess(match) || BearsOut(column, match.Role, holdsTimes) ? match : null;
    }

    private bool BearsOut(int column, VehicleRole role, bool holdsTimes) =>
        role switch
        {
            VehicleRole.Name or VehicleRole.Start or VehicleRole.End or VehicleRole.Skills or VehicleRole.NowAt => true,
            VehicleRole.Opens or VehicleRole.Closes => holdsTimes
                || (
                    Grid.HoldsNumbers(column)
                    && Words.Key(Grid.Headings[column].Text).StartsWith("tw", StringComparison.Ordinal)
                ),
            VehicleRole.Hours => Grid.FilledCells(column).Any(cell => WindowCells.HoldsWindow(cell, isVague: true)),
            VehicleRole.Count => Grid.FilledCells(column)
                .All(cell => cell.Text.Length <= 3 && cell.Text.All(char.IsAsciiDigit)),
            _ => Grid.HoldsNumbers(column) || holdsTimes,
        };
}
