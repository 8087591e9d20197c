using Nlns.Destroy;
using Nlns.Policies;
using Nlns.Repair;
using Nlns.Repair.Widths;
using Nlns.Routing;
using Nlns.Training.Networks;

namespace Nlns.Training.Learning;

/// <summary>
/// Samples one part of an update's repairs, on any one thread, and holds what the gradient step needs of them.
/// </summary>
internal sealed class Sampler(PolicyKind kind, DestroySpec spec)
{
    private readonly IDestroy destroy = spec.Create();
    private readonly Removal removal = new();
    private readonly List<Decision> decisions = [];
    private readonly Dictionary<Decision, int> numbers = [];

    /// <summary>The pool members that it is to destroy.</summary>
    public List<int> Members { get; } = [];

    public Rng Rng { get; } = new(0);
    public DecisionLog Choices { get; } = new(kind);

    /// <summary>The freshly destroyed solutions, for a critic.</summary>
    public DecisionLog Starts { get; } = new(kind);

    /// <summary>For each repair, its reward or its cost.</summary>
    public List<float> Outcomes { get; } = [];

    /// <summary>Keeps the pool's solutions moving.</summary>
    public Operator Classic { get; } =
        RepairKernels.Widest.Classic(
            "classic",
            new DestroySpec(DestroyKind.Strings, 10).Create(),
            forFleets: kind == PolicyKind.Fleet
        );

    public int RepairCount { get; private set; }
    public IEnumerable<Decision> Decisions => decisions.Take(RepairCount);

    public void Reset(ulong seed)
    {
        Rng.State = seed;
        Members.Clear();
        Choices.Clear();
        Starts.Clear();
        Outcomes.Clear();
        RepairCount = 0;
    }

    /// <summary>Destroys a solution once, and begins so many repairs of that. Returns the last.</summary>
    public Decision Begin(Solution solution, int repairs)
    {
        removal.Begin(solution);
        destroy.Choose(removal, Rng);
        for (int repair = 0; repair < repairs; repair++)
        {
            if (RepairCount == decisions.Count)
            {
                decisions.Add(Choices.Features.NewDecision());
                numbers[decisions[^1]] = RepairCount;
            }
            decisions[RepairCount].Begin(removal, Rng);
            RepairCount++;
        }
        return decisions[RepairCount - 1];
    }

    /// <summary>Samples the begun repairs to their end, and logs each choice.</summary>
    public void Finish(IPolicy policy)
    {
        var rollout = new Rollout(Choices.Features, policy, samples: true)
        {
            OnChoice = (decision, chosen) => Choices.AddChoice(decision, chosen, numbers[decision]),
        };

        // The SIMD engine takes one at a time, which then stays in the cache.
        foreach (Decision[] batch in Decisions.Chunk(policy.BatchSize))
            rollout.Run(batch, Rng);
        Choices.RepairCount = RepairCount;
    }
}
