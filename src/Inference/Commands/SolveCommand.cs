using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats.Vroom;
using Nlns.Inference.Osrm;
using Nlns.Inference.Runs;
using Nlns.Pictures;
using Nlns.Problem;
using Nlns.Search;

namespace Nlns.Inference.Commands;

/// <summary>nlns solve: one instance in, a checked plan out.</summary>
internal sealed class SolveCommand
{
    private readonly Argument<string> file = InstanceFlags.File();
    private readonly Option<string> initial = Flags.Text(
        "--initial",
        "FILE",
        "Start from this plan, repaired if the stops have changed."
    );
    private readonly Option<double?> moveCost = Flags.Number(
        "--move-cost",
        "Keep each stop on its initial route unless moving it saves more than this, and list what moves.",
        0,
        Limits.Magnitude
    );
    private readonly ResultFlags results = new();
    private readonly InstanceFlags instanceFlags = new();
    private readonly RoadFlags roads = new();
    private readonly SearchFlags searchFlags = new(
        "Seconds from the start of the process, less those spent on --osrm (default: to suit the size)."
    );
    private readonly List<(double Seconds, double Cost)> history = [];
    private bool hasSaidInput;

    public Command Create()
    {
        // VROOM reads standard input unless it is given a file.
        file.Arity = ArgumentArity.ZeroOrOne;
        return new Command("solve", "Solve one instance.").With(
            Run,
            [file, .. results.All, .. searchFlags.All, .. instanceFlags.All, .. roads.All, initial, moveCost]
        );
    }

    private int Run(ParseResult line)
    {
        using var interruption = new Interruption();
        using OsrmServer? server = roads.Open(line, interruption.Token);
        OutputFormat format = results.Format(line);
        Instance instance = ReadInstance(line, server, isVroom: format == OutputFormat.Vroom);
        Plan? start = line.GetValue(initial) is { } path ? Plan.Read(path, instance) : null;
        results.Require(line, instance, start, roads.SavePath(line));
        roads.Save(line, server, instance);
        double loadedAt = ProcessClock.Seconds;

        SearchRequest request = searchFlags.Read(line, line.GetValue(moveCost));
        SolveOptions options = request.OptionsFor(instance);
        options = options with
        {
            Initial = start,
            TimeLimit = ProcessClock.Left(options.TimeLimit + (server?.Waited ?? TimeSpan.Zero)),
        };
        Plan plan = Solver.Solve(instance, options, progress => Report(instance, progress), interruption.Token);
        plan.Warnings = [.. start?.Warnings ?? [], .. plan.Warnings];
        SearchStatistics statistics = plan.Statistics! with { Seconds = ProcessClock.Seconds };
        if (results.ShowsLines(line, instance))
            server?.AddLines(plan, instance);

        SayInputOnce(instance);
        ProgressLine.Warn(plan.Warnings);
        foreach (string note in request.Engines.Notes)
            ProgressLine.Say($"note: {note}");
        results.Deliver(line, instance, plan, AsJson, new Series("cost", history));
        if (format == OutputFormat.Sol)
            Outcome.SayRoutes(instance, plan);
        Outcome.SaySearch(plan, statistics, request.HasSelector, interruption.Token.IsCancellationRequested);
        return Outcome.SayStops(instance, plan);

        string AsJson() =>
            format == OutputFormat.Vroom
                ? VroomAnswer.Write(
                    instance,
                    plan,
                    ("loading", TimeSpan.FromSeconds(loadedAt)),
                    ("solving", TimeSpan.FromSeconds(statistics.Seconds - loadedAt)),
                    ("routing", TimeSpan.FromSeconds(ProcessClock.Seconds - statistics.Seconds))
                )
                : ResultJson.Of(instance, plan, statistics);
    }

    private Instance ReadInstance(ParseResult line, OsrmServer? server, bool isVroom)
    {
        string? path = line.GetValue(file) ?? (isVroom ? Files.StandardInput : null);
        return Instance.Read(
            path ?? throw new InputException("solve needs an INSTANCE, or - for standard input. See --help."),
            instanceFlags.Read(line) with
            {
                RoadServer = server,
                IsVroom = isVroom,
            }
        );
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
}
