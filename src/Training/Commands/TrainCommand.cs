using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Destroy;
using Nlns.Formats;
using Nlns.Generation;
using Nlns.Models;
using Nlns.Training.Learning;
using Nlns.Training.Networks;

namespace Nlns.Training.Commands;

internal sealed class TrainCommand
{
    private readonly Option<string> output = Flags.Output("DIR", "Folder for the operators, checkpoints and logs.");
    private readonly Option<PolicyKind?> policy = Flags.Choice<PolicyKind>("--policy", "The network (default compact; attention is the paper's, with its settings).");
    private readonly Option<string> family = Flags.Text("--family", "NAME", $"Generated instances: {Families.Names}; several with commas (default x, or uniform20 for attention).");
    private readonly Option<string> instances = Flags.Text("--instances", "DIR", "Your own instances instead.");
    private readonly Option<bool> split = Flags.Switch("--split", "Train for split delivery.");
    private readonly Option<string> destroy = Flags.Text("--destroy", "LIST", "An operator for each KIND:DEGREE, with commas (default nearest:7, or the paper's four).");
    private readonly Option<double?> seconds = Flags.Seconds("Seconds for all the operators together, earlier runs included.");
    private readonly Option<long?> batches = Flags.Number("--batches", "Updates for each operator (without a time limit: 20000, or 250000 for attention).", 0, long.MaxValue);
    private readonly Option<int?> batchSize = Flags.Number("--batch-size", "Destroys in an update (default 32, or 256).", 1, 16384);
    private readonly Option<int?> pool = Flags.Number("--pool", "Solutions to train on (default 600, or 384000).", 1, 10_000_000);
    private readonly Option<double?> learningRate = Flags.Number("--learning-rate", "Adam's step (default 0.005 falling to 0, or 0.0001).", 0, 0.1);
    private readonly Option<int?> validateEvery = Flags.Number("--validate-every", "Updates between validations (default 2000, or 5000).", 1, int.MaxValue);
    private readonly Option<string> hidden = Flags.Text("--hidden", "A,B", "The compact policy's layer widths (default 24,8).");
    private readonly Option<double?> entropy = Flags.Number("--entropy", "The compact policy's reward for variety (default 0.055).", 0, 10.0);
    private readonly Option<long?> seed = Flags.Seed();
    private readonly Option<int?> threads = Flags.Threads();
    private readonly Option<Device?> device = Flags.Device();
    private readonly Option<Shard> shard = Flags.Shard("Train only every Nth operator of the set, from the Ith.");
    private readonly Option<bool> resume = Flags.Switch("--resume", "Go on from the folder's checkpoints, with their settings; start afresh where there is none.");

    public Command Create() => new Command("train", "Train a set of repair operators from random weights.")
        .With(Run, output, policy, family, instances, split, destroy, seconds, batches, batchSize, pool, learningRate, validateEvery, hidden, entropy, seed, threads, device, shard, resume);

    private int Run(ParseResult line)
    {
        string folder = line.GetRequiredValue(output);
        string? earlier = line.GetValue(resume) && Directory.Exists(folder) ? Directory.GetFiles(folder, "*" + Checkpoint.Extension).MaxBy(File.GetLastWriteTimeUtc) : null;
        Recipe recipe = Amend(earlier is null ? Recipe.Default(line.GetValue(policy) ?? PolicyKind.Compact, line.GetValue(family)) : Checkpoint.Read(earlier).Recipe, line);
        var source = new InstanceSource(recipe.Family, recipe.Instances, recipe.Split, recipe.Seed);
        if (recipe.Policy == PolicyKind.Attention && source.Own?.FirstOrDefault(instance => instance.Points is null) is { } placeless)
            throw new InputException($"{placeless.Name}: the attention policy needs coordinates");
        Checkpoint[] starts = [.. (line.GetValue(shard) ?? Shard.Whole).Of(recipe.Destroy.Split(',').Select(DestroySpec.Parse).Distinct())
            .Select(spec => StartOf(OperatorTraining.Untrained(recipe, spec, source[0].Split), folder, line.GetValue(resume)))];

        var target = Torch.Open(line.GetValue(device) ?? Device.Auto, line.GetValue(threads) ?? Environment.ProcessorCount);
        Files.CreateFolder(folder);
        Files.RequireWritable(Path.Join(folder, ModelSet.SelectorFile));
        ProgressLine.Say($"training {string.Join(", ", starts.Select(start => start.Name))} on {target}");
        using var interruption = new Interruption();
        foreach (Checkpoint start in starts.TakeWhile(_ => !interruption.Token.IsCancellationRequested))
        {
            if (start.Latest.Batches > 0) ProgressLine.Say($"{start.Name}: resuming at batch {start.Latest.Batches}, after {start.Seconds:0} s");
            using var training = new OperatorTraining(start, source, target, folder);
            Console.WriteLine(training.Run(recipe.Seconds / starts.Length, interruption.Token));
        }
        return ExitCode.Done;
    }

    private static Checkpoint StartOf(Checkpoint untrained, string folder, bool resumes)
    {
        string path = Path.Join(folder, untrained.Name + Checkpoint.Extension), model = Path.ChangeExtension(path, ".onnx");
        if (!File.Exists(path)) return !File.Exists(model) ? untrained : throw new InputException($"{model}: training would overwrite this operator; choose another folder");
        if (!resumes) throw new InputException($"{path}: a training is here already; pass --resume, or choose another folder");
        Checkpoint saved = Checkpoint.Read(path);
        return untrained.Recipe.Continues(saved.Recipe) ? saved with { Recipe = untrained.Recipe }
            : throw new InputException($"{path}: it was trained with another policy, instances, seed or pool: {saved.Recipe.ToJson()}");
    }

    private Recipe Amend(Recipe recipe, ParseResult line)
    {
        if (line.GetValue(family) is not null && line.GetValue(instances) is not null) throw new InputException("give --family or --instances, not both");
        if (recipe.Policy == PolicyKind.Attention && (line.GetValue(hidden) is not null || line.GetValue(entropy) is not null)) throw new InputException("--hidden and --entropy belong to the compact policy");
        bool setsLimit = line.GetValue(batches) is not null || line.GetValue(seconds) is not null;
        string? own = line.GetValue(instances) is { Length: > 0 } path ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) : recipe.Instances;
        return new(line.GetValue(policy) ?? recipe.Policy, own is null ? line.GetValue(family) ?? recipe.Family : null, own, line.GetValue(split) || recipe.Split, line.GetValue(seed) ?? recipe.Seed,
            line.GetValue(destroy) ?? recipe.Destroy, line.GetValue(batchSize) ?? recipe.BatchSize, line.GetValue(pool) ?? recipe.Pool, line.GetValue(learningRate) ?? recipe.LearningRate,
            line.GetValue(validateEvery) ?? recipe.ValidateEvery)
        {
            Hidden = line.GetValue(hidden) ?? recipe.Hidden,
            Entropy = line.GetValue(entropy) ?? recipe.Entropy,
            Batches = setsLimit ? line.GetValue(batches) : recipe.Batches,
            Seconds = setsLimit ? line.GetValue(seconds) : recipe.Seconds,
        };
    }
}
