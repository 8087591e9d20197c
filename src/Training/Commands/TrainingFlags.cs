using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Generation;
using Nlns.Policies;
using Nlns.Training.Learning;

namespace Nlns.Training.Commands;

/// <summary>The options of nlns-train train that make up its <see cref="TrainingSettings"/>.</summary>
internal sealed class TrainingFlags
{
    private readonly Option<PolicyKind?> policy = Flags.Choice<PolicyKind>(
        "--policy",
        "The network (default compact; fleet for time windows and mixed fleets; attention is the paper's)."
    );
    private readonly Option<string> from = Flags.Text(
        "--from",
        "SET",
        "Train on from a folder of operators, or from the shipped 'default', 'split' or 'fleet'."
    );
    private readonly Option<string> family = Flags.Text(
        "--family",
        "NAME",
        $"Generated instances: {Families.Names}; several with commas (default x, or uniform20 for attention)."
    );
    private readonly Option<string> instances = Flags.Text("--instances", "DIR", "Your own instances instead.");
    private readonly Option<string> destroy = Flags.Text(
        "--destroy",
        "LIST",
        "An operator for each KIND:DEGREE, with commas (default nearest:7, or the paper's four)."
    );
    private readonly Option<double?> seconds = Flags.Seconds(
        "Seconds for all the operators together, earlier runs included."
    );
    private readonly Option<long?> batches = Flags.Number(
        "--batches",
        "Updates for each operator (without a time limit: 20000, or 250000 for attention).",
        0,
        long.MaxValue
    );
    private readonly Option<int?> batchSize = Flags.Number(
        "--batch-size",
        "Destroys in an update (default 32, or 256).",
        1,
        16384
    );
    private readonly Option<int?> pool = Flags.Number(
        "--pool",
        "Solutions to train on (default 600, or 384000).",
        1,
        10_000_000
    );
    private readonly Option<double?> learningRate = Flags.Number(
        "--learning-rate",
        "Adam's step (default 0.005 falling to 0, or 0.0001).",
        0,
        0.1
    );
    private readonly Option<int?> validateEvery = Flags.Number(
        "--validate-every",
        "Updates between validations (default 2000, or 5000).",
        1,
        int.MaxValue
    );
    private readonly Option<string> hidden = Flags.Text(
        "--hidden",
        "A,B",
        "The compact policy's layer widths (default 24,8)."
    );
    private readonly Option<double?> entropy = Flags.Number(
        "--entropy",
        "The compact policy's reward for variety (default 0.055).",
        0,
        10.0
    );
    private readonly Option<long?> seed = Flags.Seed();
    private readonly InstanceFlags reading = new();

    public Symbol[] All =>
        [
            policy,
            from,
            family,
            instances,
            destroy,
            seconds,
            batches,
            batchSize,
            pool,
            learningRate,
            validateEvery,
            hidden,
            entropy,
            seed,
            .. reading.All,
        ];

    /// <summary>
    /// The defaults for the policy or the starting set, or those of an earlier run, with what the options change.
    /// </summary>
    public TrainingSettings Read(ParseResult line, TrainingSettings? earlier)
    {
        if (line.GetValue(family) is not null && line.GetValue(instances) is not null)
            throw new InputException("give --family or --instances, not both");
        TrainingSettings settings = Amend(earlier ?? Defaults(line), line);
        if (
            settings.Policy == PolicyKind.Attention
            && (line.GetValue(hidden) is not null || line.GetValue(entropy) is not null)
        )
        {
            throw new InputException("--hidden and --entropy belong to the compact policy");
        }

        if (earlier is not null && settings.DifferenceFrom(earlier) is { } option)
        {
            throw new InputException(
                $"the training in this folder had another {option}; drop that option, or choose another folder: "
                    + $"{earlier.ToJson()}"
            );
        }

        return settings;
    }

    private static string? FullPath(string? path) =>
        path is { Length: > 0 } ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) : path;

    private TrainingSettings Defaults(ParseResult line)
    {
        if (line.GetValue(from) is not { } set)
            return TrainingSettings.Default(line.GetValue(policy) ?? PolicyKind.Compact, line.GetValue(family));
        TrainingSettings settings = new StartingSet(set).DefaultSettings(line.GetValue(family));
        bool changesNetwork =
            (line.GetValue(policy) ?? settings.Policy) != settings.Policy
            || (line.GetValue(hidden) ?? settings.Hidden) != settings.Hidden;
        return changesNetwork
            ? throw new InputException("--from keeps the set's network; drop --policy and --hidden")
            : settings;
    }

    private TrainingSettings Amend(TrainingSettings settings, ParseResult line)
    {
        bool setsLimit = line.GetValue(batches) is not null || line.GetValue(seconds) is not null;
        string? own = line.GetValue(family) is null ? FullPath(line.GetValue(instances)) ?? settings.Instances : null;
        ReadOptions given = reading.Read(line);
        ReadOptions readOptions = given with { Split = false, MatrixFile = FullPath(given.MatrixFile) };
        return settings with
        {
            Policy = line.GetValue(policy) ?? settings.Policy,
            From = line.GetValue(from) is { } set ? StartingSet.NameOf(set) : settings.From,
            Family = own is null ? line.GetValue(family) ?? settings.Family : null,
            Instances = own,
            Split = given.Split || settings.Split,
            Reading = readOptions == new ReadOptions() ? settings.Reading : readOptions,
            Seed = line.GetValue(seed) ?? settings.Seed,
            Destroy = line.GetValue(destroy) ?? settings.Destroy,
            BatchSize = line.GetValue(batchSize) ?? settings.BatchSize,
            Pool = line.GetValue(pool) ?? settings.Pool,
            LearningRate = line.GetValue(learningRate) ?? settings.LearningRate,
            ValidateEvery = line.GetValue(validateEvery) ?? settings.ValidateEvery,
            Hidden = line.GetValue(hidden) ?? settings.Hidden,
            Entropy = line.GetValue(entropy) ?? settings.Entropy,
            Batches = setsLimit ? line.GetValue(batches) : settings.Batches,
            Seconds = setsLimit ? line.GetValue(seconds) : settings.Seconds,
        };
    }
}
