using Nlns.CommandLine;
using Nlns.Problem;

namespace Nlns.Inference.Runs;

/// <summary>Tells the user what was understood of an instance's file.</summary>
internal static class InputSummary
{
    public static void Say(Instance instance)
    {
        InputReport report = instance.Report;
        string split = instance.Split ? ", split delivery" : "";
        ProgressLine.Say(
            $"{instance.Name}: {instance.CustomerCount} customers{split}; distances: {Distances(instance)}"
        );
        if (report.Depot is not null)
            ProgressLine.Say($"depot: {report.Depot}");
        if (report.Columns.Count > 0)
        {
            string sheet = report.Sheet is null ? "" : $" of the sheet {Messages.Quote(report.Sheet)}";
            IEnumerable<string> columns = report.Columns.Select(column =>
                $"{column.Role} from {Messages.Quote(column.Heading)}"
            );
            ProgressLine.Say($"columns{sheet}: {string.Join(", ", columns)}");
        }
        if (instance.Fleet is { } fleet && (fleet.Vehicles.Length > 1 || report.VehicleColumns.Count > 0))
            SayVehicles(fleet, report);
        ProgressLine.Warn(instance.Warnings);
    }

    public static string Distances(Instance instance) =>
        instance.Report.Matrix is { } note ? $"{instance.Metric.Describe()} ({note})" : instance.Metric.Describe();

    private static void SayVehicles(Fleet fleet, InputReport report)
    {
        bool isLimited = fleet.Vehicles.All(vehicle => vehicle.Count is not null);
        string count = isLimited ? $", {fleet.Vehicles.Sum(vehicle => (long?)vehicle.Count)} in all" : "";
        string columns = string.Concat(
            report.VehicleColumns.Select(column => $", {column.Role} from {Messages.Quote(column.Heading)}")
        );
        ProgressLine.Say($"vehicles: {fleet.Vehicles.Length} types{count}{columns}");
    }
}
