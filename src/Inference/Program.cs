using System.CommandLine;
using System.CommandLine.Help;
using Nlns.CommandLine;
using Nlns.Inference.Commands;
using Nlns.Inference.Terminal;

using var process = System.Diagnostics.Process.GetCurrentProcess();
ProcessClock.Start(process);

// A link or a copy of this name stands in for VROOM's own program.
if (process.ProcessName == "vroom")
{
    Command vroom = new VroomCommand().Create();
    vroom.Add(new HelpOption());
    vroom.Add(new VersionOption());
    return Cli.Run(vroom, args, VroomFailure.Report);
}

var root = new RootCommand("Plans vehicle routes.")
{
    new SolveCommand().Create(),
    new BatchCommand().Create(),
    new MergeCommand().Create(),
    new CheckCommand().Create(),
    new PlotCommand().Create(),
    new ServeCommand().Create(),
    new VroomCommand().Create(),
    new GenerateCommand().Create(),
    new ModelsCommand().Create(),
    new EnginesCommand().Create(),
};
return Cli.Run(root, args, VroomFailure.IsAskedFor(args) ? VroomFailure.Report : null);
