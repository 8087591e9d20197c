using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using Nlns.CommandLine;
using Nlns.Formats;

namespace Nlns.Benchmark;

internal sealed record Allowance(double Seconds, bool PerCustomer)
{
    public override string ToString() => PerCustomer ? $"{Seconds}" : $"{Seconds}s";
}

/// <summary>The checked cost, infinite if the run failed. The other two are known only for nlns.</summary>
internal sealed record Score(Trial Trial, double Cost, double? RepairsPerSecond = null, double? LearnedShare = null)
{
    public double Gap => 100 * (Cost / Trial.Case.Best - 1);
}

/// <summary>One run of one solver, as a process of its own.</summary>
internal sealed record Trial(Contestant Contestant, Case Case, Allowance Allowance, int Seed)
{
    public Score Run(string results)
    {
        string folder = Path.Join(results, Contestant.Label, $"{Allowance}-{Seed}"), solution = Path.Join(folder, Case.Instance.Name + ".sol"), printed = Path.ChangeExtension(solution, ".out");
        Files.CreateFolder(folder);
        if (!File.Exists(solution)) Files.Write(printed, Execute(solution));
        if (!File.Exists(solution)) return Failed("it wrote no solution");

        // Peers round the cost that they state, so only the routes count.
        var (cost, faults) = Problem.Checker.Check(Case.Instance, PlanReader.Read(solution, Case.Instance).Plan);
        if (faults is [var fault, ..]) return Failed(fault);
        if (!File.Exists(printed) || File.ReadAllText(printed) is not ['{', ..] json) return new(this, cost);
        JsonElement result = JsonDocument.Parse(json).RootElement;
        double repairs = result.GetProperty("iterations").GetDouble();
        double learned = result.GetProperty("operators").EnumerateArray().Where(use => use.GetProperty("learned").GetBoolean()).Sum(use => use.GetProperty("calls").GetDouble());
        return new(this, cost, repairs / result.GetProperty("seconds").GetDouble(), learned / repairs);
    }

    private Score Failed(string cause)
    {
        ProgressLine.Say($"{Contestant.Label} failed on {Case.Instance.Name}: {cause}");
        return new(this, double.PositiveInfinity);
    }

    private string Execute(string solution)
    {
        double seconds = Allowance.Seconds * (Allowance.PerCustomer ? Case.Instance.CustomerCount : 1);
        string[] words = [.. Contestant.Words.Select(word => word.Replace("{instance}", Case.Path).Replace("{solution}", solution).Replace("{seconds}", $"{seconds:0.###}").Replace("{seed}", $"{Seed}"))];
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(words.FirstOrDefault(" "), words.Skip(1)) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode != 0) ProgressLine.Say(errors.Result.Trim());
            return output;
        }
        catch (Win32Exception error)
        {
            throw new InputException($"{Contestant.Label}: {error.Message}", error);
        }
    }
}
