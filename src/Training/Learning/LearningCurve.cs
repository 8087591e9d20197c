using Nlns.Pictures;

namespace Nlns.Training.Learning;

/// <summary>The log of a training, as CSV and as a picture.</summary>
internal static class LearningCurve
{
    /// <summary>The released name of the negative log probability is surprise.</summary>
    private const string Header = "batch,seconds,repair_change,surprise,validation_cost\n";

    public static void Write(string folder, string name, LogRow[] log)
    {
        Files.Write(Path.Join(folder, name + ".csv"), Header + string.Concat(log.Select(Line)));
        var curve = new Series(name, [.. log.Select(row => ((double)row.Batch, row.Validation))]);
        Files.Write(
            Path.Join(folder, name + ".svg"),
            new Chart(name, "batches", "mean cost after a short search").Draw(curve)
        );
    }

    private static string Line(LogRow row) =>
        $"{row.Batch},{row.Seconds:0.0},{Cell(row.Change)},{Cell(row.NegativeLogProbability)},{Cell(row.Validation)}\n";

    private static string Cell(double value) => double.IsNaN(value) ? "" : $"{value:G6}";
}
