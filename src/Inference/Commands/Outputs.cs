using Nlns.Formats;

namespace Nlns.Inference.Commands;

/// <summary>Finds out before the work whether its results can be saved.</summary>
internal static class Outputs
{
    public static void Require(string?[] outputs, string?[] inputs)
    {
        HashSet<string> taken = [.. inputs.OfType<string>().Select(Resolve)];
        foreach (string output in outputs.OfType<string>())
        {
            Files.RequireWritable(output);
            if (!taken.Add(Resolve(output))) throw new InputException($"{output}: writing this would overwrite an input or another output");
        }
    }

    private static string Resolve(string path) => new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : Path.GetFullPath(path);
}
