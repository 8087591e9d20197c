using Nlns.Formats.Input;
using Nlns.Plans;

namespace Nlns.Formats.Plans;

/// <summary>A row of a plan's table, read by the keys of its header.</summary>
internal sealed class PlanRow(Token[] cells, string[] header, Numerals numerals)
{
    public Token RouteCell => Cell("route")!.Value;
    public Token? StopCell => Cell("stop");

    public long Route => RouteCell.Whole("the route");

    public bool IsStart => StopCell?.Text == StopSheets.Start;
    public bool IsEnd => StopCell?.Text == StopSheets.End;

    /// <summary>Breaks are placed anew for each order of the stops, so their rows are not read.</summary>
    public bool IsBreak => StopCell?.Text == StopSheets.Break;

    /// <summary>Whether it is a visit or a reload.</summary>
    public bool IsVisit => !IsStart && !IsEnd;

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
            Cell("vehicle")?.Text
        );

    public SavedVisit ToVisit(SavedVehicle vehicle)
    {
        string id = Cell("id")?.Text ?? "";
        string name = Cell("name")?.Text ?? "";
        Token number = Cell("customer") ?? cells[0] with { Text = "" };
        bool lacksNumber = number.IsEmpty && id.Length + name.Length > 0;
        decimal? quantity = Cell("quantity") is { IsEmpty: false } cell
            ? numerals.Plain(cell).Amount("the quantity")
            : null;
        int? customer = lacksNumber ? null : int.CreateSaturating(number.Whole("the customer"));
        return new SavedVisit(customer, quantity, id, name) { Vehicle = vehicle };
    }

    /// <summary>Returns the cell under a heading, or null if there is no such column.</summary>
    public Token? Cell(string key)
    {
        int column = Array.IndexOf(header, key);
        if (column < 0)
            return null;
        return column < cells.Length ? cells[column] : new Token(cells[0].Line, "");
    }
}
