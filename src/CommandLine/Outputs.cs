namespace Nlns.CommandLine;

/// <summary>Finds out before the work whether its results can be saved, and that they would replace no input.</summary>
internal static class Outputs
{
    /// <summary>A null stands for an option that was not given.</summary>
    public static void Require(IEnumerable<string?> outputs, IEnumerable<string?> inputs)
    {
        // The usual file systems of Windows and macOS ignore case.
        StringComparer comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        var taken = new HashSet<string>(inputs.OfType<string>().Where(File.Exists).Select(Files.RealPath), comparer);
        foreach (string output in outputs.OfType<string>())
        {
            Files.RequireWritable(output);
            if (!taken.Add(Files.RealPath(output)))
                throw new InputException($"{output}: writing this would overwrite an input or another output");
        }
    }
}
