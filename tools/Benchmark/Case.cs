using Nlns.Formats;

namespace Nlns.Benchmark;

/// <summary>An instance and the cost to measure against, NaN if none is known. Instances that share a reference share a row of the report.</summary>
internal sealed record Case(string Path, Instance Instance, string Row, double Best)
{
    public static Case[] ReadAll(string[] inputs, string? table)
    {
        Dictionary<string, double>? costs = table is null ? null : ReadCosts(table);
        return [.. inputs.SelectMany(InstanceFiles.Find).Select(path => Read(path, costs))];
    }

    private static Case Read(string path, Dictionary<string, double>? costs)
    {
        Instance instance = InstanceReader.ReadOne(path, new ReadOptions());
        string solution = System.IO.Path.ChangeExtension(path, ".sol");
        if (costs is null) return new(path, instance, instance.Name, File.Exists(solution) ? PlanReader.Read(solution, instance).Check(instance).Cost : double.NaN);
        string row = costs.ContainsKey(instance.Name) ? instance.Name : new FileInfo(path).Directory!.Name;
        return new(path, instance, row, costs.TryGetValue(row, out double cost) ? cost : throw new InputException($"{path}: --best has no row for it or its folder"));
    }

    private static Dictionary<string, double> ReadCosts(string table)
    {
        if (table.LastIndexOf(':') is not (> 0 and var colon)) throw new InputException("--best takes FILE.csv:COLUMN");
        return InputException.Naming(table[..colon], () =>
        {
            Line[][] rows = [.. Csv.Rows(Files.ReadText(table[..colon]), ',')];
            int column = Array.FindIndex(rows.FirstOrDefault([]), cell => cell.Text == table[(colon + 1)..]);
            return column < 0 ? throw new InputException("there is no such column") : rows.Skip(1).Where(row => row.Length > column).ToDictionary(row => row[0].Text, row => row[column].Real("the cost"));
        });
    }
}
