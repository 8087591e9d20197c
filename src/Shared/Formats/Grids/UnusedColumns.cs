using Nlns.Formats.Input;

namespace Nlns.Formats.Grids;

/// <summary>
/// Reports the columns that have no role. One that looks like a rule gets a warning of its own, so that it is not lost
/// among the phone numbers.
/// </summary>
internal static class UnusedColumns
{
    /// <param name="grid">The table.</param>
    /// <param name="used">The columns that have a role.</param>
    /// <param name="withoutEffect">The columns that were understood, but cannot change this plan.</param>
    /// <param name="vehicles">What the vehicles are called and can do. It is null if this is their own table.</param>
    /// <param name="report">Takes the list and the warnings.</param>
    public static void Report(
        Grid grid,
        IEnumerable<int> used,
        IEnumerable<int> withoutEffect,
        VehicleWords? vehicles,
        InputReport report
    )
    {
        bool isOfVehicles = vehicles is null;
        foreach (int column in grid.Columns.Except([.. used, .. grid.Ignored, .. grid.Consulted]))
        {
            Token heading = grid.Headings[column];
            bool isFilled = grid.IsFilled(column);
            if (Grid.IsAdded(heading.Text) || (!isFilled && (isOfVehicles || heading.IsEmpty)))
                continue;

            string name = Grid.OwnHeading(grid.NameOf(column));
            string whose = isOfVehicles ? " of the vehicles" : "";
            bool mayBeARule = isFilled && !withoutEffect.Contains(column);
            if (mayBeARule && new RuleSigns(grid, column, vehicles).Find() is var (what, advice))
            {
                report.Warnings.Add(
                    $"the column {Messages.Quote(name)}{whose} seems to hold {what}, but was not used; {advice}, "
                        + $"or silence this with {OptionNames.Ignore}"
                );
                report.Doubtful.Add(name + whose);
                continue;
            }

            report.Unused.Add(name + whose);
            if (mayBeARule && !heading.IsEmpty)
                (isOfVehicles ? report.Harmless.Vehicles : report.Harmless.Stops).Add(name);
        }
    }
}
