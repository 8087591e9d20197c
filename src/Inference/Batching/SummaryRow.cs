namespace Nlns.Inference.Batching;

/// <summary>The cells of one line of a summary, as text. They are empty where they do not apply.</summary>
internal sealed record SummaryRow(
    string Name,
    string Status,
    string Customers = "",
    string Cost = "",
    string Routes = "",
    string Iterations = "",
    string Seconds = "",
    string Error = "",
    string Input = "",
    string Hash = "",
    string Options = "",
    string Run = "",
    string ExitCode = ""
)
{
    public string[] Cells =>
        [Name, Status, Customers, Cost, Routes, Iterations, Seconds, Error, Input, Hash, Options, Run, ExitCode];

    /// <summary>A summary of version 1 has only the cells up to the error.</summary>
    public static SummaryRow Of(IReadOnlyList<string> cells)
    {
        return new SummaryRow(
            At(0),
            At(1),
            At(2),
            At(3),
            At(4),
            At(5),
            At(6),
            At(7),
            At(8),
            At(9),
            At(10),
            At(11),
            At(12)
        );

        string At(int column) => column < cells.Count ? cells[column] : "";
    }
}
