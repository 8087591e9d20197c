using System.CommandLine;
using System.IO.Hashing;
using System.Text;
using Nlns.CommandLine;
using Nlns.Data.Settings;
using Nlns.Formats.Input;
using Nlns.Policies;
using Nlns.Training.Comparing;
using Nlns.Training.Tuning;

namespace Nlns.Training.Commands;

/// <summary>
/// nlns-train tune: fits the search's settings to the user's days, and keeps them if they are better on days that it
/// held out.
/// </summary>
internal sealed class TuneCommand
{
    private const double DefaultSeconds = 600;

    /// <summary>One day in this many is held out, and this share of the time goes into judging on those.</summary>
    private const int HeldOutPart = 4;
    private const double JudgingShare = 0.25;

    private const int FewDays = 20;

    private readonly Option<string> output = Flags.Output("SET", "Folder for the set and the checkpoint.");
    private readonly Option<string> from = Flags.Text(
        "--from",
        "SET",
        "The set whose operators and settings to start from (default: the shipped one)."
    );
    private readonly Option<double?> seconds = Flags.Seconds(
        $"Seconds for fitting and judging, earlier runs included (default {DefaultSeconds})."
    );
    private readonly Option<Shard?> shard = Flags.Shard("Make the Ith of N fits. The one that ends last joins them.");
    private readonly Option<bool> resume = Flags.Switch(
        "--resume",
        "Go on from the folder's checkpoint, if there is one."
    );
    private readonly ComparisonFlags flags = new(defaultCount: 200);

    public Command Create() =>
        new Command("tune", "Fit the search's settings to your own days.").With(
            Run,
            [output, from, seconds, shard, resume, .. flags.All]
        );

    private static string TaskOf(Instance[] days, ModelSet start, SetComparison comparison)
    {
        string all =
            $"{start.Hash} {comparison.SecondsPerCustomer} {comparison.Options.Iterations} "
            + $"{string.Join(' ', days.Select(day => $"{day.Name} {day.Report.Hash}"))}";
        return Convert.ToHexStringLower(XxHash3.Hash(Encoding.UTF8.GetBytes(all)));
    }

    /// <summary>
    /// The shipped operators are copied too, so that the settings stay with the operators that they were fitted with.
    /// </summary>
    private static ModelSet StartOf(string? path, Instance[] days)
    {
        if (path is not null && (Path.Exists(path) || !ModelSet.AllShipped.Any(set => set.Name == path)))
            return ModelSet.Read(path);
        return new ModelSet(
            "shipped",
            [.. days.Select(ModelSet.Shipped).DistinctBy(set => set.Operators[0].Kind).SelectMany(set => set.Operators)]
        );
    }

    private static void Write(ModelSet set, string folder)
    {
        foreach (OperatorModel model in set.Operators)
        {
            Files.Write(Path.Join(folder, $"{model.Name}.onnx"), model.File.Bytes);
            foreach (string name in model.File.WeightFiles)
            {
                Files.Write(
                    Path.Join(folder, name),
                    Files.ReadBytes(Path.Join(Path.GetDirectoryName(model.Source), name))
                );
            }
        }

        string path = Path.Join(folder, SettingsFile.Name);
        if (set.Settings.ByKind.Count > 0)
            Files.Write(path, set.Settings.ToBytes());
        else
            File.Delete(path);
    }

