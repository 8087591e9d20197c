using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Inference;
using Nlns.Inference.Commands;

ProcessClock.Start();
return Cli.Run(new RootCommand("Solves capacitated and split delivery vehicle routing problems.")
{
    new SolveCommand().Create(),
    new BatchCommand().Create(),
    MergeCommand.Create(),
    new PlanCommands().Check(),
    new PlanCommands().Plot(),
    GenerateCommand.Create(),
    ModelsCommand.Create(),
    EnginesCommand.Create(),
}, args);
