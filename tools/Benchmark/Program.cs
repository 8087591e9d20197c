using System.CommandLine;
using Nlns.Benchmark;
using Nlns.CommandLine;

return Cli.Run(new RootCommand("Runs solvers side by side at equal time, and checks what they return.") { new RunCommand().Create(), OrToolsPeer.Create(), LowerBound.Create(), PlainRule.Create() }, args);
