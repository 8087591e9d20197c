using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats;
using Nlns.Training.Learning;

namespace Nlns.Training.Commands;

internal static class ExportCommand
{
    public static Command Create()
    {
        Argument<string> file = new("CHECKPOINT") { Description = "A .checkpoint file." };
        Option<string> output = Flags.Output("DIR", "Folder for the operator, and its critic if it has one.");
        Option<bool> latest = Flags.Switch("--latest", "The newest weights, not those that validation kept.");
        return new Command("export", "Write a checkpoint's networks as ONNX.").With(line =>
        {
            Checkpoint checkpoint = Checkpoint.Read(line.GetRequiredValue(file));
            Files.CreateFolder(line.GetRequiredValue(output));
            Console.WriteLine(checkpoint.Export(line.GetValue(latest) ? checkpoint.Latest : checkpoint.Kept, line.GetRequiredValue(output)));
            return ExitCode.Done;
        }, file, output, latest);
    }
}
