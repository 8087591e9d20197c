namespace Nlns.Formats;

/// <summary>Finds the instance files that a folder or a list stands for.</summary>
internal static class InstanceFiles
{
    private const long LargestList = 50_000_000;
    private static readonly string[] NeverInstances = [".sol", ".md", ".svg", ".log", ".onnx", ".checkpoint", ".tmp"];

    /// <summary>A folder's files, the files that a text file lists (relative to itself), or the one file.</summary>
    public static string[] Find(string path)
    {
        if (!Directory.Exists(path)) return Listed(path) ?? [path];
        string[] files = InputException.Naming<string[]>(path, () => [.. Directory.GetFiles(path).Where(MayBeInstance).Order(StringComparer.Ordinal)]);
        return files.Length > 0 ? files : throw new InputException($"{path}: the folder holds no instance file");
    }

    private static bool MayBeInstance(string file) => Path.GetFileName(file) is [not '.', ..] name && !name.StartsWith("summary", StringComparison.Ordinal)
        && !NeverInstances.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase) && Listed(file) is null;

    private static string[]? Listed(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is not (".txt" or ".list" or ".lst" or "") || !File.Exists(path) || new FileInfo(path).Length is 0 or > LargestList) return null;
        try
        {
            string[] files = [.. Text.Lines(Files.ReadText(path)).Select(line => Path.Combine(Path.GetDirectoryName(path)!, line.Text))];
            return files.Take(20).Any(File.Exists) ? files : null;
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            // Whoever reads it as an instance will say what is wrong.
            return null;
        }
    }
}
