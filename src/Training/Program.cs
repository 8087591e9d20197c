using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Training.Commands;

var root = new RootCommand("Fits the search of nlns to your days, and trains its repair operators.")
{
    new TrainCommand().Create(),
    new TuneCommand().Create(),
    new ExportCommand().Create(),
    new ImportCommand().Create(),
    new EvaluateCommand().Create(),
    new SelectorCommand().Create(),
};
return Cli.Run(root, args);
