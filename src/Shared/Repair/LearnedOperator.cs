using Nlns.Destroy;
using Nlns.Routing;

namespace Nlns.Repair;

/// <summary>A destroy whose repairs a policy makes, a batch at a time.</summary>
internal sealed class LearnedOperator(string name, DestroySpec spec, Rollout rollout, int batchSize) : Operator(name, learned: true, spec.Kind == DestroyKind.Edges)
{
    /// <summary>A change smaller than this many mean edges is the old routes built again.</summary>
    public const double Unchanged = 1e-4;

    private readonly IDestroy destroy = spec.Create();
    private readonly Removal removal = new();
    private readonly Draft draft = new();
    private readonly Decision[] decisions = [.. Enumerable.Range(0, batchSize).Select(_ => new Decision())];

    public override int BatchSize => batchSize;

    public override void Apply(ReadOnlySpan<Solution> solutions, double temperature, Rng rng)
    {
        for (int first = 0; first < solutions.Length; first += batchSize)
            ApplyToBatch(solutions.Slice(first, Math.Min(batchSize, solutions.Length - first)), temperature, rng);
    }

    private void ApplyToBatch(ReadOnlySpan<Solution> solutions, double temperature, Rng rng)
    {
        ReadOnlySpan<Decision> batch = decisions.AsSpan(0, solutions.Length);
        for (int index = 0; index < batch.Length; index++)
        {
            removal.Begin(solutions[index]);
            destroy.Choose(removal, rng);
            batch[index].Problem.Begin(removal);
            batch[index].Threshold = DrawThreshold(temperature, rng);
        }
        rollout.Run(batch, rng);
        Calls += batch.Length;
        foreach (Decision decision in batch)
        {
            RepairProblem problem = decision.Problem;
            if (!problem.IsDone || problem.Change > decision.Threshold || Math.Abs(problem.Change) < Unchanged * problem.Scale) continue;
            if (!problem.Pieces.TryAssemble(draft) || !draft.TryCommit(decision.Threshold)) continue;
            Accepted++;
            Gain += Math.Max(0, -draft.Change);
        }
    }
}
