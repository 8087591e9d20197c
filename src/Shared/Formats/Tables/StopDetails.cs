using Nlns.Formats.Columns;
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

    private static readonly Dictionary<string, int> PriorityWords = new()
    {
        ["low"] = 1,
        ["normal"] = 2,
        ["medium"] = 2,
        ["high"] = 5,
        ["urgent"] = 10,
    };

    private readonly StopTable stops;
    private readonly ColumnChoice columns;

    /// <summary>
    /// Leaves unused each column that holds nothing of its role's kind, as "Express" under "service".
    /// </summary>
    public StopDetails(StopTable stops)
    {
        this.stops = stops;
        columns = stops.Columns;
        foreach (Role role in Headings.FleetRoles.Where(role => columns.Has(role) && !columns.IsNamedByUser(role)))
        {
            if (!stops.Rows.Any(row => !stops[row, role].IsEmpty && Suits(stops[row, role], role)))
                columns.Drop(role);
        }
        Shipments = new ShipmentCells(stops, row => IsPickup(row) || (!columns.Has(Role.Type) && PicksUpOnly(row)));
        if (!Shipments.Any)
            columns.Drop(Role.MaxRide);
    }

    public ShipmentCells Shipments { get; }

    public bool HasWindows => columns.Has(Role.Window) || columns.Has(Role.Opens) || columns.Has(Role.Closes);
    public bool HasWork => columns.Has(Role.Service) || columns.Has(Role.Setup);

    public bool HasPickups =>
        stops.Rows.Any(row => IsPickup(row) || stops.Amounts(row, Role.Pickup).Any(sum => sum > 0));

    public IEnumerable<(string Opens, string Closes)> Ranges =>
        stops.Rows.SelectMany(row => RangesOf(row).Append((stops[row, Role.Release].Text, "")));

    public bool IsPickup(int row) =>
        stops[row, Role.Type] is { IsEmpty: false } type
        && (PickupWords.Contains(Words.Key(type.Text)) || Words.Of(type.Text).Any(PickupWords.Contains));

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
            Windows = [.. RangesOf(row).Select(range => windows.ToWindow(range, prize.Line))],
            Skills = FleetCells.Skills(stops[row, Role.Skills]),
            Prize = prize.IsEmpty ? null : stops.Numerals.Plain(prize).NonNegative("the prize"),
            Priority = PriorityOf(stops[row, Role.Priority]),
            Shipment = shipment,
            IsPickup = shipment is not null && IsPickup(row),
            MaxRide = shipment is null ? null : LengthIn(row, Role.MaxRide, "the max ride"),
            Release = release.IsEmpty ? null : windows.ToWindow((release.Text, ""), release.Line).Opens,
        };
    }

    private static int? PriorityOf(Token cell)
    {
        if (cell.IsEmpty)
            return null;
        return PriorityWords.TryGetValue(Words.Key(cell.Text), out int priority)
            ? priority
            : int.CreateSaturating(cell.Whole("the priority"));
    }

    private bool PicksUpOnly(int row) =>
        stops.Amounts(row, Role.Pickup).Any(amount => amount > 0)
        && stops.Amounts(row, Role.Demand).All(amount => amount == 0);

    private bool Suits(Token cell, Role role) =>
        role switch
        {
            Role.Window => WindowCells.HoldsWindow(cell, isVague: columns.IsWeakGuess(role)),
            Role.Opens or Role.Closes or Role.Release => WindowCells.IsMoment(
                cell.Text,
                needsClock: columns.IsWeakGuess(role)
            ),
            Role.Vehicle or Role.PreferredVehicle or Role.Position or Role.Done => DispatchCells.Suits(
                stops,
                cell,
                role
            ),
            Role.Service or Role.Setup or Role.MaxRide or Role.MaxLate => stops.Numerals.Plain(cell).IsNumber
                || TimeText.Length(cell.Text) is not null,
            Role.Priority => cell.IsNumber || PriorityWords.ContainsKey(Words.Key(cell.Text)),
            Role.Skills or Role.Shipment => true,
            _ => stops.Numerals.Plain(cell with { Text = cell.Text.Split(';')[0] }).IsNumber,
        };

    /// <summary>The first dimension has the role's column, and the others their own.</summary>
    private IEnumerable<decimal> AmountsIn(int row, Role role, Func<LoadColumns, int?> columnOf)
    {
        IEnumerable<decimal> others = stops
            .Dimensions.Skip(1)
            .Select(dimension =>
                stops.ExtraCell(row, columnOf(dimension)) is { IsEmpty: false } cell
                    ? stops.Numerals.Plain(cell).Amount("the amount")
                    : 0
            );
        return stops.Amounts(row, role).DefaultIfEmpty().Concat(others);
    }

    private double? LengthIn(int row, Role role, string what) =>
        columns.Has(role) ? FleetCells.Length(stops[row, role], columns.HeadingOf(role), stops.Numerals, what) : null;

    private List<(string Opens, string Closes)> RangesOf(int row)
    {
        List<(string, string)> ranges = WindowCells.RangesIn(stops[row, Role.Window]);
        (string Opens, string Closes) ends = (stops[row, Role.Opens].Text, stops[row, Role.Closes].Text);
        return ends == ("", "") ? ranges : [.. ranges, ends];
    }
}
