using System.Globalization;
using Nlns.Formats.Input;
using Nlns.Plans.Saved;

namespace Nlns.Formats.Plans;

/// <summary>A row of a plan's table, read by the keys of its header.</summary>
internal sealed class PlanRow(Token[] cells, string[] header, Numerals numerals)
{
    public Token RouteCell => Cell("route")!.Value;
    public Token? StopCell => Cell("stop");

    public long Route => RouteCell.Whole("the route");

    public bool IsStart => StopCell?.Text == StopSheets.Start;
    public bool IsEnd => StopCell?.Text == StopSheets.End;

    /// <summary>Breaks are placed anew for each order of the stops, so only their times are read.</summary>
    public bool IsBreak => StopCell?.Text == StopSheets.Break;

    /// <summary>Whether it is a visit or a reload.</summary>
    public bool IsVisit => !IsStart && !IsEnd && !IsBreak;

    /// <summary>
    /// The name of its vehicle, or of that vehicle's type. It is null if the table has no such column.
    /// </summary>
    public string? VehicleName
    {
        get
        {
            var (type, own) = (Cell("vehicle")?.Text, Cell("vehiclename")?.Text);
            if (own is not [_, ..])
                return type;
            return own.StartsWith(type ?? "", StringComparison.OrdinalIgnoreCase)
                ? own
                : throw RouteCell.Error(
                    $"the vehicle {Messages.Quote(type)} and the vehicle name {Messages.Quote(own)} disagree; "
                        + "change both, or clear one"
                );
        }
    }

    /// <summary>The moment at which its day was replanned, if it was.</summary>
    public double? Now => RecordIn(TimeRecord.Heading)?.Now;

    public SavedTimes? Times =>
        RecordIn(TimeRecord.Heading)?.Times
        ?? (MomentIn("arrival"), MomentIn("start")) switch
        {
            ({ } arrival, { } start) => new SavedTimes(arrival, start, MomentIn("end")),
            _ => null,
        };

    /// <summary>The route's departure, which a CSV file has in each row.</summary>
    public double? Departure => RecordIn("saved departure")?.Times.End ?? MomentIn("routedeparture");

    public SavedTimes? Return =>
        RecordIn("saved return")?.Times ?? (MomentIn("routereturn") is { } moment ? SavedTimes.At(moment) : null);

    /// <summary>The row's place in its route, or null if the table has no such column.</summary>
    public double? Stop => StopCell is { } stop ? numerals.Plain(stop).Real("the stop") : null;

    /// <summary>The route and the stop that the row was written with. Null for one that a planner has added.</summary>
    public (string Route, string Stop)? Saved =>
        Cell(Words.Key(StopSheets.SavedHeading))?.Text.Split('/') is [var route, var stop] ? (route, stop) : null;

    public bool HasLeftOutReason => Cell("leftout") is { IsEmpty: false };

    public SavedVehicle VehicleOf(long route) =>
        new(
            route,
            Cell("vehicletype") is { IsEmpty: false } type ? type.Whole("the vehicle's type") : null,
            VehicleName
        );

    /// <summary>
    /// Returns the visit in a route of this number. A row that has come from another route has lost its times.
    /// </summary>
    public SavedVisit ToVisit(long route)
    {
        long savedRoute = long.TryParse(Saved?.Route, CultureInfo.InvariantCulture, out long own) ? own : route;
        string id = Cell("id")?.Text ?? "";
        string name = Cell("name")?.Text ?? "";
        Token number = Cell("customer") ?? cells[0] with { Text = "" };
        bool lacksNumber = number.IsEmpty && id.Length + name.Length > 0;
        decimal? quantity = Cell("quantity") is { IsEmpty: false } cell
            ? numerals.Plain(cell).Amount("the quantity")
            : null;
        int? customer = lacksNumber ? null : int.CreateSaturating(number.Whole("the customer"));
        return new SavedVisit(customer, quantity, id, name)
        {
            Times = savedRoute == route ? Times : null,
            LoadedOn = Cell(TimeRecord.StatusHeading) is { IsEmpty: false } && Now is not null ? savedRoute : null,
        };
    }

    /// <summary>Returns the cell under a heading, or null if there is no such column.</summary>
    public Token? Cell(string key)
    {
        int column = Array.IndexOf(header, key);
        if (column < 0)
            return null;
        return column < cells.Length ? cells[column] : new Token(cells[0].Line, "");
    }

    private (SavedTimes Times, double? Now)? RecordIn(string heading) =>
        TimeRecord.Parse(Cell(Words.Key(heading))?.Text ?? "");

    private double? MomentIn(string key) =>
        Array.IndexOf(header, "routelength") < 0 ? null : TimeRecord.MomentIn(Cell(key)?.Text);
}
