using Nlns.Formats.Columns;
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
                    hasOneLength ? "" : VehicleHeadings.BreakOf(table.Headings[own.Column].Text)
                )
                .Select(group => group.ToArray()),
        ];
    }

    public IEnumerable<(string Opens, string Closes)> RangesOf(Token[] row) =>
        groups.SelectMany(group => RangesOf(row, group));

    /// <summary>Returns a vehicle's breaks in the order of their windows.</summary>
    public Break[] Read(Token[] row, WindowCells windows, TimeWindow hours) =>
        [
            .. groups
                .SelectMany(group =>
                    Read(row, group, range => WithinTheShift(windows.ToWindow(range, row[0].Line), hours, windows))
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

    private static List<(string Opens, string Closes)> RangesOf(Token[] row, (VehicleRole Role, int Column)[] group)
    {
        List<(string, string)> ranges = WindowCells.RangesIn(Cell(VehicleRole.BreakWindow));
        (string Opens, string Closes) ends = (Cell(VehicleRole.BreakOpens).Text, Cell(VehicleRole.BreakCloses).Text);

        // A start alone is the time at which the break is taken.
        if (ends is ([_, ..], ""))
            ends.Closes = ends.Opens;
        return ends == ("", "") ? ranges : [.. ranges, ends];

        Token Cell(VehicleRole role) => VehicleTable.Cell(row, ColumnOf(group, role));
    }

    private IEnumerable<Break> Read(
        Token[] row,
        (VehicleRole Role, int Column)[] group,
        Func<(string, string), TimeWindow> toWindow
    )
    {
        int column = ColumnOf(group, VehicleRole.Break);
        Token cell = VehicleTable.Cell(row, column);
        TimeWindow[] windows = [.. RangesOf(row, group).Select(range => toWindow(range))];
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
                    table.Headings[column].Text,
                    table.Numerals,
                    "the length of a break"
                )!
                .Value;
    }
}
