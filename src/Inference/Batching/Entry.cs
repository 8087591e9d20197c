using Nlns.Formats;
using Nlns.Problem;

namespace Nlns.Inference.Batching;

/// <summary>An instance of a batch under a name of its own, or the reason why its file gave none.</summary>
internal sealed record Entry(string Name, Instance? Instance, InputException? Error)
{
    public static IEnumerable<Entry> ReadAll(string[] inputs, ReadOptions options)
    {
        // Some file systems ignore case.
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        foreach (Entry entry in inputs.SelectMany(InstanceFiles.Find).DistinctBy(path => path.Length > 0 ? Path.GetFullPath(path) : path).SelectMany(path => Read(path, options)))
        {
            string name = entry.Name;
            for (int copy = 2; !names.Add(name); copy++) name = $"{entry.Name}~{copy}";
            yield return entry with { Name = name, Instance = entry.Instance is null ? null : entry.Instance with { Name = name } };
        }
    }

    private static Entry[] Read(string path, ReadOptions options)
    {
        try
        {
            return Array.ConvertAll(InstanceReader.ReadAll(path, options), instance => Vet(path, instance));
        }
        catch (InputException error)
        {
            return [new(Path.GetFileNameWithoutExtension(path), null, error)];
        }
    }

    private static Entry Vet(string path, Instance instance)
    {
        try
        {
            Solvability.Require(path, instance);
            return new(instance.Name, instance, null);
        }
        catch (InputException error)
        {
            return new(instance.Name, null, error);
        }
    }
}
