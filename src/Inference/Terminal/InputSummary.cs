using Nlns.CommandLine;
using Nlns.Formats.Input;
using Nlns.Model;

namespace Nlns.Inference.Terminal;

/// <summary>Tells the user what was understood of an instance's file.</summary>
internal static class InputSummary
{
    public static void Say(Instance instance)
    {
        InputReport report = instance.Report;
        string split = instance.Split ? ", split delivery" : "";
        ProgressLine.Inform(
            $"{instance.Name}: {instance.CustomerCount} customers{split}; distances: {instance.DistancesText}"
        );
        if (report.Depot is not null)
            ProgressLine.Inform($"depot: {report.Depot}");
        if (report.Columns.Count > 0)
        {
            string sheet = report.Sheet is null ? "" : $" of the sheet {Messages.Quote(report.Sheet)}";
            IEnumerable<string> columns = report.Columns.Select(column =>
                $"{column.Role} from {Messages.Quote(column.Heading)}"
            );
            ProgressLine.Inform($"columns{sheet}: {string.Join(", ", columns)}");
        }
        if (instance.Fleet.Types.Length > 1 || report.VehicleColumns.Count > 0)
            SayVehicles(instance.Fleet, report);
        ProgressLine.Warn(instance.Warnings);
    }

    private static void SayVehicles(Fleet fleet, InputReport report)
    {
        bool isLimited = fleet.Types.All(vehicle => vehicle.Count is not null);
        string count = isLimited ? $", {fleet.Types.Sum(vehicle => (long?)vehicle.Count)} in all" : "";
        string columns = string.Concat(
            report.VehicleColumns.Select(column => $", {column.Role} from {Messages.Quote(column.Heading)}")
        );
        ProgressLine.Inform($"vehicles: {fleet.Types.Length} types{count}{columns}");
    }
}
