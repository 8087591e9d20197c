using Nlns.Formats.Workbooks;
using Nlns.Model;
using Nlns.Reports;

namespace Nlns.Formats.Plans;

/// <summary>A plan's figures as cells that a planner can calculate with.</summary>
internal sealed class SheetFigures(UnitText text)
{
    public static SheetCell Cost(double cost) => SheetCell.Of(cost, "#,##0.00");

    public string DistanceHeading(string name) =>
        text.Units.Distance.Length == 0 ? name : $"{name} ({text.Units.Distance})";

    public SheetCell Distance(double? distance) =>
        SheetCell.Of(distance is { } known ? text.Scaled(known) : null, "#,##0.0#");

    public SheetCell Moment(double? moment) => moment is { } known ? Time(text.OnTheClock(known), "[hh]:mm") : default;

    public SheetCell Span(double? span) => span is { } known ? Time(text.InMinutes(known), "[h]:mm") : default;

    /// <summary>A workbook counts time in days, and cuts off the seconds that it does not show.</summary>
    private SheetCell Time(double value, string clockFormat) =>
        text.IsClock ? SheetCell.Of(Math.Round(value) / Times.MinutesPerDay, clockFormat) : SheetCell.Of(value, "0.0#");
}
