using System.IO.Hashing;
using System.Text;
using Nlns.CommandLine;
using Nlns.Data.Settings;

namespace Nlns.Inference.Batching;

/// <summary>The options that a batch's results depend on, as a record keeps them.</summary>
/// <param name="Options">Those that set the problem and the method, as NAME=VALUE.</param>
/// <param name="Seconds">The time limit, if there was one.</param>
/// <param name="Iterations">The iteration limit, if there was one.</param>
internal sealed record BatchSettings(string Options, double? Seconds, long? Iterations)
{
    /// <summary>Hexadecimal digits, enough to tell runs and models apart.</summary>
    private const int ShortHashLength = 12;

    public static BatchSettings Of(ReadOptions reading, SolveOptions search)
    {
        List<string> options = [.. InstanceFlags.Describe(reading), $"--seed {search.Seed}"];
        if (search.Search != SearchKind.Anneal)
            options.Add($"--search {search.Search}".ToLowerInvariant());
        if (search.Operators != OperatorChoice.All)
            options.Add($"--operators {search.Operators}".ToLowerInvariant());
        if (search.Models is not null)
            options.Add($"--models {HashOfModels(search.Models)}");

        // A spreadsheet would take a cell that starts with a dash for a formula.
        string text = string.Join(' ', options.Select(option => string.Join('=', option[2..].Split(' ', 2))));
        return new BatchSettings(text, search.TimeLimit?.TotalSeconds, search.Iterations);
    }

    /// <summary>
    /// Whether it allows more of the same kind of work. A run that is taken up again often allows less.
    /// </summary>
    public bool SearchesLongerThan(BatchSettings earlier) =>
        Seconds > earlier.Seconds || Iterations > earlier.Iterations;

    /// <summary>The same for all shards of one batch: of the inputs in their order, and the options.</summary>
    public string RunIdOf(Entry[] all) =>
        ShortHash(
            Encoding.UTF8.GetBytes(
                string.Join('\n', all.Select(entry => $"{entry.OwnName} {entry.Hash}").Append(Options))
            )
        );

    public override string ToString() =>
        Options
        + (Seconds is null ? "" : $" time-limit={Seconds}")
        + (Iterations is null ? "" : $" iterations={Iterations}");

    // Models are swapped by replacing their files, so their path would not show it.
    private static string HashOfModels(string path)
    {
        string[] files = File.Exists(path) ? [path] : [.. FilesLike("*.onnx*"), .. FilesLike(SettingsFile.Name)];
        return ShortHash([
            .. files.Order(StringComparer.Ordinal).SelectMany(file => XxHash128.Hash(File.ReadAllBytes(file))),
        ]);

        string[] FilesLike(string pattern) => Directory.GetFiles(path, pattern, SearchOption.AllDirectories);
    }

    private static string ShortHash(byte[] bytes) => Convert.ToHexStringLower(XxHash128.Hash(bytes))[..ShortHashLength];
}
