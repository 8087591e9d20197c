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
    new ServeCommand().Create(),
    new VroomCommand().Create(),
    new GenerateCommand().Create(),
    new ModelsCommand().Create(),
    new EnginesCommand().Create(),
};

// A link or a copy of this name stands in for VROOM's own program.
using var process = System.Diagnostics.Process.GetCurrentProcess();
string[] arguments = process.ProcessName == "vroom" && args is not ["--version"] ? ["vroom", .. args] : args;
return Cli.Run(root, arguments, VroomFailure.IsAskedFor(arguments) ? VroomFailure.Report : null);
