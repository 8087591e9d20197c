using Nlns.Data;
using Nlns.Destroy;
using Nlns.Routing;

namespace Nlns.Repair;

/// <summary>A destroy whose repairs a policy makes, a batch at a time (Hottung and Tierney, 2020).</summary>
internal sealed class LearnedOperator(string name, DestroySpec spec, Rollout rollout, int batchSize)
    : Operator(name, learned: true, cutsLongEdges: spec.Kind == DestroyKind.Edges)
{
    private readonly IDestroy destroy = spec.Create();
    private readonly Removal removal = new();
    private readonly Move move = new();
    private readonly Decision[] decisions = [.. Enumerable.Range(0, batchSize).Select(_ => rollout.NewDecision())];

    public override Rules Handled => decisions[0].Handled;

    public override int BatchSize => batchSize;

    public override void Apply(ReadOnlySpan<Solution> solutions, double temperature, Rng rng)
    {
        for (int first = 0; first < solutions.Length; first += batchSize)
        {
            int count = Math.Min(batchSize, solutions.Length - first);
            ApplyToBatch(solutions.Slice(first, count), temperature, rng);
        }
    }

    private void ApplyToBatch(ReadOnlySpan<Solution> solutions, double temperature, Rng rng)
    {
        ReadOnlySpan<Decision> batch = decisions.AsSpan(0, solutions.Length);
        for (int index = 0; index < batch.Length; index++)
        {
            removal.Begin(solutions[index]);
            destroy.Choose(removal, rng);
            batch[index].Begin(removal, rng);
            batch[index].Threshold = DrawThreshold(temperature, rng);
        }
        rollout.Run(batch, rng);
        Calls += batch.Length;
        foreach (Decision decision in batch)
        {
            bool mayPass = decision.IsDone && decision.Change <= decision.Threshold && !decision.RebuiltOldRoutes;
            if (mayPass && decision.TryAssemble(move))
                CommitIfWithin(move, decision.Threshold);
        }
    }
}
