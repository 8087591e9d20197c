using System.Collections.Concurrent;
using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats.Plans;

namespace Nlns.Benchmark;

/// <summary>
/// nlns-bench run: every solver on every instance, taking turns so that all meet the machine in the same state.
/// </summary>
internal sealed class RunCommand
{
    private readonly Argument<string[]> inputs = Flags.Inputs("INPUT", "Instance files, folders or lists.");
    private readonly Option<string> output = Flags.Output(
        "DIR",
        "Folder for the solutions. A run whose solution is there is not repeated."
    );
    private readonly Option<double[]> budgets = new("--budget")
    {
        Description = "Seconds a customer; several give a curve.",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [0.05],
    };
    private readonly Option<double?> seconds = Flags.Seconds("Seconds an instance, instead of a budget.");
    private readonly Option<int[]> seeds = new("--seeds")
    {
        Description = "One run with each.",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [1],
    };
    private readonly Option<string> program = new("--nlns")
    {
        Description = "The solver's program.",
        DefaultValueFactory = _ => "artifacts/bin/Inference/release/nlns",
    };
    private readonly Option<string[]> variants = new("--variant")
    {
        Description = "LABEL=OPTIONS for nlns solve, on one thread unless they say otherwise. Repeatable.",
        DefaultValueFactory = _ => ["nlns="],
    };
    private readonly Option<string[]> peers = new("--peer")
    {
        Description = "LABEL=COMMAND with {instance}, {solution}, {seconds} and {seed}. Repeatable.",
    };
    private readonly Option<string> best = Flags.Text(
        "--best",
        "FILE.csv:COLUMN",
        "Reference costs, by instance or folder name in the first column (default: the .sol beside each)."
    );
    private readonly Option<int?> jobs = Flags.Number(
        "--jobs",
        "Runs at a time (default 1).",
        1,
        Environment.ProcessorCount
    );
    private readonly Option<string> plot = Flags.Text("--plot", "FILE.svg", "Draw the mean gap against the budget.");

    public Command Create() =>
        new Command("run", "Print each solver's gaps to the best known costs.").With(
            Run,
            inputs,
            output,
            budgets,
            seconds,
            seeds,
            program,
            variants,
            peers,
            best,
            jobs,
            plot
        );

    private static Score[] RunAll(Trial[] trials, int atOnce, string folder)
    {
        var scores = new Score[trials.Length];
        var waiting = new ConcurrentQueue<int>(Enumerable.Range(0, trials.Length));
        ParallelJobs.Run(atOnce, _ =>
        {
            while (waiting.TryDequeue(out int index))
            {
                Trial trial = trials[index];
                ProgressLine.Show(
                    $"run {index + 1} of {trials.Length}: {trial.Command.Label} on {trial.Problem.Instance.Name}"
                );
                scores[index] = trial.Run(folder);
            }
        });
        ProgressLine.Clear();
        return scores;
    }

    private int Run(ParseResult line)
    {
        string? picture = line.GetValue(plot);
        if (picture is not null)
            FileKinds.RequirePictureName(picture);
        Score[] scores = RunAll(Trials(line), line.GetValue(jobs) ?? 1, line.GetRequiredValue(output));
        foreach (var sameLimit in scores.GroupBy(score => score.Trial.Limit))
            Console.WriteLine(Report.Table([.. sameLimit]));
        if (picture is not null)
            Files.Write(picture, Report.Curves(scores));
        return scores.All(score => double.IsFinite(score.Cost)) ? ExitCode.Done : ExitCode.NoSolution;
    }

    private Trial[] Trials(ParseResult line)
    {
        IEnumerable<SolverCommand> ours = line.GetRequiredValue(variants)
            .Select(text => SolverCommand.Variant(line.GetRequiredValue(program), text));
        SolverCommand[] commands = [.. ours, .. (line.GetValue(peers) ?? []).Select(SolverCommand.Peer)];
        BenchmarkInstance[] problems = BenchmarkInstance.ReadAll(line.GetRequiredValue(inputs), line.GetValue(best));
        TimeLimit[] limits = line.GetValue(seconds) is { } each
            ? [new TimeLimit(each, PerCustomer: false)]
            : Array.ConvertAll(line.GetRequiredValue(budgets), budget => new TimeLimit(budget, PerCustomer: true));
        return
        [
            .. from limit in limits
            from seed in line.GetRequiredValue(seeds)
            from problem in problems
            from command in commands
            select new Trial(command, problem, limit, seed),
        ];
    }
}
