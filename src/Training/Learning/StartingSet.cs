using Nlns.Destroy;
using Nlns.Policies;
using Nlns.Search;
using Nlns.Training.Networks;

namespace Nlns.Training.Learning;

/// <summary>The set that --from names, whose weights a training goes on from.</summary>
internal sealed class StartingSet
{
    /// <summary>Of the usual step. A full one would undo what the set has learnt before it gains anything.</summary>
    private const double CompactLearningRateShare = 0.4;

    public StartingSet(string name)
    {
        Name = NameOf(name);
        Models = IsShipped(name) ? ModelSet.AllShipped.Single(set => set.Name == name) : ModelSet.Read(name);
        if (Models.Operators.Count == 0)
            throw new InputException($"{name}: the set has only settings, and no operator to train on from");
        if (Models.Operators.FirstOrDefault(model => model.KernelWeights is null) is { } foreign)
        {
            throw new InputException($"{foreign.Source}: --from takes only the architectures that nlns-train exports");
        }

        if (Models.Operators.DistinctBy(model => model.Kind).Count() > 1)
            throw new InputException($"{name}: --from takes a set of one kind of policy");
    }

    public string Name { get; }
    public ModelSet Models { get; }

    /// <summary>A shipped set's name, or a full path, which a resumed training finds from any folder.</summary>
    public static string NameOf(string name) =>
        IsShipped(name) || name.Length == 0 ? name : Path.TrimEndingDirectorySeparator(Path.GetFullPath(name));

    /// <summary>Those of its kind of policy, with its own destroys and layer widths.</summary>
    public TrainingSettings DefaultSettings(string? family)
    {
        OperatorModel first = Models.Operators[0];
        TrainingSettings usual = TrainingSettings.Default(first.Kind, family) with
        {
            From = Name,
            Split = first.ForSplit,
            Destroy = string.Join(',', SearchMethod.Called(Models).Select(model => model.Destroy)),
        };
        if (first.Kind == PolicyKind.Attention)
            return usual;
        Weights weights = first.KernelWeights!;
        return usual with
        {
            Hidden = $"{weights.LengthOf("first.bias")},{weights.LengthOf("second.bias")}",
            LearningRate = CompactLearningRateShare * usual.LearningRate,
        };
    }

    /// <summary>Of its operator for this destroy, or else for this kind of destroy, or else of its first.</summary>
    public NetworkWeights WeightsFor(DestroySpec destroy, Rng rng)
    {
        OperatorModel model = Models.Operators.MinBy(model =>
            (model.Destroy != destroy, model.Destroy.Kind != destroy.Kind)
        )!;
        return new NetworkWeights(
            model.KernelWeights!,
            model.Kind == PolicyKind.Attention ? CriticOf(model) ?? Critic.Random(rng) : [],
            Batches: 0
        );
    }

    private static bool IsShipped(string name) => name is "default" or "split" or "fleet" && !Path.Exists(name);

    private static Weights? CriticOf(OperatorModel model)
    {
        string path = Path.ChangeExtension(model.Source, null) + ModelSet.CriticSuffix;
        if (!File.Exists(path))
            return null;
        Weights weights = Weights.Of(InputException.Naming(path, () => ModelFile.Read(path)).Graph);
        return Critic.Fits(weights) ? weights : throw new InputException($"{path}: this is not a critic of nlns-train");
    }
}
