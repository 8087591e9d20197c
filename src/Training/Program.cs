using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Training.Commands;

return Cli.Run(new RootCommand("Trains repair operators for nlns and exports them to ONNX.")
{
    new TrainCommand().Create(),
    ExportCommand.Create(),
    ImportCommand.Create(),
    new EvaluateCommand().Create(),
    new SelectorCommand().Create(),
}, args);
