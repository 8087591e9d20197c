using Nlns.Data;
using Nlns.Destroy;
using Nlns.Policies;
using Nlns.Repair;
using Nlns.Repair.Fleets;
using Nlns.Repair.Widths;

namespace Nlns.Search;

/// <summary>How to search: everything but the instance and the budget.</summary>
internal sealed record SearchMethod(
    ModelSet Models,
    IEngine Engine,
    SearchKind Search = SearchKind.Anneal,
    OperatorChoice Choice = OperatorChoice.All
)
{
    /// <summary>The share of a fleet's classic repairs that cut at a crossing, where no policy does that.</summary>
    private const double CrossingShare = 0.3;

    private static readonly DestroySpec FleetCrossings = new(DestroyKind.Crossing, 5);
    private static readonly DestroySpec LongEdgeDestroy = new(DestroyKind.Edges, 4);

    /// <summary>Whether its operators are for instances with a fleet.</summary>
    public bool ForFleets { get; init; }

    /// <summary>Changes the settings that suit an instance.</summary>
    public Func<SearchSettings, SearchSettings>? Adjust { get; init; }

    /// <summary>
    /// Returns the operators of a set whose shares are fixed. That of a long-edge operator follows its gains.
    /// </summary>
    public static IEnumerable<OperatorModel> WithShares(ModelSet models) =>
        Called(models).Where(model => model.Destroy.Kind != DestroyKind.Edges);

    /// <summary>
    /// Returns the operators of a set that the default search calls. The classic operator repairs strings as well as a
    /// policy does, and faster, so a set's other operators get the time.
    /// </summary>
    public static IEnumerable<OperatorModel> Called(ModelSet models)
    {
        bool hasOthers = models.Operators.Any(model =>
            model.Destroy.Kind is not (DestroyKind.Strings or DestroyKind.Edges)
        );
        return models.Operators.Where(model => !hasOthers || model.Destroy.Kind != DestroyKind.Strings);
    }

    /// <summary>Returns the settings that suit an instance, as the set and the caller change them.</summary>
    public SearchSettings Settle(SearchSettings usual)
    {
        SearchSettings ofTheSet = Models.Settings.ApplyTo(usual);
        return Adjust?.Invoke(ofTheSet) ?? ofTheSet;
    }

    public bool NeedsCoordinates =>
        Choice != OperatorChoice.Classic && Models.Operators.Any(model => model.Kind == PolicyKind.Attention);

    /// <summary>The operators of one worker.</summary>
    public Operator[] CreateOperators() =>
        (Search, Choice) switch
        {
            // The paper's operators are all learned, and its baseline pairs their destroys with the classic repair.
            (SearchKind.Paper, OperatorChoice.Classic) =>
            [
                .. Models.Operators.Select(model =>
                    RepairKernels.Widest.Classic($"classic-{model.Destroy}", model.Destroy.Create())
                ),
            ],
            (SearchKind.Paper, _) => [.. Models.Operators.Select(Learned)],
            (_, OperatorChoice.Classic) => [Classic()],
            (_, OperatorChoice.Learned) => [.. Models.Operators.Select(Learned), .. LongEdgeStandIn()],
            _ => [.. Called(Models).Select(Learned), .. LongEdgeStandIn(), Classic()],
        };

    private Operator Classic()
    {
        RepairKernels kernels = RepairKernels.Widest;
        var strings = new StringDestroy();
        if (!ForFleets)
            return kernels.MultiStart("classic", strings);
        bool leavesCrossings =
            Choice != OperatorChoice.Classic
            && Models.Operators.Any(model => model.Destroy.Kind == DestroyKind.Crossing);
        IDestroy destroy = leavesCrossings
            ? strings
            : new MixedDestroy(FleetCrossings.Create(), CrossingShare, strings);
        return new FleetOperator("classic", destroy, kernels.FleetInsertion(), kernels.FleetMultiStart());
    }

    // A policy repairs cut long edges well without training on them, so a set that has none for them lends its first.
    private Operator[] LongEdgeStandIn()
    {
        if (Models.Operators.Count == 0 || Models.Operators.Any(model => model.Destroy.Kind == DestroyKind.Edges))
            return [];
        OperatorModel first = Models.Operators[0];
        return [Learned(first, $"{first.Name} on long edges", LongEdgeDestroy)];
    }

    private LearnedOperator Learned(OperatorModel model) => Learned(model, model.Name, model.Destroy);

    private LearnedOperator Learned(OperatorModel model, string name, DestroySpec destroy)
    {
        IPolicy policy = Engine.Open(model);

        // The paper's search takes the attention policy's best action. The compact policy is trained to be sampled.
        var rollout = new Rollout(
            Kernels.Widest.Features(model.Kind),
            policy,
            samples: model.Kind != PolicyKind.Attention
        );
        return new LearnedOperator(name, destroy, rollout, policy.BatchSize);
    }
}
