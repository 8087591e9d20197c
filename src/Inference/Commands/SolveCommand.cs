using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats.Instances;
using Nlns.Inference.Runs;
using Nlns.Inference.Servers;
using Nlns.Inference.Terminal;
using Nlns.Model;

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
    private readonly Option<string> now = Flags.Text(
        "--now",
        "TIME",
        "Replan a day that has followed --initial until this time, such as 11:00."
    );
    private readonly ResultFlags results = new();
    private readonly ReadingFlags reading = new();
    private readonly RoadFlags roads = new();
    private readonly SearchFlags searchFlags = new(
        "Seconds from the start of the process, less those spent on servers (default: to suit the size)."
    );

    public Command Create()
    {
        // VROOM reads standard input unless it is given a file.
        file.Arity = ArgumentArity.ZeroOrOne;
        return new Command("solve", "Solve one instance.").With(
            Run,
            [file, .. results.All, .. searchFlags.All, .. reading.All, .. roads.All, initial, moveCost, now]
        );
    }

    private int Run(ParseResult line)
    {
        using var interruption = new Interruption();
        using OsrmServer? server = roads.Open(line, interruption.Token);
        OutputFormat format = results.Format(line);
        Instance instance = ReadInstance(line, server, isVroom: format == OutputFormat.Vroom, interruption.Token);
        Plan? start = line.GetValue(initial) is { } path ? Plan.Read(path, instance) : null;
        results.Require(line, instance, start, roads.SavePath(line));
        roads.Save(line, server, instance);
        double? present = line.GetValue(now) is { } time ? DayOptions.Moment(time, instance) : null;
        SearchRequest search = searchFlags.Read(line, line.GetValue(moveCost), present);
        var request = new SolveRequest(instance, search)
        {
            Initial = start,
            OnAccepted = () => InputSummary.Say(instance),
            Spent = TimeSpan.FromSeconds(ProcessClock.Seconds),
            Waited = reading.Waited + (server?.Waited ?? TimeSpan.Zero),
            LineServer = results.ShowsLines(line, instance) ? server : null,
        };
        SolveResult result = SolveRun.Run(request, Report, interruption.Token);
        ProgressLine.Clear();
        ProgressLine.Warn(result.Plan.Warnings);
        foreach (string note in search.Engines.Notes)
            ProgressLine.Inform($"note: {note}");
        results.Deliver(line, result);
        if (format == OutputFormat.Sol)
            Outcome.SayRoutes(instance, result.Plan);
        Outcome.SaySearch(result, search.HasSelector);
        return Outcome.SayStops(instance, result.Plan);
    }

    private Instance ReadInstance(ParseResult line, OsrmServer? server, bool isVroom, CancellationToken cancellation)
    {
        string? path = line.GetValue(file) ?? (isVroom ? Files.StandardInput : null);
        return reading.Read(
            line,
            path ?? throw new InputException("solve needs an INSTANCE, or - for standard input. See --help."),
            options => options with { RoadServer = server, IsVroom = isVroom },
            cancellation
        );
    }

    private static void Report(SolveProgress progress)
    {
        if (progress.Iterations == 0)
            return;
        string best = progress.BestCost is null
            ? "no feasible plan yet"
            : $"best {Costs.Format(progress.BestCost.Value)}";
        ProgressLine.Show($"{progress.Seconds:0.0} s  {progress.Iterations:N0} repairs  {best}");
    }
}
