using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Data.Settings;
using Nlns.Policies;

namespace Nlns.Inference.Commands;

/// <summary>nlns models: says what each operator is and how it was trained.</summary>
internal sealed class ModelsCommand
{
    private readonly Argument<string?> folder = new("DIR")
    {
        Description = "A set, or a folder of sets (default: the shipped ones).",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public Command Create() => new Command("models", "Describe operators.").With(Run, folder);

    private static ModelSet[] SetsIn(string? path)
    {
        if (path is null)
            return ModelSet.AllShipped;
        bool holdsOnlyFolders = Directory.Exists(path) && !ModelSet.IsSet(path);
        string[] inner = holdsOnlyFolders ? ModelSet.FoldersIn(path) : [];
        return inner.Length > 0 ? Array.ConvertAll(inner, ModelSet.Read) : [ModelSet.Read(path)];
    }

    private static void Describe(ModelSet set, OperatorModel model)
    {
        string plainProblem = model.ForSplit ? "split delivery" : "CVRP";
        string problem = model.Kind == PolicyKind.Fleet ? "fleets" : plainProblem;
        string engines = model.KernelWeights is null ? "onnx" : "simd and onnx";
        Console.WriteLine(
            $"{set.Name}/{model.Name}: {model.File["features"]} policy for {problem}, destroy {model.Destroy}, "
                + $"format {model.File.Format}, {model.File.Bytes.Length:N0} bytes, engines {engines}"
        );
        if (model.File.Find("training") is { } training)
            Console.WriteLine($"  trained: {Messages.Printable(training)}");
    }

    private int Run(ParseResult line)
    {
        string? path = line.GetValue(folder);
        foreach (ModelSet set in SetsIn(path))
        {
            foreach (OperatorModel model in set.Operators)
                Describe(set, model);
            if (set.Settings.ByKind.Count > 0)
            {
                Console.WriteLine(
                    $"{set.Name}: "
                        + $"settings for {string.Join(", ", set.Settings.ByKind.Keys.Select(SettingsFile.NameOf))}; "
                        + $"hash {set.Hash}"
                );
            }
        }
        if (path is not null && File.Exists(Path.Join(path, ModelSet.SelectorFile)))
            Console.WriteLine($"{ModelSet.SelectorFile} picks a set for each instance");
        return ExitCode.Done;
    }
}
