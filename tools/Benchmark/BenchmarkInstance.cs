using Nlns.Formats;
using Nlns.Formats.Input;

namespace Nlns.Benchmark;

/// <summary>An instance and the cost to measure against.</summary>
/// <param name="Instance">The instance as it was read from its file.</param>
/// <param name="Row">Of the report. Instances that share a reference cost share a row.</param>
/// <param name="Best">NaN if none is known.</param>
internal sealed record BenchmarkInstance(Instance Instance, string Row, double Best)
{
    /// <param name="inputs">Files, folders or lists.</param>
    /// <param name="table">
    /// FILE.csv:COLUMN with the reference costs. The default is the .sol file beside each instance.
    /// </param>
    public static BenchmarkInstance[] ReadAll(string[] inputs, string? table)
    {
        Dictionary<string, double>? costs = table is null ? null : ReadCosts(table);
        IEnumerable<Instance> instances = inputs.SelectMany(InstanceFiles.Find).Select(Instance.Read);
        return [.. instances.Select(instance => costs is null ? WithSolution(instance) : WithTable(instance, costs))];
    }

    private static BenchmarkInstance WithSolution(Instance instance)
    {
        string path = Path.ChangeExtension(instance.Source!, ".sol");
        return new BenchmarkInstance(
            instance,
            instance.Name,
            File.Exists(path) ? Plan.Read(path, instance).Cost : double.NaN
        );
    }

    private static BenchmarkInstance WithTable(Instance instance, Dictionary<string, double> costs)
    {
        string row = costs.ContainsKey(instance.Name) ? instance.Name : new FileInfo(instance.Source!).Directory!.Name;
        if (!costs.TryGetValue(row, out double cost))
            throw new InputException($"{instance.Source}: --best has no row for it or its folder");
        return new BenchmarkInstance(instance, row, cost);
    }

    private static Dictionary<string, double> ReadCosts(string table)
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
            int column = Array.FindIndex(rows.FirstOrDefault([]), cell => cell.Text == heading);
            if (column < 0)
                throw new InputException($"there is no column {Messages.Quote(heading)}");
            return rows.Skip(1)
                .Where(row => row.Length > column)
                .ToDictionary(row => row[0].Text, row => row[column].Real("the cost"));
        });
    }
}
