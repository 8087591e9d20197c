using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Data.Settings;
using Nlns.Destroy;
using Nlns.Engines;
using Nlns.Policies;
using Nlns.Training.Comparing;
using Nlns.Training.Learning;
using Nlns.Training.Networks;

namespace Nlns.Training.Commands;

/// <summary>nlns-train train: an operator for each destroy, one after another.</summary>
internal sealed class TrainCommand
{
    /// <summary>
    /// The comparison after --from makes about this many runs with each set, which takes under a minute.
    /// </summary>
    private const int VerdictRuns = 48;

    private const int MostVerdictInstances = 24;
    private const double VerdictSecondsPerCustomer = 0.002;

    private readonly Option<string> output = Flags.Output("DIR", "Folder for the operators, checkpoints and logs.");
    private readonly Option<int?> threads = Flags.Threads();
    private readonly Option<Device?> device = Flags.Device();
    private readonly Option<Sampling?> sampling = Flags.Choice<Sampling>(
        "--sample-on",
        "Where repairs are sampled (default: on the device for attention on a GPU, else on the host)."
    );
    private readonly Option<string> libtorch = Flags.Text(
        "--libtorch",
        "DIR",
        "The lib folder of a PyTorch 2.10 install, for a trainer built with -p:Libtorch=false."
    );
    private readonly Option<Shard?> shard = Flags.Shard("Train only every Nth operator of the set, from the Ith.");
    private readonly Option<bool> resume = Flags.Switch(
        "--resume",
        "Go on from the folder's checkpoints, with their settings; start afresh where there is none."
    );
    private readonly TrainingFlags flags = new();

    private enum Sampling
    {
        Host,
        Device,
    }

    public Command Create() =>
        new Command("train", "Train a set of repair operators.").With(
            Run,
            [output, .. flags.All, threads, device, sampling, libtorch, shard, resume]
        );

    /// <summary>
    /// Of the newest checkpoint that can be read. A damaged one stops only the shard that it belongs to.
    /// </summary>
    private static TrainingSettings? EarlierSettings(string folder, bool isShard)
    {
        string[] files = Directory.Exists(folder) ? Directory.GetFiles(folder, "*" + Checkpoint.Extension) : [];
        InputException? firstError = null;
        foreach (string path in files.OrderByDescending(File.GetLastWriteTimeUtc))
        {
            try
            {
                return Checkpoint.Read(path).Settings;
            }
            catch (InputException error)
            {
                firstError ??= error;
            }
        }

        // Without any settings to go by, only a shard has its own on the command line.
        return firstError is null || isShard ? null : throw firstError;
    }

    private static Checkpoint StartOf(Checkpoint untrained, string folder, bool resumes)
    {
        string path = untrained.PathIn(folder);
        string model = untrained.ModelPath(folder);
        if (!File.Exists(path))
        {
            return File.Exists(model)
                ? throw new InputException($"{model}: training would overwrite this operator; choose another folder")
                : untrained;
        }

        if (!resumes)
            throw new InputException($"{path}: a training is here already; pass --resume, or choose another folder");

        Checkpoint saved = Checkpoint.Read(path);
        if (untrained.Settings.DifferenceFrom(saved.Settings) is { } option)
            throw new InputException($"{path}: it was trained with another {option}: {saved.Settings.ToJson()}");
        return saved with { Settings = untrained.Settings };
    }

    private static void CompareWithStart(StartingSet start, string folder, InstanceSource source, int threadCount)
    {
        Instance[] instances = source.HeldOut(MostVerdictInstances);
        ProgressLine.Say($"comparing with '{start.Models.Name}' on {instances.Length} held-out instances");
        ModelSet trained = ModelSet.Read(folder);
        var comparison = new SetComparison(
            new SolveOptions { Threads = threadCount },
            VerdictSecondsPerCustomer,
            new EngineChoice(EngineKind.Simd, Device.Cpu)
        );
        var verdict = Verdict.Of(
            comparison.Run(instances, [new(trained), new(start.Models)], VerdictRuns / instances.Length),
            one: 0,
            other: 1
        );
        ProgressLine.Say(verdict.Figures);
        ProgressLine.Say($"verdict: {verdict.Conclusion}");
        if (!verdict.IsBetter)
            ProgressLine.Say($"the new set is no better, as far as this shows; keep using '{start.Models.Name}'");
    }

