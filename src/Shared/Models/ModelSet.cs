using System.Reflection;

namespace Nlns.Models;

/// <summary>The operators of one folder.</summary>
internal sealed record ModelSet(string Name, IReadOnlyList<OperatorModel> Operators)
{
    public const string CriticSuffix = ".critic.onnx", SelectorFile = "selector.onnx";
    private static readonly Lazy<ModelSet> Plain = new(() => Embedded("default")), ForSplit = new(() => Embedded("split"));

    /// <summary>The set that is compiled into the library, so that it is found from any working directory.</summary>
    public static ModelSet Shipped(bool split) => (split ? ForSplit : Plain).Value;

    /// <summary>A folder of operators, or one operator's file.</summary>
    public static ModelSet Read(string path)
    {
        string[] files = File.Exists(path) ? [path] : InputException.Naming(path, () => OperatorFiles(path));
        if (files.Length == 0) throw new InputException($"{path}: the folder holds no .onnx operator");
        return new(Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))),
            [.. files.Select(file => InputException.Naming(file, () => new OperatorModel(file, ModelFile.Read(file))))]);
    }

    /// <summary>The folders inside <paramref name="folder"/> that hold operators.</summary>
    public static string[] FoldersIn(string folder) =>
        InputException.Naming<string[]>(folder, () => [.. Directory.GetDirectories(folder).Where(inner => OperatorFiles(inner).Length > 0).Order(StringComparer.Ordinal)]);

    public static string[] OperatorFiles(string folder) => [.. Directory.GetFiles(folder, "*.onnx")
        .Where(file => !file.EndsWith(CriticSuffix, StringComparison.Ordinal) && Path.GetFileName(file) != SelectorFile).Order(StringComparer.Ordinal)];

    private static ModelSet Embedded(string name)
    {
        Assembly library = typeof(ModelSet).Assembly;
        return new(name, [.. library.GetManifestResourceNames().Where(resource => resource.StartsWith(name + "/", StringComparison.Ordinal)).Order(StringComparer.Ordinal).Select(Load)]);

        OperatorModel Load(string resource)
        {
            using Stream stream = library.GetManifestResourceStream(resource)!;
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return new(resource, new ModelFile(bytes));
        }
    }
}
