using Nlns.Data;
using Nlns.Policies;
using Nlns.Search;
using Nlns.Solving;

namespace Nlns;

/// <summary>How long and with what to search. The search ends at the first limit that it reaches.</summary>
public sealed record SolveOptions
{
    /// <summary>With neither this nor <see cref="Iterations"/>, a limit that suits the instance's size.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The repairs to try. With the same seed and threads, the same number gives the same routes.</summary>
    public long? Iterations { get; init; }

    /// <summary>After this many repairs without a better plan, the search cools down and then stops.</summary>
    public long? Stall { get; init; }

    /// <summary>The seed of all random choices. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The default is all cores.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// A set from nlns-train, with its operators and its search settings. The default is the set that comes with the
    /// library.
    /// </summary>
    public string? Models { get; init; }

    /// <summary>
    /// A plan to start from, which is repaired if it no longer fits. If it does fit, the result is never worse.
    /// </summary>
    public Plan? Initial { get; init; }

    /// <summary>
    /// Keeps each stop of <see cref="Initial"/> on its route, unless moving it saves more than this. The plan then
    /// lists what has moved, and its cost does not include this amount.
    /// </summary>
    public double? MoveCost { get; init; }

    /// <summary>
    /// Replans a day that has followed <see cref="Initial"/> until this moment. What is done stays, and what is on
    /// board stays with its vehicle.
    /// </summary>
    public double? Now { get; init; }

    /// <summary>The default is annealing.</summary>
    public SearchKind Search { get; init; }

    /// <summary>The default is all.</summary>
    public OperatorChoice Operators { get; init; }

    /// <summary>A set that is read already, in place of <see cref="Models"/>.</summary>
    internal ModelSet? ModelSet { get; init; }

    internal IEngine Engine { get; init; } = SimdEngine.Widest;

    /// <summary>Lets runs that follow each other on one thread reuse their workers.</summary>
    internal WorkerCache? WorkerCache { get; init; }

    /// <summary>Changes the settings of the annealing that suit the instance.</summary>
    internal Func<SearchSettings, SearchSettings>? Adjust { get; init; }

    /// <summary>Is called once the instance and the options have proved usable, before the work begins.</summary>
    internal Action? OnAccepted { get; init; }

    internal StoppingCriteria Criteria => new(TimeLimit?.TotalSeconds, Iterations, Stall);

    internal void Validate()
    {
        if (Threads is < 1 or > Limits.Threads)
            throw new InputException($"the threads must be between 1 and {Limits.Threads}");
        if (TimeLimit < TimeSpan.Zero || Iterations < 0)
            throw new InputException("a limit is negative");
        if (Stall < 1)
            throw new InputException("the stall limit must be at least 1");
        if (MoveCost is not (null or (>= 0 and <= Limits.Magnitude)))
            throw new InputException("the cost of moving a stop must be zero or more");
        if (Now is not (null or (>= 0 and <= Limits.Magnitude)))
            throw new InputException("the present time must be zero or more");
        if (Now is not null && Initial is null)
        {
            throw new InputException(
                $"{OptionNames.Now} needs the plan that the day has followed; pass {OptionNames.Initial}"
            );
        }
        if (MoveCost is not null && Initial is null)
            throw new InputException($"a cost for moving stops needs an initial plan; pass {OptionNames.Initial}");
        if (MoveCost is not null && Search == SearchKind.Paper)
        {
            throw new InputException(
                $"the paper's search has no cost for moving stops; drop {OptionNames.PaperSearch}"
            );
        }
    }

    internal SearchMethod MethodFor(Instance instance)
    {
        ModelSet models = ModelSet ?? (Models is null ? ModelSet.Shipped(instance) : ModelSet.Read(Models));
        if (!instance.IsPlain && Search == SearchKind.Paper)
        {
            throw new InputException(
                $"the paper's search knows only one depot and one capacity; drop {OptionNames.PaperSearch}"
            );
        }
        return new SearchMethod(models.For(instance), Engine, Search, Operators)
        {
            ForFleets = !instance.IsPlain,
            Adjust = Adjust,
        };
    }

    internal WorkerPool WorkersFor(Instance instance, Budget budget)
    {
        SearchMethod method = MethodFor(instance);
        int workers = WorkerCount.For(instance, method, Threads, budget);
        return WorkerCache?.Get(method, Threads, workers) ?? new WorkerPool(method, Threads, workers);
    }
}
