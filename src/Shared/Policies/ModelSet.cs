using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Reflection;
using Nlns.Data.Settings;

namespace Nlns.Policies;

/// <summary>The operators and the search settings of one folder. It is loaded whole or not at all.</summary>
internal sealed record ModelSet(string Name, IReadOnlyList<OperatorModel> Operators)
{
    public const string CriticSuffix = ".critic.onnx";
    public const string SelectorFile = "selector.onnx";

    private static readonly Lazy<ModelSet> Plain = new(() => Embedded("default"));
    private static readonly Lazy<ModelSet> ForSplit = new(() => Embedded("split"));
    private static readonly Lazy<ModelSet> ForFleet = new(() => Embedded("fleet").With(SettingsFile.Shipped));

    /// <summary>Kept so that the next instance gets the same set, and with it the same workers.</summary>
    private readonly ConcurrentDictionary<ModelSet, ModelSet> fittingSets = [];

    /// <summary>A hash of its files. Their names and their order do not count.</summary>
    public string Hash { get; private init; } = HashOf(Operators.Select(model => model.File.Bytes));

    public SettingsFile Settings { get; init; } = SettingsFile.None;

    public static ModelSet[] AllShipped => [Plain.Value, ForSplit.Value, ForFleet.Value];

    public static ModelSet ShippedForFleets => ForFleet.Value;

    /// <summary>The shipped set for an instance's kind.</summary>
    public static ModelSet Shipped(Instance instance) => instance.IsPlain ? Shipped(instance.Split) : ForFleet.Value;

    /// <summary>
    /// Returns the set with the operators that are made for an instance's kind. If it has none, the shipped ones stand
    /// in.
    /// </summary>
    public ModelSet For(Instance instance) => Beside(Shipped(instance));

    /// <summary>
    /// Returns the set with the operators of the same kind as a shipped set's, or else with those of that set.
    /// </summary>
    public ModelSet Beside(ModelSet shipped)
    {
        bool isForFleets = shipped.Operators[0].Kind == PolicyKind.Fleet;
        OperatorModel[] fitting = [.. Operators.Where(model => isForFleets == (model.Kind == PolicyKind.Fleet))];
        if (fitting.Length > 0 && fitting.Length == Operators.Count)
            return this;
        return fittingSets.GetOrAdd(
            shipped,
            new ModelSet(Name, fitting.Length > 0 ? fitting : shipped.Operators) { Hash = Hash, Settings = Settings }
        );
    }

    /// <summary>Returns the same operators with these settings.</summary>
    public ModelSet With(SettingsFile settings) =>
        new(Name, Operators)
        {
            Settings = settings,
            Hash = HashOf([
                .. Operators.Select(model => model.File.Bytes),
                .. settings.ByKind.Count == 0 ? [] : (byte[][])[settings.ToBytes()],
            ]),
        };

    /// <summary>The set that is compiled into the library, so that it is found from any working directory.</summary>
    public static ModelSet Shipped(bool split) => (split ? ForSplit : Plain).Value;

    /// <summary>A folder of operators, or one operator's file.</summary>
    public static ModelSet Read(string path)
    {
        string name = Path.GetFileName(
            Path.TrimEndingDirectorySeparator(Path.GetFullPath(path.Length == 0 ? "." : path))
        );
        if (File.Exists(path))
            return new ModelSet(name, [OperatorModel.Read(path)]);

        // A link may be pointed at another set at any moment, so it is followed only once.
        string folder = InputException.Naming(path, () => FixedPath(path));
        string[] files = InputException.Naming(path, () => OperatorFiles(folder));
        string settingsPath = Path.Join(folder, SettingsFile.Name);
        SettingsFile settings = File.Exists(settingsPath)
            ? InputException.Naming(settingsPath, () => SettingsFile.Parse(Files.ReadBytes(settingsPath)))
            : SettingsFile.None;
        if (files.Length == 0 && settings.ByKind.Count + settings.Operators.Length == 0)
            throw new InputException($"{path}: the folder holds no .onnx operator");

        ModelSet set = new ModelSet(name, Array.ConvertAll(files, OperatorModel.Read)).With(settings);
        return InputException.Naming(settingsPath, set.RequireNamedOperators);
    }

    /// <summary>Returns a path with its links followed, or as the user gave it if it has none.</summary>
    public static string FixedPath(string path)
    {
        if (path.Length == 0)
            throw new InputException("the folder name is empty");
        string real = Files.RealPath(path);
        return real == Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) ? path : real;
    }

    /// <summary>The folders inside <paramref name="folder"/> that hold operators.</summary>
    public static string[] FoldersIn(string folder)
    {
        return InputException.Naming(folder, Find);

        string[] Find() => [.. Directory.GetDirectories(folder).Where(IsSet).Order(StringComparer.Ordinal)];
    }

    public static bool IsSet(string folder) =>
        OperatorFiles(folder).Length > 0 || File.Exists(Path.Join(folder, SettingsFile.Name));

    public static string[] OperatorFiles(string folder) =>
        [.. Directory.GetFiles(folder, "*.onnx").Where(IsOperator).Order(StringComparer.Ordinal)];

    private ModelSet RequireNamedOperators()
    {
        if (Settings.Operators.Except(Operators.Select(model => model.Name)).ToArray() is [_, ..] missing)
        {
            throw new InputException(
                $"the set lacks the operators {Messages.QuoteAll(missing)}; copy them too, or finish its training"
            );
        }

        foreach (var (kind, own) in Settings.ByKind)
        {
            ModelSet[] standIns = kind == DayKind.Plain ? [Plain.Value, ForSplit.Value] : [ForFleet.Value];
            IEnumerable<OperatorModel> usable = standIns.SelectMany(shipped => Beside(shipped).Operators);
            if (own.Shares.Keys.Except(usable.Select(model => model.Name)).FirstOrDefault() is { } unknown)
            {
                throw new InputException(
                    $"'{SettingsFile.NameOf(kind)}.shares' names {Messages.Quote(unknown)}, "
                        + "which is no operator for that kind"
                );
            }
        }
        return this;
    }

    private static string HashOf(IEnumerable<byte[]> files)
    {
        IEnumerable<ulong> hashes = files.Select(bytes => XxHash3.HashToUInt64(bytes)).Order();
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
