using Nlns.Engines;
using Nlns.Policies;

namespace Nlns.Inference.Runs;

/// <summary>What the user asks of a search, and the models and the engine that this gives each instance.</summary>
internal sealed record SearchRequest
{
    private readonly SetSelector? selector;
    private readonly ModelSet? ownSet;

    /// <param name="options">Its time limit includes what the caller spends before the search.</param>
    /// <param name="engines">The user's choice.</param>
    public SearchRequest(SolveOptions options, EngineChoice engines)
    {
        Options = options;
        Engines = engines;
        if (options.Models is not { } folder)
            return;
        if (File.Exists(Path.Join(folder, ModelSet.SelectorFile)))
            selector = new SetSelector(folder);
        else
            ownSet = ModelSet.Read(folder);
    }

    /// <summary>Other options may take their place, and the models that were read stay.</summary>
    public SolveOptions Options { get; init; }
    public EngineChoice Engines { get; }
    public bool HasSelector => selector is not null;

    /// <summary>With the user's set, the selector's pick, or the shipped set for the instance's kind.</summary>
    public SolveOptions OptionsFor(Instance instance)
    {
        bool needsFleetEngine =
            Options.MoveCost is not null || instance.FewestVehiclesFirst || instance.Balance is not null;
        ModelSet shipped = needsFleetEngine ? ModelSet.ShippedForFleets : ModelSet.Shipped(instance);
        ModelSet models = (selector?.Pick(instance) ?? ownSet)?.Beside(shipped) ?? shipped;
        return Options with { ModelSet = models, Engine = Engines.For(models) };
    }
}
