using Nlns.Formats;
using Nlns.Pictures;

namespace Nlns.Training.Learning;

/// <summary>The means since the row before. <see cref="Validation"/> is NaN where there was none. Checkpoints hold the fields in this order.</summary>
internal readonly record struct LogRow(long Batch, double Seconds, double Change, double Surprise, double Validation);

/// <summary>The log of a training, as CSV and as a picture.</summary>
internal static class LearningCurve
{
    public static void Write(string folder, string name, LogRow[] log)
    {
        Files.Write(Path.Join(folder, name + ".csv"), "batch,seconds,repair_change,surprise,validation_cost\n"
            + string.Concat(log.Select(row => $"{row.Batch},{row.Seconds:0.0},{Cell(row.Change)},{Cell(row.Surprise)},{Cell(row.Validation)}\n")));
        Files.Write(Path.Join(folder, name + ".svg"), new Chart(name, "batches", "mean cost after a short search").Draw(new Series(name, [.. log.Select(row => ((double)row.Batch, row.Validation))])));
    }

    private static string Cell(double value) => double.IsNaN(value) ? "" : $"{value:G6}";
}
