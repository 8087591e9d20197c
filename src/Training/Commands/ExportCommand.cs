using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Training.Learning;

namespace Nlns.Training.Commands;

/// <summary>nlns-train export: a checkpoint's networks as ONNX files.</summary>
internal sealed class ExportCommand
{
    private readonly Argument<string> file = new("CHECKPOINT") { Description = "A .checkpoint file." };
    private readonly Option<string> output = Flags.Output(
        "DIR",
        "Folder for the operator, and its critic if it has one."
    );
    private readonly Option<bool> latest = Flags.Switch(
        "--latest",
        "The newest weights, not those that validation kept."
    );

    public Command Create() =>
        new Command("export", "Write a checkpoint's networks as ONNX.").With(Run, file, output, latest);

    private int Run(ParseResult line)
    {
        Checkpoint checkpoint = Checkpoint.Read(line.GetRequiredValue(file));
        string folder = line.GetRequiredValue(output);
        Files.CreateFolder(folder);
        Outputs.Require([checkpoint.ModelPath(folder)], [line.GetValue(file)]);
        Console.WriteLine(checkpoint.Export(line.GetValue(latest) ? checkpoint.Latest : checkpoint.Kept, folder));
        return ExitCode.Done;
    }
}
