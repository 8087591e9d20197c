using Nlns.Formats;
using Nlns.Formats.Input;

namespace Nlns.Inference.Batching;

/// <summary>An instance of a batch, or the reason why its file gave none.</summary>
/// <param name="Name">What its results are saved as.</param>
/// <param name="Path">The path of its file, as the user gave it.</param>
/// <param name="Instance">The instance, or null if the file is bad.</param>
/// <param name="Error">What is wrong with the file, or null if nothing is.</param>
internal sealed record Entry(string Name, string Path, Instance? Instance, InputException? Error)
{
    /// <summary>
    /// Its name before another of the same name got in the way. It tells apart the instances of a pickled set.
    /// </summary>
    public string OwnName { get; } = Name;

    public string Hash => Instance?.Report.Hash ?? "";

    public static Entry[] ReadAll(string[] inputs, ReadOptions options)
    {
        IEnumerable<string> paths = inputs.SelectMany(InstanceFiles.Find);
        return
        [
            .. paths
                .DistinctBy(path => path.Length > 0 ? System.IO.Path.GetFullPath(path) : path)
                .SelectMany(path => Read(path, options)),
        ];
    }

    public Entry Renamed(string name) =>
        this with
        {
            Name = name,
            Instance = Instance is null ? null : Instance with { Name = name },
        };

    private static Entry[] Read(string path, ReadOptions options)
    {
        try
        {
            return Array.ConvertAll(InstanceReader.ReadAll(path, options), instance => new Entry(
                instance.Name,
                path,
                instance,
                null
            ));
        }
        catch (InputException error)
        {
            return [new Entry(System.IO.Path.GetFileNameWithoutExtension(path), path, null, error)];
        }
    }
}
