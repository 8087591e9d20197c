using System.Collections.Concurrent;
using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats;

namespace Nlns.Benchmark;

internal sealed class RunCommand
{
    private readonly Argument<string[]> inputs = new("INPUT") { Description = "Instance files, folders or lists.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> output = Flags.Output("DIR", "Folder for the solutions. A run whose solution is there is not repeated.");
    private readonly Option<double[]> budgets = new("--budget") { Description = "Seconds a customer; several give a curve.", AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => [0.05] };
    private readonly Option<double?> seconds = Flags.Seconds("Seconds an instance, instead of a budget.");
    private readonly Option<int[]> seeds = new("--seeds") { Description = "One run with each.", AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => [1] };
    private readonly Option<string> program = new("--nlns") { Description = "The solver's program.", DefaultValueFactory = _ => "artifacts/bin/Inference/release/nlns" };
    private readonly Option<string[]> variants = new("--variant") { Description = "LABEL=OPTIONS for nlns solve, which gets --threads 1 unless they say otherwise. Repeatable.", DefaultValueFactory = _ => ["nlns="] };
    private readonly Option<string[]> peers = new("--peer") { Description = "LABEL=COMMAND with {instance}, {solution}, {seconds} and {seed}. Repeatable." };
    private readonly Option<string> best = Flags.Text("--best", "FILE.csv:COLUMN", "Reference costs, by instance or folder name in the first column (default: the .sol beside each instance).");
    private readonly Option<int?> jobs = Flags.Number("--jobs", "Runs at a time (default 1).", 1, Environment.ProcessorCount);
    private readonly Option<string> plot = Flags.Text("--plot", "FILE.svg", "Draw the mean gap against the budget.");

    public Command Create() => new Command("run", "Print each solver's gaps to the best known costs.").With(Run, inputs, output, budgets, seconds, seeds, program, variants, peers, best, jobs, plot);

    private int Run(ParseResult line)
    {
        Contestant[] contestants = [.. line.GetRequiredValue(variants).Select(text => Contestant.Variant(line.GetRequiredValue(program), text)), .. (line.GetValue(peers) ?? []).Select(Contestant.Peer)];
        Case[] cases = Case.ReadAll(line.GetRequiredValue(inputs), line.GetValue(best));
        Allowance[] allowances = line.GetValue(seconds) is { } limit ? [new(limit, PerCustomer: false)] : [.. line.GetRequiredValue(budgets).Select(budget => new Allowance(budget, PerCustomer: true))];
        Trial[] trials = [.. from allowance in allowances from seed in line.GetRequiredValue(seeds) from problem in cases from contestant in contestants select new Trial(contestant, problem, allowance, seed)];

        var scores = new Score[trials.Length];
        var waiting = new ConcurrentQueue<(int Index, Trial Trial)>(trials.Index());
        SideBySide.Run(line.GetValue(jobs) ?? 1, _ =>
        {
            while (waiting.TryDequeue(out var next))
            {
                ProgressLine.Show($"run {next.Index + 1} of {trials.Length}: {next.Trial.Contestant.Label} on {next.Trial.Case.Instance.Name}");
                scores[next.Index] = next.Trial.Run(line.GetRequiredValue(output));
            }
        });
        ProgressLine.Clear();
        foreach (var group in scores.GroupBy(score => score.Trial.Allowance)) Console.WriteLine(Report.Table([.. group]));
        if (line.GetValue(plot) is { } picture) Files.Write(picture, Report.Curves(scores));
        return scores.All(score => double.IsFinite(score.Cost)) ? ExitCode.Done : ExitCode.NoSolution;
    }
}
