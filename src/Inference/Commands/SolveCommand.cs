using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats.Plans;
using Nlns.Inference.Runs;
using Nlns.Pictures;
using Nlns.Problem;
using Nlns.Search;
using Nlns.Solving;

namespace Nlns.Inference.Commands;

/// <summary>nlns solve: one instance in, a checked plan out.</summary>
internal sealed class SolveCommand
{
    /// <summary>More routes' totals would push the rest off the screen.</summary>
    private const int MostRoutesListed = 30;

    private readonly Argument<string> file = InstanceFlags.File();
    private readonly Option<string> output = Flags.Output(
        "FILE",
        "Also write the plan here: .json, .csv, or else the .sol layout.",
        required: false
    );
    private readonly Option<bool> json = Flags.Switch("--json", "Print one JSON object.");
    private readonly Option<string> plot = Flags.Text("--plot", "FILE.svg", "Draw the routes.");
    private readonly Option<string> plotCost = Flags.Text(
        "--plot-cost",
        "FILE.svg",
        "Draw the best cost against time."
    );
    private readonly Option<string> initial = Flags.Text(
        "--initial",
        "FILE",
        "Start from this plan, repaired if the stops have changed."
    );
    private readonly InstanceFlags instanceFlags = new();
    private readonly SearchFlags searchFlags = new(
        "Seconds from the start of the process (default: to suit the size)."
    );
    private readonly List<(double Seconds, double Cost)> history = [];
    private bool hasSaidInput;

    public Command Create() =>
        new Command("solve", "Solve one instance.").With(
            Run,
            [file, output, json, plot, plotCost, .. searchFlags.All, .. instanceFlags.All, initial]
        );

    private static void SayOutcome(Plan plan, SearchStatistics statistics, bool hasSelector, bool wasInterrupted)
    {
        SearchSettings settings = statistics.Settings;
        string work =
            $"{statistics.Iterations:N0} repairs in {statistics.Seconds:0.00} "
            + $"s{(wasInterrupted ? " (interrupted)" : "")}";
        string models = $"{(hasSelector ? "the selector chose" : "models")} '{settings.Models.Name}'";
        string engine = $"engine {settings.Engine.Name} on {settings.Engine.Device}";
        ProgressLine.Say(
            $"cost {Costs.Format(plan.Cost)} in {plan.Routes.Count} routes, after {work}; {models}, {engine}"
        );
    }

    private int Run(ParseResult line)
    {
        using var interruption = new Interruption();
        ReadOptions reading = instanceFlags.Read(line);
        Instance instance = Instance.Read(line.GetRequiredValue(file), reading);
        Plan? start = line.GetValue(initial) is { } path ? Plan.Read(path, instance) : null;
        RequireOutputs(line, instance, start);

        SearchRequest request = searchFlags.Read(line);
        SolveOptions options = request.OptionsFor(instance);
        options = options with { Initial = start, TimeLimit = ProcessClock.Left(options.TimeLimit) };
        Plan plan = Solver.Solve(instance, options, progress => Report(instance, progress), interruption.Token);
        plan.Warnings = [.. start?.Warnings ?? [], .. plan.Warnings];
        SearchStatistics statistics = plan.Statistics! with { Seconds = ProcessClock.Seconds };

        SayInputOnce(instance);
        ProgressLine.Warn(plan.Warnings);
        foreach (string note in request.Engines.Notes)
            ProgressLine.Say($"note: {note}");
        if (!line.GetValue(json) && !SolPlan.HasComments(instance) && plan.Routes.Count <= MostRoutesListed)
        {
            for (int route = 0; route < plan.Routes.Count; route++)
                ProgressLine.Say($"route {route + 1}: {SolPlan.Totals(instance, plan, route)}");
        }
        SayOutcome(plan, statistics, request.HasSelector, interruption.Token.IsCancellationRequested);
        Deliver(line, instance, plan, statistics);
        return LeftOutSummary.Say(instance, plan);
    }

    private void RequireOutputs(ParseResult line, Instance instance, Plan? start)
    {
        string? planFile = line.GetValue(output);
        string?[] pictures = [line.GetValue(plot), line.GetValue(plotCost)];
        string?[] inputs = [instance.Source, .. instance.Report.OtherFiles];
        Outputs.Require([planFile, .. pictures], inputs);

        // A plan that still fits may be improved in place, since the result is never worse and so nothing is lost.
        bool startFits = start is { UnknownStops: [] } && PlanConversion.IfFeasible(instance, start) is not null;
        Outputs.Require([startFits ? null : planFile, .. pictures], [start?.Source]);

        if (planFile is not null)
            FileKinds.RequirePlanName(planFile);
        foreach (string picture in pictures.OfType<string>())
            FileKinds.RequirePictureName(picture);
        if (line.GetValue(plot) is not null)
            RoutePicture.RequirePlaces(instance);
    }

    private void Report(Instance instance, SolveProgress progress)
    {
        if (progress.BestCost is { } cost)
            history.Add((ProcessClock.Seconds, cost));

        // Not before the first repairs: a model that fails in them ends the run with its one line.
        if (progress.Iterations == 0)
            return;
        string best = progress.BestCost is null
            ? "no feasible plan yet"
            : $"best {Costs.Format(progress.BestCost.Value)}";
        ProgressLine.Show($"{ProcessClock.Seconds:0.0} s  {progress.Iterations:N0} repairs  {best}");
        SayInputOnce(instance);
    }

    private void SayInputOnce(Instance instance)
    {
        if (!hasSaidInput)
            InputSummary.Say(instance);
        hasSaidInput = true;
    }

    // Either of the file and the terminal may have gone by now, and the other must still get the plan.
    private void Deliver(ParseResult line, Instance instance, Plan plan, SearchStatistics statistics)
    {
        try
        {
            if (line.GetValue(output) is { } path)
                PlanWriter.Write(path, instance, plan, Json);
            if (line.GetValue(plot) is { } map)
                Files.Write(map, RoutePicture.Draw(instance, plan));
            if (line.GetValue(plotCost) is { } chart)
                Files.Write(chart, new Chart(instance.Name, "seconds", "best cost").Draw(new Series("cost", history)));
        }
        finally
        {
            Console.Write(line.GetValue(json) ? Json() + "\n" : SolPlan.Write(instance, plan));
        }

        string Json() => ResultJson.Of(instance, plan, statistics);
    }
}
