using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Formats.Tables;

/// <summary>
/// Adds a row to the stops for each depot that is given elsewhere: by an option, on a sheet of its own, in a vehicle's
/// row, or among the places.
/// </summary>
internal sealed class DepotRows(Grid stops, StopPlaces places, ReadOptions options)
{
    private static readonly HashSet<string> SheetNames = Words.Set(
        "depot depots warehouse warehouses hub hubs lager entrepot almacen deposito magazijn"
    );

    /// <summary>The ids and names of the stops, and then those of the depots that were added.</summary>
    private readonly List<StopIndex> labels = [new StopColumns(stops, options).Labels()];

    /// <summary>The rows that are depots, those that were added included.</summary>
    private List<GridRow> Depots => field ??= stops.Rows.FindAll(new StopColumns(stops, options).SaysDepot);

    public static bool IsSheetName(string? name) => SheetNames.Contains(Words.Key(name ?? ""));

    /// <summary>Whether the stops have a row that could be the depot.</summary>
    private bool HasOwnDepot
    {
        get
        {
            var columns = new StopColumns(stops, options);
            bool hasAmounts = !stops.Rows.All(columns.HasNoAmounts);
            return stops.Rows.Exists(row => row.IsAddedDepot || columns.SaysDepot(row))
                || (hasAmounts && stops.Rows.Count > 0 && columns.HasNoAmounts(stops.Rows[0]));
        }
    }

    public void AddFromOption()
    {
        if (options.Depot is not { } text || int.TryParse(text, out _) || Exists(text))
            return;

        string[] numbers = text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
        if (numbers.Length == 2 && numbers.All(number => new Token(0, number).IsNumber))
            Add("Depot", IsOnThePlane ? [Role.X, Role.Y] : [Role.Lat, Role.Lon], numbers, isMain: true);
        else if (places.Find(text) is { } found)
            Add(text, places.Roles, found, isMain: true);
    }

    /// <summary>
    /// Returns whether the sheet was used. Each of its columns goes under the stops' column of the same role or
    /// heading.
    /// </summary>
    public bool TryAddFrom(Grid sheet, VehicleTable? vehicles)
    {
        var own = new StopColumns(sheet, new ReadOptions());
        StopIndex ofTheSheet = own.Labels();
        IEnumerable<string> starts = vehicles?.Rows.Select(row => vehicles.Cell(row, VehicleRole.Start).Text) ?? [];
        bool isNamedByVehicles = starts.Any(start => ofTheSheet.Find(start).Any() && !Exists(start));
        if (HasOwnDepot && !isNamedByVehicles)
            return false;

        Role[] roles = [Role.Name, Role.Id, Role.X, Role.Y, Role.Lat, Role.Lon, Role.Window, Role.Opens, Role.Closes];
        (int From, int To)[] moves =
        [
            .. roles
                .Where(role => own.Find(role) is not null)
                .Select(role => (own.Find(role)!.Value, places.ColumnsFor([role])[0])),
            .. AddressMoves(),
        ];
        foreach (Token cell in sheet.Rows.SelectMany(row => row.Cells).Where(cell => !cell.IsTyped))
            stops.Numerals.Learn(cell.Text);
        GridRow[] added = [.. sheet.Rows.Select(ToDepot)];
        Depots.InsertRange(0, added);
        stops.Rows.InsertRange(0, added);
        labels.Add(ofTheSheet);
        return true;

        IEnumerable<(int, int)> AddressMoves() =>
            AddressHeadings
                .Of(sheet.Headings)
                .SelectMany(from => stops.Headed(sheet.Headings[from].Text).Take(1).Select(to => (from, to)));

        GridRow ToDepot(GridRow row)
        {
            GridRow depot = stops.NewDepot(row.Line);
            foreach (var (from, to) in moves)
                depot.Cells[to] = row[from];
            return depot;
        }
    }

    public void AddFrom(VehicleTable vehicles)
    {
        foreach (GridRow vehicle in vehicles.Rows)
        {
            AddEnd(
                vehicles,
                vehicle,
                VehicleRole.Start,
                [VehicleRole.StartLat, VehicleRole.StartLon, VehicleRole.StartX, VehicleRole.StartY]
            );
            AddEnd(
                vehicles,
                vehicle,
                VehicleRole.End,
                [VehicleRole.EndLat, VehicleRole.EndLon, VehicleRole.EndX, VehicleRole.EndY]
            );
        }

        // A heading that may mean something else is left unused if it names no stop.
        foreach (VehicleRole role in ((VehicleRole[])[VehicleRole.Start, VehicleRole.End]).Where(vehicles.IsGuess))
        {
            if (!vehicles.Rows.Exists(row => Exists(vehicles.Cell(row, role).Text)))
                vehicles.Drop(role);
        }
    }

