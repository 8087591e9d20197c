using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Inference.Commands;
using Nlns.Inference.Terminal;

ProcessClock.Start();
var root = new RootCommand("Plans vehicle routes.")
{
    new SolveCommand().Create(),
    new BatchCommand().Create(),
    new MergeCommand().Create(),
    new CheckCommand().Create(),
    new PlotCommand().Create(),
    new GenerateCommand().Create(),
    new ModelsCommand().Create(),
    new EnginesCommand().Create(),
};
return Cli.Run(root, args, VroomFailure.IsAskedFor(args) ? VroomFailure.Report : null);
