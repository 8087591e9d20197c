using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats;
using Nlns.Models;
using Nlns.Problem;
using Nlns.Training.Import;

namespace Nlns.Training.Commands;

internal static class ImportCommand
{
    public static Command Create()
    {
        Argument<string[]> inputs = new("WEIGHTS") { Description = ".pt files, or folders of them.", Arity = ArgumentArity.OneOrMore };
        Option<string> output = Flags.Output("DIR", "Folder for the operators.");
        Option<bool> split = Flags.Switch("--split", "Mark them as trained for split delivery.");
        return new Command("import", "Convert operators trained with the paper's own program.").With(
            line => Run(line.GetRequiredValue(inputs), line.GetRequiredValue(output), line.GetValue(split)), inputs, output, split);
    }

    private static int Run(string[] inputs, string folder, bool split)
    {
        OperatorModel[] models = [.. inputs.SelectMany(FilesOf).Select(path =>
            InputException.Naming(path, () => AuthorsWeights.Convert(Files.ReadBytes(path, Limits.ModelBytes), Path.GetFileNameWithoutExtension(path), split)))];
        if (models.GroupBy(model => model.Name).FirstOrDefault(same => same.Count() > 1) is { } clash) throw new InputException($"two files are named {clash.Key}; import them into different folders");
        Files.CreateFolder(folder);
        foreach (OperatorModel model in models)
        {
            Files.Write(Path.Join(folder, model.Source), model.File.Bytes);
            Console.WriteLine(Path.Join(folder, model.Source));
        }
        return ExitCode.Done;
    }

    private static IEnumerable<string> FilesOf(string path) => !Directory.Exists(path) ? [path]
        : Directory.GetFiles(path, "*.pt") is [_, ..] files ? files.Order(StringComparer.Ordinal) : throw new InputException($"{path}: the folder holds no .pt file");
}
