using Nlns.Formats.Input;

namespace Nlns.Formats;

/// <summary>Finds the instance files that a folder or a list stands for.</summary>
internal static class InstanceFiles
{
    /// <summary>How a batch's summary starts, which is no instance whatever its name.</summary>
    public const string SummaryHeader = "name,status,customers,cost,routes,iterations,seconds,error";

    private const long LargestList = 50_000_000;

    /// <summary>A text is a list if one of its first lines names a file.</summary>
    private const int LinesTried = 20;

    private static readonly string[] NeverInstances =
    [
        ".sol",
        ".md",
        ".svg",
        ".log",
        ".onnx",
        ".checkpoint",
        ".tmp",
        ".jsonl",
    ];
    private static readonly string[] ListExtensions = [".txt", ".list", ".lst", ""];

    /// <summary>A folder's files, the files that a text file lists (relative to itself), or the one file.</summary>
    public static string[] Find(string path)
    {
        if (!Directory.Exists(path))
            return Listed(path) ?? [path];
        string[] all = InputException.Naming(path, () => Directory.GetFiles(path));
        string[] files = [.. all.Where(MayBeInstance).Order(StringComparer.Ordinal)];
        return files.Length > 0 ? files : throw new InputException($"{path}: the folder holds no instance file");
    }

    public static bool IsSummary(string path) =>
        Peek(path, file => file.Beginning(SummaryHeader.Length)) == SummaryHeader;

    private static bool MayBeInstance(string path)
    {
        // Excel keeps a lock file of the second kind beside an open workbook.
        string name = Path.GetFileName(path);
        if (name is ['.', ..] or ['~', '$', ..])
            return false;
        if (NeverInstances.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase))
            return false;
        return !(name.StartsWith("summary", StringComparison.Ordinal) && IsSummary(path)) && Listed(path) is null;
    }

    private static string[]? Listed(string path)
    {
        if (!ListExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            return null;
        if (!File.Exists(path) || new FileInfo(path).Length is 0 or > LargestList)
            return null;
        return Peek(path, file =>
        {
            IEnumerable<string> paths = file.Lines()
                .Select(line => Path.Combine(Path.GetDirectoryName(path)!, line.Text));
            return paths.Take(LinesTried).Any(File.Exists) ? paths.ToArray() : null;
        });
    }

    /// <summary>Null if the file cannot be read. Whoever reads it as an instance will say what is wrong.</summary>
    private static T? Peek<T>(string path, Func<InputFile, T?> read)
        where T : class
    {
        try
        {
            using InputFile file = InputFile.Open(path);
            return read(file);
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
