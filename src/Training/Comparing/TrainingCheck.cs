using Nlns.Policies;
using Nlns.Search.Starts;
using Nlns.Training.Learning;
using Nlns.Training.Networks;

namespace Nlns.Training.Comparing;

/// <summary>
/// Finds out whether a set's policies have learnt anything. Beside the classic operator, even random weights hardly
/// show, so the policies search alone against their own twins with random weights.
/// </summary>
internal static class TrainingCheck
{
    private const int MostInstances = 8;
    private const int Runs = 16;
    private const int Repairs = 4000;

    /// <summary>Random weights differ among themselves by nearly this many percent.</summary>
    private const double LeastGain = 1;

    /// <summary>Returns why the policies are taken for untrained, or null if they are not.</summary>
    public static string? Doubt(ModelSet set, Instance[] instances, SetComparison comparison)
    {
        if (set.Operators.FirstOrDefault(HadNoUpdate) is { } untouched)
            return $"the operator {Messages.Quote(untouched.Name)} has had no training";

        Instance[] usable = [.. instances.Where(instance => IsUsedOn(set, instance)).Take(MostInstances)];
        if (usable.Length == 0 || set.Operators.Any(model => model.KernelWeights is null))
            return null;

        var twin = new ModelSet(set.Name, [.. set.Operators.Select(WithRandomWeights)]).With(set.Settings);
        SetComparison alone = comparison with
        {
            Options = comparison.Options with { Operators = OperatorChoice.Learned, Iterations = Repairs },
        };
        Score[][][] scores = alone.Run(usable, [new(set), new(twin)], Runs / usable.Length);
        Verdict verdict = Verdict.OfRuns(scores, one: 0, other: 1);
        return verdict.Mean - 2 * verdict.StandardError > -LeastGain && !verdict.IsBetter
            ? $"alone, its policies do no better than random weights ({verdict.Mean:+0.0;-0.0}%)"
            : null;
    }

    private static bool HadNoUpdate(OperatorModel model) =>
        model.File.Find("training")?.Contains("\"batches\":0", StringComparison.Ordinal) == true
        && model.File.Find("training")?.Contains("\"from\":", StringComparison.Ordinal) == false;

    /// <summary>
    /// The shipped policies are known to be trained, and a small instance is solved exactly whatever the policies do.
    /// </summary>
    private static bool IsUsedOn(ModelSet set, Instance instance)
    {
        IReadOnlyList<OperatorModel> used = set.For(instance).Operators;
        bool areShipped = used.All(model =>
            ModelSet
                .AllShipped.SelectMany(shipped => shipped.Operators)
                .Any(known => known.File.Bytes.SequenceEqual(model.File.Bytes))
        );
        return !areShipped
            && instance.CustomerCount > ExactSolver.MostCustomers
            && (instance.IsPlain || InstanceSource.CallsPolicies(instance));
    }

    private static OperatorModel WithRandomWeights(OperatorModel model)
    {
        var drawn = new RandomWeights(new Rng(1));
        foreach (var (name, tensor) in model.KernelWeights!)
            drawn.Draw(name, (int)tensor.Shape[0], tensor.Shape);
        return OperatorModel.Create(
            model.Name,
            model.Kind,
            drawn.Weights,
            model.Destroy,
            model.ForSplit,
            training: "{}"
        );
    }
}
