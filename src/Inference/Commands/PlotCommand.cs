using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats.Plans;
using Nlns.Inference.Runs;
using Nlns.Pictures;

namespace Nlns.Inference.Commands;

/// <summary>nlns plot: draws a saved plan, feasible or not.</summary>
internal sealed class PlotCommand
{
    private readonly Argument<string> instanceFile = InstanceFlags.File();
    private readonly Argument<string> planFile = CheckCommand.PlanFile();
    private readonly Option<string> output = Flags.Output("FILE.svg", "The picture.");
    private readonly InstanceFlags flags = new();

    public Command Create() =>
        new Command("plot", "Draw a plan.").With(Run, [instanceFile, planFile, output, .. flags.All]);

    private int Run(ParseResult line)
    {
        ReadOptions reading = flags.Read(line);
        Instance instance = Instance.Read(line.GetRequiredValue(instanceFile), reading);
        Plan plan = Plan.Read(line.GetRequiredValue(planFile), instance);
        IReadOnlyList<string> faults = plan.Check(instance);
        if (double.IsNaN(plan.Cost))
            throw new InputException($"{plan.Source}: {faults[0]}");

        string path = line.GetRequiredValue(output);
        Outputs.Require([path], [instance.Source, plan.Source, .. instance.Report.OtherFiles]);
        FileKinds.RequirePictureName(path);
        Files.Write(path, RoutePicture.Draw(instance, plan));
        InputSummary.Say(instance);
        ProgressLine.Warn([.. plan.Warnings, .. faults.Take(1)]);
        return ExitCode.Done;
    }
}
