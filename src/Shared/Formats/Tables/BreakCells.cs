using Nlns.Formats.Cells;
using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Formats.Tables;

/// <summary>
/// Reads the breaks of a table of vehicles. Several breaks stand in numbered columns, or in one cell with semicolons
/// between them.
/// </summary>
internal sealed class BreakCells
{
    private readonly VehicleTable table;

    /// <summary>The columns that describe one break, or one list of breaks.</summary>
    private readonly (VehicleRole Role, int Column)[][] groups;

    public BreakCells(VehicleTable table)
    {
        this.table = table;
        bool hasOneLength = table.BreakColumns.Count(own => own.Role == VehicleRole.Break) == 1;
        groups =
        [
            .. table
                .BreakColumns.GroupBy(own =>
                    hasOneLength ? "" : VehicleHeadings.BreakOf(table.Grid.Headings[own.Column].Text)
                )
                .Select(group => group.ToArray()),
        ];
    }

    public IEnumerable<TimeRange> RangesOf(GridRow row) => groups.SelectMany(group => RangesOf(row, group));

    /// <summary>Returns a vehicle's breaks in the order of their windows.</summary>
    public Break[] Read(GridRow row, WindowCells windows, TimeWindow hours) =>
        [
            .. groups
                .SelectMany(group =>
                    Read(row, group, range =>
                        WithinTheShift(windows.ToWindow(range) ?? TimeWindow.Always, hours, windows)
                    )
                )
                .OrderBy(rest => rest.Windows.Min(window => (double?)window.Opens)),
        ];

    /// <summary>On a night shift, a break in the early hours is taken the next morning.</summary>
    private static TimeWindow WithinTheShift(TimeWindow window, TimeWindow hours, WindowCells windows) =>
        windows.UsesClock && window.Closes < hours.Opens
            ? new TimeWindow(window.Opens + Times.MinutesPerDay, window.Closes + Times.MinutesPerDay)
            : window;

    private static int ColumnOf((VehicleRole Role, int Column)[] group, VehicleRole role) =>
        group.Where(own => own.Role == role).Select(own => own.Column).FirstOrDefault(int.MaxValue);

    private static List<TimeRange> RangesOf(GridRow row, (VehicleRole Role, int Column)[] group)
    {
        // A start alone is the time at which the break is taken.
        Token closes = ((VehicleRole[])[VehicleRole.BreakCloses, VehicleRole.BreakEnds, VehicleRole.BreakOpens])
            .Select(Cell)
            .FirstOrDefault(cell => !cell.IsEmpty, Cell(VehicleRole.BreakOpens));
        return WindowCells.RangesIn(Cell(VehicleRole.BreakWindow), Cell(VehicleRole.BreakOpens), closes);

        Token Cell(VehicleRole role) => row[ColumnOf(group, role)];
    }

    private IEnumerable<Break> Read(
        GridRow row,
        (VehicleRole Role, int Column)[] group,
        Func<TimeRange, TimeWindow> toWindow
    )
    {
        int column = ColumnOf(group, VehicleRole.Break);
        Token cell = row[column];
        TimeWindow[] windows = [.. RangesOf(row, group).Select(toWindow)];

        // Under "break end" stands when the break is over, and not its latest start.
        bool saysEnd =
            !row[ColumnOf(group, VehicleRole.BreakEnds)].IsEmpty
            && row[ColumnOf(group, VehicleRole.BreakCloses)].IsEmpty;
        if (saysEnd && windows is [var whole])
        {
            double length = cell.IsEmpty ? whole.Closes - whole.Opens : LengthOf(cell.Text);
            return length == 0
                ? []
                :
                [
                    new Break
                    {
                        Duration = length,
                        Windows = [whole with { Closes = Math.Max(whole.Opens, whole.Closes - length) }],
                    },
                ];
        }

        if (cell.IsEmpty)
        {
            return windows.Length == 0
                ? []
                : throw cell.Error("a break has a window but no length; give its minutes under 'break'");
        }
        double[] lengths =
        [
            .. cell
                .Text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(LengthOf),
        ];
        if (lengths.Length > 1 && lengths.Length != windows.Length)
            throw cell.Error($"there are {lengths.Length} breaks, but {windows.Length} break windows");

        // One length with several windows is a break in each of them.
        IEnumerable<Break> breaks =
            windows.Length == 0
                ? lengths.Select(length => new Break { Duration = length })
                : windows.Select(
                    (window, index) =>
                        new Break
                        {
                            Duration = lengths.ElementAtOrDefault(lengths.Length == 1 ? 0 : index),
                            Windows = [window],
                        }
                );
        return breaks.Where(rest => rest.Duration > 0);

        double LengthOf(string text) =>
            FleetCells
                .Length(
                    cell with
                    {
                        Text = text,
                    },
                    table.Grid.Headings[column].Text,
                    table.Numerals,
                    "the length of a break"
                )!
                .Value;
    }
}
