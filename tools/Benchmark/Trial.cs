using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using Nlns.CommandLine;
using Nlns.Plans;

namespace Nlns.Benchmark;

/// <summary>One run of one solver, as a process of its own.</summary>
internal sealed record Trial(SolverCommand Command, BenchmarkInstance Problem, TimeLimit Limit, int Seed)
{
    /// <summary>A run whose solution is in the folder already is only checked.</summary>
    public Score Run(string results)
    {
        Instance instance = Problem.Instance;
        string folder = Path.Join(results, Command.Label, $"{Limit.FolderName}-{Seed}");
        string solution = Path.Join(folder, instance.Name + ".sol");
        string printed = Path.ChangeExtension(solution, ".out");
        Files.CreateFolder(folder);
        if (!File.Exists(solution))
            Files.Write(printed, Execute(solution));
        if (!File.Exists(solution))
            return Failed("it wrote no solution");

        // Peers round the cost that they state, so only the routes count.
        Plan saved = Plan.Read(solution, instance);
        Plan plan = saved.Recomputed(instance);
        if (Checker.FaultsBesideLeftOut(instance, plan).FirstOrDefault() is { } fault)
            return Failed(fault);
        Standing standing = Standing.Of(instance, plan);
        string output = File.Exists(printed) ? File.ReadAllText(printed) : "";
        return output.StartsWith('{') ? WithFigures(standing, output) : new Score(this, standing);
    }

    private Score WithFigures(Standing standing, string json)
    {
        JsonElement result = JsonDocument.Parse(json).RootElement;
        if (!result.TryGetProperty("iterations", out JsonElement iterations))
            return new Score(this, standing);
        double repairs = iterations.GetDouble();
        double learned = result
            .GetProperty("operators")
            .EnumerateArray()
            .Where(use => use.GetProperty("learned").GetBoolean())
            .Sum(use => use.GetProperty("calls").GetDouble());
        return new Score(this, standing, repairs / result.GetProperty("seconds").GetDouble(), learned / repairs);
    }

    private Score Failed(string cause)
    {
        ProgressLine.Say($"{Command.Label} failed on {Problem.Instance.Name}: {cause}");
        return new Score(this, new Standing(0, 0, double.PositiveInfinity));
    }

    private string Execute(string solution)
    {
        string[] words = Command.With(Problem.Instance.Source!, solution, Limit.For(Problem.Instance), Seed);
        if (words.Length == 0)
            throw new InputException($"{Command.Label}: the command is empty");
        try
        {
            var start = new ProcessStartInfo(words[0], words[1..])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            using Process process = Process.Start(start)!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode != 0)
                ProgressLine.Say(errors.Result.Trim());
            return output;
        }
        catch (Win32Exception error)
        {
            throw new InputException($"{Command.Label}: {error.Message}", error);
        }
    }
}
