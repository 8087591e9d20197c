using System.CommandLine;
using Nlns.Benchmark;
using Nlns.CommandLine;

var root = new RootCommand("Runs solvers side by side at equal time, and checks what they return.")
{
    new RunCommand().Create(),
    OrToolsPeer.Create(),
    LowerBound.Create(),
    PlainRule.Create(),
};
return Cli.Run(root, args);