    private int Run(ParseResult line)
    {
        string folder = line.GetRequiredValue(output);
        bool resumes = line.GetValue(resume);
        Shard part = line.GetValue(shard) ?? Shard.Whole;
        TrainingSettings settings = flags.Read(line, resumes ? EarlierSettings(folder, part != Shard.Whole) : null);
        InstanceSource source = settings.OpenInstances();
        if (
            settings.Policy == PolicyKind.Attention
            && source.Own?.FirstOrDefault(instance => instance.Points is null) is { } placeless
        )
        {
            throw new InputException($"{placeless.Name}: the attention policy needs coordinates");
        }

        StartingSet? from = settings.From is null ? null : new StartingSet(settings.From);
        IEnumerable<DestroySpec> destroys = part.Of(settings.Destroy.Split(',').Select(DestroySpec.Parse).Distinct());
        bool split = source[0].Split;
        Checkpoint[] starts =
        [
            .. destroys.Select(destroy => StartOf(Checkpoint.Initial(settings, destroy, split, from), folder, resumes)),
        ];

        Hardware hardware = OpenHardware(line, settings.Policy);
        Files.CreateFolder(folder);
        Files.RequireWritable(Path.Join(folder, ModelSet.SelectorFile));
        ListOperators(settings, from, folder);
        if (from is not null && part == Shard.Whole)
            ProgressLine.Warn(Verdict.WarningsFor(source.HeldOut(MostVerdictInstances).Length));
        ProgressLine.Say($"training {string.Join(", ", starts.Select(start => start.Name))} on {hardware.Device}");
        if (!TrainAll(starts, source, hardware, folder))
        {
            return Cli.Fail(
                "interrupted; the checkpoints are saved, and --resume goes on from them",
                ExitCode.Interrupted
            );
        }

        if (from is not null && part == Shard.Whole)
            CompareWithStart(from, folder, source, hardware.Threads);
        return ExitCode.Done;
    }

    /// <summary>Returns false if it was interrupted.</summary>
    private static bool TrainAll(Checkpoint[] starts, InstanceSource source, Hardware hardware, string folder)
    {
        using var interruption = new Interruption();
        foreach (Checkpoint start in starts.TakeWhile(_ => !interruption.Token.IsCancellationRequested))
        {
            if (start.Latest.Batches > 0)
                ProgressLine.Say($"{start.Name}: resuming at batch {start.Latest.Batches}, after {start.Seconds:0} s");
            Console.WriteLine(Libtorch.Guarded(() => Train(start)));
        }
        return !interruption.Token.IsCancellationRequested;

        string Train(Checkpoint start)
        {
            using var training = new OperatorTraining(start, source, hardware, folder);
            return training.Run(start.Settings.Seconds / starts.Length, interruption.Token);
        }
    }

    /// <summary>
    /// Lists the operators that the set will have, so that nobody loads it half trained. The settings of the set that
    /// it starts from carry over.
    /// </summary>
    private static void ListOperators(TrainingSettings settings, StartingSet? from, string folder)
    {
        string path = Path.Join(folder, SettingsFile.Name);
        SettingsFile known = File.Exists(path)
            ? InputException.Naming(path, () => SettingsFile.Parse(Files.ReadBytes(path)))
            : WithoutShares(from);
        IEnumerable<string> names = settings
            .Destroy.Split(',')
            .Select(destroy => Checkpoint.NameOf(settings.Policy, DestroySpec.Parse(destroy)));
        Files.Write(path, (known with { Operators = [.. known.Operators.Union(names)] }).ToBytes());

        static SettingsFile WithoutShares(StartingSet? from) =>
            from is null || from.Models.Settings == SettingsFile.Shipped
                ? SettingsFile.None
                : new(
                    [],
                    from.Models.Settings.ByKind.ToDictionary(
                        kind => kind.Key,
                        kind => kind.Value with { Shares = new Dictionary<string, double>() }
                    )
                );
    }

    private Hardware OpenHardware(ParseResult line, PolicyKind policy)
    {
        int threadCount = line.GetValue(threads) ?? Environment.ProcessorCount;

        // The compact policy spends half of its time on sampling, which the other threads do meanwhile.
        int torchThreads = policy != PolicyKind.Attention ? Math.Max(1, threadCount / 2) : threadCount;
        var target = Libtorch.Open(line.GetValue(device) ?? Device.Auto, torchThreads, line.GetValue(libtorch));
        bool paysOnDevice = policy == PolicyKind.Attention && target.type == TorchSharp.DeviceType.CUDA;
        bool samplesOnDevice = line.GetValue(sampling) is { } chosen ? chosen == Sampling.Device : paysOnDevice;
        if (samplesOnDevice && policy != PolicyKind.Attention)
        {
            throw new InputException(
                "only the attention policy samples on the device; the compact one is faster on the host"
            );
        }

        return new Hardware(target, threadCount, samplesOnDevice);
    }
}