    public void AddFromPlaces()
    {
        if (places.Table is null || options.Depot is not null || HasOwnDepot)
            return;
        foreach (var (name, coordinates) in places.Table.Depots.Reverse())
            Add(name, places.Roles, coordinates, isMain: true);
    }

    private bool IsOnThePlane =>
        new StopColumns(stops, options) is var columns
        && columns.Find(Role.Lat) is null
        && (columns.Find(Role.X) is not null || places.Roles[0] == Role.X);

    private bool Exists(string label) => labels.Exists(index => index.Find(label).Any());

    private void AddEnd(VehicleTable vehicles, GridRow vehicle, VehicleRole end, VehicleRole[] coordinateRoles)
    {
        string given = vehicles.Cell(vehicle, end).Text;
        Token[] cells = Array.ConvertAll(coordinateRoles, role => vehicles.Cell(vehicle, role));
        bool isOnEarth = !cells[0].IsEmpty || !cells[1].IsEmpty;
        bool hasCoordinates = cells.Any(cell => !cell.IsEmpty);
        if (Exists(given))
            return;
        if (!hasCoordinates)
        {
            if (given.Length > 0 && !VehicleReader.SaysOpen(given) && places.Find(given) is { } found)
                Add(given, places.Roles, found, isMain: false);
            return;
        }

        Role[] roles = isOnEarth ? [Role.Lat, Role.Lon] : [Role.X, Role.Y];
        string[] coordinates = InputException.Naming(vehicles.Source, () =>
            Array.ConvertAll(isOnEarth ? cells[..2] : cells[2..], PlainNumber)
        );
        string afterTheVehicle =
            $"{vehicles.Cell(vehicle, VehicleRole.Name).Text} {VehicleHeadings.NameOf(end)}".Trim();
        string name = given.Length > 0 ? given : afterTheVehicle;
        string label = LabelAt(roles, coordinates) ?? Add(name, roles, coordinates, isMain: false);
        vehicles.Set(vehicle, end, label);

        string PlainNumber(Token cell) =>
            vehicles
                .Numerals.Plain(cell)
                .Real("the coordinate")
                .ToString("R", System.Globalization.CultureInfo.InvariantCulture);
    }

    /// <summary>Returns the label of a depot that is at this place already, if there is one.</summary>
    private string? LabelAt(Role[] roles, string[] coordinates)
    {
        int[] own = places.ColumnsFor(roles);
        var columns = new StopColumns(stops, options);
        GridRow? depot = Depots.Find(row =>
            own.Zip(coordinates).All(pair => IsSame(row[pair.First].Text, pair.Second))
        );
        return ((Role[])[Role.Id, Role.Name])
            .Select(role => depot?[columns.Find(role)].Text)
            .FirstOrDefault(label => label is [_, ..]);

        static bool IsSame(string one, string other) =>
            Token.TryParse(one.Replace(',', '.'), out double first)
            && Token.TryParse(other, out double second)
            && first == second;
    }

    /// <summary>
    /// Returns the new depot's name. The main one comes first, since that is where a vehicle starts unless it says
    /// otherwise.
    /// </summary>
    private string Add(string name, Role[] roles, string[] coordinates, bool isMain)
    {
        string unique = Enumerable
            .Range(1, int.MaxValue)
            .Select(number => number == 1 ? name : $"{name} {number}")
            .First(label => !Exists(label));
        int[] columns = places.ColumnsFor([Role.Name, .. roles]);
        GridRow depot = stops.NewDepot(line: 0);
        depot.Set(columns[0], unique);
        foreach (var (column, text) in columns[1..].Zip(coordinates))
            depot.Set(column, text, isNumber: true);
        Depots.Insert(isMain ? 0 : Depots.Count, depot);
        stops.Rows.Insert(isMain ? 0 : stops.Rows.Count, depot);
        labels.Add(new StopIndex([unique]));
        return unique;
    }
}
