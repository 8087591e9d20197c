using Nlns.Formats;
using Nlns.Formats.Input;

namespace Nlns.Benchmark;

/// <summary>An instance and the cost to measure against.</summary>
/// <param name="Instance">The instance as it was read from its file.</param>
/// <param name="Row">Of the report. Instances that share a reference cost share a row.</param>
/// <param name="Best">The best plan known. Its cost is NaN if there is none.</param>
internal sealed record BenchmarkInstance(Instance Instance, string Row, Standing Best)
{
    /// <param name="inputs">Files, folders or lists.</param>
    /// <param name="table">
    /// FILE.csv:COLUMN with the reference costs, and perhaps COLUMN_priority_lost and COLUMN_left_out beside it. The
    /// default is the .sol file beside each instance.
    /// </param>
    public static BenchmarkInstance[] ReadAll(string[] inputs, string? table)
    {
        Dictionary<string, Standing>? costs = table is null ? null : ReadCosts(table);
        IEnumerable<Instance> instances = inputs.SelectMany(InstanceFiles.Find).Select(Instance.Read);
        return [.. instances.Select(instance => costs is null ? WithSolution(instance) : WithTable(instance, costs))];
    }

    private static BenchmarkInstance WithSolution(Instance instance)
    {
        string path = Path.ChangeExtension(instance.Source!, ".sol");
        return new BenchmarkInstance(
            instance,
            instance.Name,
            File.Exists(path) ? Standing.Of(instance, Plan.Read(path, instance)) : new Standing(0, 0, double.NaN)
        );
    }

    private static BenchmarkInstance WithTable(Instance instance, Dictionary<string, Standing> costs)
    {
        string row = costs.ContainsKey(instance.Name) ? instance.Name : new FileInfo(instance.Source!).Directory!.Name;
        if (!costs.TryGetValue(row, out Standing? best))
            throw new InputException($"{instance.Source}: --best has no row for it or its folder");
        return new BenchmarkInstance(instance, row, best);
    }

    private static Dictionary<string, Standing> ReadCosts(string table)
    {
        int colon = table.LastIndexOf(':');
        if (colon <= 0)
            throw new InputException("--best takes FILE.csv:COLUMN");
        string path = table[..colon];
        string heading = table[(colon + 1)..];
        return InputException.Naming(path, () =>
        {
            using InputFile file = InputFile.Open(path);
            Token[][] rows = [.. Csv.Read(file, ',').Rows()];
            int column = ColumnOf(heading);
            if (column < 0)
                throw new InputException($"there is no column {Messages.Quote(heading)}");
            return rows.Skip(1)
                .Where(row => row.Length > column)
                .ToDictionary(
                    row => row[0].Text,
                    row => new Standing(Loss(row, "priority_lost"), Loss(row, "left_out"), row[column].Real("the cost"))
                );

            int ColumnOf(string name) => Array.FindIndex(rows.FirstOrDefault([]), cell => cell.Text == name);

            double Loss(Token[] row, string kind) =>
                ColumnOf($"{heading}_{kind}") is >= 0 and var found && found < row.Length ? row[found].Real(kind) : 0;
        });
    }
}
