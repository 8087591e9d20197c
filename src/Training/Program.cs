using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Training.Commands;

var root = new RootCommand("Trains repair operators for nlns and exports them to ONNX.")
{
    new TrainCommand().Create(),
    new ExportCommand().Create(),
    new ImportCommand().Create(),
    new EvaluateCommand().Create(),
    new SelectorCommand().Create(),
};
return Cli.Run(root, args);
