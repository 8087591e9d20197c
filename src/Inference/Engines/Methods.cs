using Nlns.Models;
using Nlns.Search;

namespace Nlns.Inference.Engines;

/// <summary>The models and the engine for each instance: the user's set, a selector's pick, or the shipped set for its kind.</summary>
internal sealed class Methods
{
    private readonly Dictionary<ModelSet, Method> known = [];
    private readonly Func<Instance, ModelSet> pick = instance => ModelSet.Shipped(instance.Split);
    private readonly Func<ModelSet, Method> create;

    public Methods(string? folder, EngineChoice engines, SearchKind search, OperatorChoice choice)
    {
        Search = search;
        create = models => new(models, engines.For(models), search, choice);
        HasSelector = folder is not null && File.Exists(Path.Join(folder, ModelSet.SelectorFile));
        if (HasSelector) pick = new SetSelector(folder!).Pick;
        else if (folder is not null && ModelSet.Read(folder) is var own) pick = _ => own;
    }

    public SearchKind Search { get; }
    public bool HasSelector { get; }

    public Method For(Instance instance)
    {
        ModelSet models = pick(instance);
        return known.TryGetValue(models, out Method? method) ? method : known[models] = create(models);
    }
}
