using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;

namespace Nlns.Formats.Tables;

/// <summary>Reads what a planner's stops say beyond a place and a demand: times, pickups, skills and prizes.</summary>
internal sealed class StopDetails
{
    private static readonly HashSet<string> PickupWords = Words.Set(
        "pickup pickups collection collect backhaul return returns abholung abholen retoure ruckholung",
        "collecte enlevement ramassage retour recogida recoleccion devolucion coleta recolha devolucao",
        "ophalen afhalen ophaling"
    );

    /// <summary>Codes for a pickup, which count where all the other types are codes too.</summary>
    private static readonly HashSet<string> PickupCodes = Words.Set("p pu pck col");
    private static readonly HashSet<string> OtherCodes = Words.Set("d do del dlv t s depot");

    private readonly StopTable stops;
    private readonly ColumnChoice columns;
    private readonly bool hasTypeCodes;

    /// <summary>The column that says yes for a pickup, if there is one in place of its amounts.</summary>
    private readonly bool marksPickups;

    /// <summary>
    /// Leaves unused each column whose heading may mean something else and that holds nothing of its role's kind, as
    /// "Express" under "service".
    /// </summary>
    public StopDetails(StopTable stops)
    {
        this.stops = stops;
        columns = stops.Columns;
        foreach (Role role in Headings.FleetRoles.Where(role => columns.Has(role) && !Keeps(role)))
            columns.Drop(role);

        marksPickups =
            columns.Has(Role.Pickup)
            && CellsOf(Role.Pickup).All(cell => !cell.IsNumber && CellWords.Truth(cell) is not null);
        if (marksPickups)
            columns.Reassign(Role.Pickup, Role.Type);
        hasTypeCodes =
            columns.Has(Role.Type)
            && CellsOf(Role.Type)
                .Select(cell => Words.Key(cell.Text))
                .All(code => PickupCodes.Contains(code) || OtherCodes.Contains(code));
        Shipments = new ShipmentCells(stops, row => IsPickup(row) || (!columns.Has(Role.Type) && PicksUpOnly(row)));
        if (!Shipments.Any)
            columns.Drop(Role.MaxRide);
    }

    public ShipmentCells Shipments { get; }

    public bool HasWindows =>
        columns.Has(Role.Window)
        || columns.Has(Role.Opens)
        || columns.Has(Role.Closes)
        || columns.FurtherWindows.Length > 0;

    public bool HasWork => columns.Has(Role.Service) || columns.Has(Role.Setup);

    public bool HasPickups =>
        stops.Rows.Any(row => IsPickup(row) || stops.Amounts(row, Role.Pickup).Any(sum => sum > 0));

    public IEnumerable<TimeRange> Ranges =>
        stops.Rows.SelectMany(row =>
            RangesOf(row).Append(TimeRange.Between(stops[row, Role.Release], new Token(0, "")))
        );

    public bool IsPickup(int row)
    {
        if (stops[row, Role.Type] is not { IsEmpty: false } type)
            return false;
        if (marksPickups)
            return CellWords.Truth(type) == true;
        return hasTypeCodes
            ? PickupCodes.Contains(Words.Key(type.Text))
            : PickupWords.Contains(Words.Key(type.Text)) || Words.Of(type.Text).Any(PickupWords.Contains);
    }

    public Stop Read(int row, WindowCells windows, double usualService)
    {
        decimal[] amounts = [.. AmountsIn(row, Role.Demand, dimension => dimension.Delivery)];
        decimal[] pickups = [.. AmountsIn(row, Role.Pickup, dimension => dimension.Pickup)];

        // A row of the type "pickup" may have its amounts in either set of columns.
        bool swaps = IsPickup(row) && pickups.All(amount => amount == 0);
        Token prize = stops[row, Role.Prize];
        Token release = stops[row, Role.Release];
        string? shipment = Shipments.Of(row);
        return new Stop
        {
            Delivery = swaps ? [] : amounts,
            Pickup = swaps ? amounts : pickups,
            ServiceTime = LengthIn(row, Role.Service, "the service time") ?? usualService,
            SetupTime = LengthIn(row, Role.Setup, "the setup time") ?? 0,
            Windows = [.. RangesOf(row).Select(windows.ToWindow).OfType<TimeWindow>()],
            Skills = FleetCells.Skills(stops[row, Role.Skills]),
            Prize = prize.IsEmpty ? null : stops.Numerals.Plain(prize).NonNegative("the prize"),
            Shipment = shipment,
            IsPickup = shipment is not null && IsPickup(row),
            MaxRide = shipment is null ? null : LengthIn(row, Role.MaxRide, "the max ride"),
            Release = CellWords.MeansAnyTime(release) ? null : windows.ToMoment(release),
        };
    }

    private IEnumerable<Token> CellsOf(Role role) => stops.Grid.FilledCells(columns.ColumnOf(role));

    private bool Keeps(Role role)
    {
        if (!stops.IsFilled(role))
            return false;
        if (columns.IsNamedByUser(role))
            return true;

        // Under "driver" an export may only say who went there last time.
        if (role is Role.Vehicle or Role.PreferredVehicle)
        {
            return !columns.IsGuess(role)
                || CellsOf(role)
                    .DistinctBy(cell => cell.Text)
                    .Any(cell => stops.Vehicles?.NameFor(cell.Text) is not null);
        }

        bool isVague = role == Role.Done ? columns.IsGuess(role) : columns.IsWeakGuess(role);
        Token[] cells =
        [
            .. CellsOf(role)
                .Where(cell => role == Role.Done || !CellWords.MeansAnyTime(cell) || cell.Text.StartsWith('#')),
        ];
        return cells.Length > 0
            && (
                cells.Any(cell => RoleCells.Suits(cell, role, isVague))
                || RoleCells.IsSurely(role, columns.HeadingOf(role), columns.IsWeakGuess(role), cells)
            );
    }

    private bool PicksUpOnly(int row) =>
        stops.Amounts(row, Role.Pickup).Any(amount => amount > 0)
        && stops.Amounts(row, Role.Demand).All(amount => amount == 0);

    /// <summary>The first dimension has the role's column, and the others their own.</summary>
    private IEnumerable<decimal> AmountsIn(int row, Role role, Func<LoadColumns, int?> columnOf)
    {
        IEnumerable<decimal> others = stops
            .Dimensions.Skip(1)
            .Select(dimension =>
                stops.AmountsIn(row, columnOf(dimension), dimension.Delivery, "the amount").FirstOrDefault()
            );
        return stops.Amounts(row, role).DefaultIfEmpty().Concat(others);
    }

    private double? LengthIn(int row, Role role, string what) =>
        FleetCells.Length(stops[row, role], columns.HeadingOf(role), stops.Numerals, what);

    private IEnumerable<TimeRange> RangesOf(int row)
    {
        GridRow cells = stops.Grid.Rows[row];
        IEnumerable<TimeRange> further = columns.FurtherWindows.SelectMany(window =>
            WindowCells.RangesIn(
                cells[window.GetValueOrDefault(Role.Window)],
                cells[window.GetValueOrDefault(Role.Opens)],
                cells[window.GetValueOrDefault(Role.Closes)]
            )
        );
        return WindowCells
            .RangesIn(stops[row, Role.Window], stops[row, Role.Opens], stops[row, Role.Closes])
            .Concat(further);
    }
}
