using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Policies;
using Nlns.Training.Import;

namespace Nlns.Training.Commands;

/// <summary>nlns-train import: operators from the weights of the paper's own program.</summary>
internal sealed class ImportCommand
{
    private readonly Argument<string[]> inputs = Flags.Inputs("WEIGHTS", ".pt files, or folders of them.");
    private readonly Option<string> output = Flags.Output("DIR", "Folder for the operators.");
    private readonly Option<bool> split = Flags.Switch("--split", "Mark them as trained for split delivery.");

    public Command Create() =>
        new Command("import", "Convert operators trained with the paper's own program.").With(
            Run,
            inputs,
            output,
            split
        );

    private static IEnumerable<string> FilesOf(string path)
    {
        if (!Directory.Exists(path))
            return [path];
        string[] files = Directory.GetFiles(path, "*.pt");
        return files.Length > 0
            ? files.Order(StringComparer.Ordinal)
            : throw new InputException($"{path}: the folder holds no .pt file");
    }

    private static OperatorModel Convert(string path, bool forSplit) =>
        InputException.Naming(path, () =>
            AuthorsWeights.Convert(
                Files.ReadBytes(path, Limits.ModelBytes),
                Path.GetFileNameWithoutExtension(path),
                forSplit
            )
        );

    private int Run(ParseResult line)
    {
        string[] files = [.. line.GetRequiredValue(inputs).SelectMany(FilesOf)];
        OperatorModel[] models = Array.ConvertAll(files, path => Convert(path, line.GetValue(split)));
        string? repeated = models.CountBy(model => model.Name).FirstOrDefault(name => name.Value > 1).Key;
        if (repeated is not null)
            throw new InputException($"two files are named {repeated}; import them into different folders");

        string folder = line.GetRequiredValue(output);
        string[] targets = Array.ConvertAll(models, model => Path.Join(folder, model.Source));
        Files.CreateFolder(folder);
        Outputs.Require(targets, files);
        foreach (var (model, target) in models.Zip(targets))
        {
            Files.Write(target, model.File.Bytes);
            Console.WriteLine(target);
        }
        return ExitCode.Done;
    }
}
