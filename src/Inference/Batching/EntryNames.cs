using Nlns.CommandLine;

namespace Nlns.Inference.Batching;

/// <summary>
/// Gives each entry a name of its own: the one that its input had in an earlier run, or else the first of NAME, NAME~2
/// and so on that is taken neither by another input nor by a file of the user's.
/// </summary>
internal static class EntryNames
{
    public static Entry[] Assign(Entry[] entries, BatchFolder? folder)
    {
        // Some file systems ignore case.
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var names = new string?[entries.Length];
        foreach (var (index, entry) in entries.Index())
        {
            string? earlier = folder?.EarlierNameOf(entry);
            if (earlier is not null && !folder!.HoldsForeignFile(earlier, entry) && taken.Add(earlier))
                names[index] = earlier;
        }
        return [.. entries.Select((entry, index) => entry.Renamed(names[index] ?? FreeName(entry, taken, folder)))];
    }

    private static string FreeName(Entry entry, HashSet<string> taken, BatchFolder? folder)
    {
        string name = entry.OwnName;
        string? keptFile = null;
        for (int copy = 2; ; copy++)
        {
            bool isFree = !taken.Contains(name) && folder?.IsAnotherInputs(name, entry) != true;
            if (isFree && folder?.HoldsForeignFile(name, entry) != true)
                break;
            if (isFree)
                keptFile ??= name;
            name = $"{entry.OwnName}~{copy}";
        }
        if (keptFile is not null)
        {
            ProgressLine.Warn([
                $"{keptFile}.sol was not written by this batch and is kept; the result for {entry.Path} is {name}.sol",
            ]);
        }

        taken.Add(name);
        return name;
    }
}