    private int Run(ParseResult line)
    {
        using var interruption = new Interruption();
        if (!flags.NamesInstances(line))
            throw new InputException("tune needs your days; pass --instances DIR");

        Instance[] days = flags.Instances(line);
        if (days.Length < HeldOutPart)
        {
            throw new InputException(
                $"tune needs at least {HeldOutPart} days, since it judges on some that it holds out; 30 are better"
            );
        }

        // Days that are named by their dates would otherwise be held out in a pattern of weekdays.
        new Rng(1).Shuffle<Instance>(days);
        Instance[] heldOut = days[..(days.Length / HeldOutPart)];
        Instance[] fitted = days[heldOut.Length..];
        if (days.Length < FewDays)
        {
            ProgressLine.Warn([
                $"{days.Length} days are few, so the fit is judged on only {heldOut.Length}; 30 are better",
            ]);
        }

        string folder = line.GetRequiredValue(output);
        Shard part = line.GetValue(shard) ?? Shard.Whole;
        double limit = line.GetValue(seconds) ?? DefaultSeconds;
        ModelSet start = StartOf(line.GetValue(from), days);
        SetComparison comparison = flags.Comparison(line);
        var space = new SettingsSpace(start, fitted);
        string task = TaskOf(days, start, comparison);
        string path = FitState.PathIn(folder, part);
        FitState first = Checkpoint(path, task, folder, line.GetValue(resume))
            ?? new FitState(FitState.FormatVersion, task, new double[space.Dimensions], new double[space.Dimensions]);
        Files.CreateFolder(folder);
        first.Write(path);

        ulong stream = new Rng((ulong)(comparison.Options.Seed + part.Index * 1_000_003L)).Next();
        FitState last = new SettingsFit(space, fitted, comparison, first).Run(
            (1 - JudgingShare) * limit,
            stream,
            state => (state with { IsFinished = false }).Write(path),
            interruption.Token
        );
        last.Write(path);
        if (!last.IsFinished)
            return Interrupted();

        FitState?[] fits =
        [
            .. Enumerable
                .Range(1, part.Count)
                .Select(index => FitState.Read(FitState.PathIn(folder, part with { Index = index }))),
        ];
        if (!fits.All(fit => fit is { IsFinished: true } && fit.Task == task))
        {
            ProgressLine.Say("this shard is done, and the one that ends last will write the set");
            return ExitCode.Done;
        }

        ModelSet tuned = space.At([
            .. Enumerable.Range(0, space.Dimensions).Select(index => fits.Average(fit => fit!.Mean[index])),
        ]);
        ProgressLine.Say(
            $"fitted to {fitted.Length} days in {2 * fits.Sum(fit => fit!.Pairs)} runs; "
                + $"judging on {heldOut.Length} others"
        );
        double secondsPerSeed =
            2 * comparison.SecondsPerCustomer * heldOut.Sum(day => day.CustomerCount) / comparison.Options.Threads;
        Score[][][] scores = comparison.Run(
            heldOut,
            [new(tuned), new(start)],
            seeds: (int)Math.Clamp(JudgingShare * limit / secondsPerSeed, 1, 100),
            interruption.Token
        );
        return interruption.Token.IsCancellationRequested ? Interrupted() : Conclude(scores, tuned, start, folder);

        static int Interrupted() =>
            Cli.Fail("interrupted; the checkpoint is saved, and --resume goes on from it", ExitCode.Interrupted);
    }

    /// <summary>Returns the state to go on from, or null if there is none.</summary>
    private static FitState? Checkpoint(string path, string task, string folder, bool resumes)
    {
        FitState? saved = FitState.Read(path);
        bool hasOtherShards =
            Directory.Exists(folder) && Directory.GetFiles(folder, "tune*.checkpoint.json").Length > 0;
        if (!hasOtherShards && Directory.Exists(folder) && ModelSet.IsSet(folder))
        {
            throw new InputException(
                $"{folder}: tuning would overwrite this set; choose another folder, and pass this one as --from"
            );
        }
        if (saved is not null && !resumes)
            throw new InputException($"{path}: a fit is here already; pass --resume, or choose another folder");
        return saved is null || saved.Task == task
            ? saved
            : throw new InputException(
                $"{path}: it was fitted to other days, another budget or another set; choose another folder"
            );
    }

    /// <summary>
    /// With few days held out, two standard errors would turn down most fits that are better, so one is enough here.
    /// </summary>
    private static int Conclude(Score[][][] scores, ModelSet tuned, ModelSet start, string folder)
    {
        Verdict verdict = Verdict.Of(scores, one: 0, other: 1);
        Verdict ofRuns = Verdict.OfRuns(scores, one: 0, other: 1);

        // With one day held out, only its runs have a spread.
        double standardError = double.MaxNumber(verdict.StandardError, ofRuns.StandardError);
        bool isBetter = ofRuns.HasSpread && verdict.Mean < -standardError;
        Write(isBetter ? tuned : start, folder);
        ProgressLine.Say(verdict.Figures);
        ProgressLine.Say(
            isBetter
                ? "the fitted settings are better, and were written"
                : "the fitted settings are no better, so the set searches as the one that it started from"
        );
        Console.WriteLine(folder);
        return ExitCode.Done;
    }
}
