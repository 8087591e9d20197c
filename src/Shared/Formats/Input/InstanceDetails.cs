using Nlns.Model;

namespace Nlns.Formats.Input;

/// <summary>Opens the slot in which an instance carries its <see cref="FileDetails"/>.</summary>
internal static class InstanceDetails
{
    extension(Instance instance)
    {
        /// <summary>
        /// What the formats know of the instance's file. It is empty for an instance that was built in code.
        /// </summary>
        public FileDetails FileDetails => instance.FormatDetails as FileDetails ?? new FileDetails(new InputReport());

        public InputReport Report => instance.FileDetails.Report;

        /// <summary>The rule that gives the distances, with what the reader noted about a matrix.</summary>
        public string DistancesText =>
            instance.Report.Matrix is { } note ? $"{instance.Metric.Describe()} ({note})" : instance.Metric.Describe();
    }
}
