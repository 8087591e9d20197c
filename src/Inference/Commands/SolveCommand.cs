using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats;
using Nlns.Pictures;
using Nlns.Problem;
using Nlns.Search;

namespace Nlns.Inference.Commands;

internal sealed class SolveCommand
{
    private readonly Argument<string> file = InstanceFlags.File();
    private readonly Option<string> output = Flags.Output("FILE", "Also write the plan here: .json, .csv, or else the .sol layout.", required: false);
    private readonly Option<bool> json = Flags.Switch("--json", "Print one JSON object.");
    private readonly Option<string> plot = Flags.Text("--plot", "FILE.svg", "Draw the routes.");
    private readonly Option<string> plotCost = Flags.Text("--plot-cost", "FILE.svg", "Draw the best cost against time.");
    private readonly Option<string> initial = Flags.Text("--initial", "FILE", "Start from this plan; the result is never worse.");
    private readonly InstanceFlags instanceFlags = new();
    private readonly SearchFlags searchFlags = new("Seconds from the start of the process (default: to suit the size).");

    public Command Create() => new Command("solve", "Solve one instance.").With(Run, [file, output, json, plot, plotCost, .. searchFlags.All, .. instanceFlags.All, initial]);

    private int Run(ParseResult line)
    {
        using var interruption = new Interruption();
        string path = line.GetRequiredValue(file);
        ReadOptions options = instanceFlags.Read(line);
        Instance instance = InstanceReader.ReadOne(path, options);
        Solvability.Require(path, instance);
        Plan? start = line.GetValue(initial) is { } planPath ? PlanReader.ReadFeasible(planPath, instance) : null;
        if (line.GetValue(plot) is not null) RoutePicture.RequirePlaces(instance);
        Outputs.Require([line.GetValue(output), line.GetValue(plot), line.GetValue(plotCost)], [path, options.MatrixFile]);

        List<(double Seconds, double Cost)> history = [];
        Result result = Solve(instance, start, searchFlags.Read(line), history, interruption.Token);
        Console.Write(line.GetValue(json) ? result.ToJson() + "\n" : result.ToText());
        if (line.GetValue(output) is { } target) result.Write(target);
        if (line.GetValue(plot) is { } map) Files.Write(map, RoutePicture.Draw(instance, result.Outcome.Plan));
        if (line.GetValue(plotCost) is { } chart) Files.Write(chart, new Chart(instance.Name, "seconds", "best cost").Draw(new Series("cost", history)));
        return ExitCode.Done;
    }

    private static Result Solve(Instance instance, Plan? start, SearchRequest request, List<(double Seconds, double Cost)> history, CancellationToken cancellation)
    {
        Method method = request.Methods.For(instance);
        var crew = new Crew(method, request.Threads);
        var budget = new Budget((request.Limits with { Seconds = request.Limits.Seconds - ProcessClock.Seconds }).For(instance), cancellation);
        Outcome outcome = Solving.Solve(instance, crew, budget, request.Seed, start, progress =>
        {
            if (progress.BestCost is { } cost) history.Add((ProcessClock.Seconds, cost));

            // Not before the first repairs: a model that fails in them ends the run with its one line.
            if (progress.Iterations == 0) return;
            ProgressLine.Show($"{ProcessClock.Seconds:0.0} s  {progress.Iterations:N0} repairs  {(progress.BestCost is { } best ? $"best {PlanWriter.Cost(best)}" : "no feasible plan yet")}");
        });
        ProgressLine.Say($"{instance.Name}: {instance.CustomerCount} customers{(instance.Split ? ", split delivery" : "")}; distances: {instance.Metric.Describe()}");
        if (outcome.Warning is { } warning) ProgressLine.Say($"warning: {warning}");
        ProgressLine.Say($"cost {PlanWriter.Cost(outcome.Plan.Cost)} in {outcome.Plan.Routes.Count} routes, after {outcome.Iterations:N0} repairs in {ProcessClock.Seconds:0.00} s{(cancellation.IsCancellationRequested ? " (interrupted)" : "")}; "
            + $"{(request.Methods.HasSelector ? "the selector chose" : "models")} '{method.Models.Name}', engine {method.Engine.Name} on {method.Engine.Device}");
        return new(instance, outcome with { Seconds = ProcessClock.Seconds }, method);
    }
}
