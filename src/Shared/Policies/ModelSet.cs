using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Reflection;

namespace Nlns.Policies;

/// <summary>The operators of one folder.</summary>
internal sealed record ModelSet(string Name, IReadOnlyList<OperatorModel> Operators)
{
    public const string CriticSuffix = ".critic.onnx";
    public const string SelectorFile = "selector.onnx";

    private static readonly Lazy<ModelSet> Plain = new(() => Embedded("default"));
    private static readonly Lazy<ModelSet> ForSplit = new(() => Embedded("split"));
    private static readonly Lazy<ModelSet> ForFleet = new(() => Embedded("fleet"));

    /// <summary>Kept so that the next instance gets the same set, and with it the same workers.</summary>
    private readonly ConcurrentDictionary<bool, ModelSet> fittingSets = [];

    /// <summary>A hash of its operators' files. Their names and their order do not count.</summary>
    public string Hash { get; } = HashOf(Operators);

    public static ModelSet[] AllShipped => [Plain.Value, ForSplit.Value, ForFleet.Value];

    public static ModelSet ShippedForFleets => ForFleet.Value;

    /// <summary>The shipped set for an instance's kind.</summary>
    public static ModelSet Shipped(Instance instance) => instance.IsPlain ? Shipped(instance.Split) : ForFleet.Value;

    /// <summary>Those of its operators that are made for an instance's kind.</summary>
    /// <exception cref="InputException">It has none.</exception>
    public ModelSet For(Instance instance)
    {
        bool hasFleet = !instance.IsPlain;
        OperatorModel[] fitting = [.. Operators.Where(model => hasFleet == (model.Kind == PolicyKind.Fleet))];
        if (fitting.Length == Operators.Count)
            return this;
        if (fitting.Length > 0)
            return fittingSets.GetOrAdd(hasFleet, new ModelSet(Name, fitting));
        string cause = hasFleet
            ? "cannot see time windows, depots or which vehicle drives a route; "
                + $"train a set with {OptionNames.FleetPolicy}"
            : "are for fleets, and this instance has one depot and one capacity";
        throw new InputException($"the models of {Messages.Quote(Name)} {cause}, or drop {OptionNames.Models}");
    }

    /// <summary>The set that is compiled into the library, so that it is found from any working directory.</summary>
    public static ModelSet Shipped(bool split) => (split ? ForSplit : Plain).Value;

    /// <summary>A folder of operators, or one operator's file.</summary>
    public static ModelSet Read(string path)
    {
        string[] files = File.Exists(path) ? [path] : InputException.Naming(path, () => OperatorFiles(path));
        if (files.Length == 0)
            throw new InputException($"{path}: the folder holds no .onnx operator");
        string name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        return new ModelSet(name, Array.ConvertAll(files, OperatorModel.Read));
    }

    /// <summary>The folders inside <paramref name="folder"/> that hold operators.</summary>
    public static string[] FoldersIn(string folder)
    {
        return InputException.Naming(folder, Find);

        string[] Find() =>
            [
                .. Directory
                    .GetDirectories(folder)
                    .Where(inner => OperatorFiles(inner).Length > 0)
                    .Order(StringComparer.Ordinal),
            ];
    }

    public static string[] OperatorFiles(string folder) =>
        [.. Directory.GetFiles(folder, "*.onnx").Where(IsOperator).Order(StringComparer.Ordinal)];

    private static string HashOf(IEnumerable<OperatorModel> operators)
    {
        IEnumerable<ulong> hashes = operators.Select(model => XxHash3.HashToUInt64(model.File.Bytes)).Order();
        return Convert.ToHexStringLower(XxHash3.Hash([.. hashes.SelectMany(BitConverter.GetBytes)]));
    }

    private static bool IsOperator(string file) =>
        !file.EndsWith(CriticSuffix, StringComparison.Ordinal) && Path.GetFileName(file) != SelectorFile;

    private static ModelSet Embedded(string name)
    {
        Assembly library = typeof(ModelSet).Assembly;
        IEnumerable<string> resources = library
            .GetManifestResourceNames()
            .Where(resource => resource.StartsWith(name + "/", StringComparison.Ordinal));
        return new ModelSet(name, [.. resources.Order(StringComparer.Ordinal).Select(Load)]);

        OperatorModel Load(string resource)
        {
            using Stream stream = library.GetManifestResourceStream(resource)!;
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return new OperatorModel(resource, new ModelFile(bytes));
        }
    }
}
