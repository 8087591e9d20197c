using Nlns.Data;
using Nlns.Destroy;
using Nlns.Policies;
using Nlns.Repair;
using Nlns.Routing;
using Nlns.Search;
using Nlns.Search.Annealing;
using Nlns.Search.Starts;

namespace Nlns.Engines;

/// <summary>
/// Holds an engine's logits for a batch of decisions of unequal sizes against those of ONNX Runtime on the processor
/// for one decision at a time.
/// </summary>
internal static class EngineComparison
{
    public const int BatchSize = 256;

    /// <summary>Over every step of a batch of repairs, with each of the set's models.</summary>
    public static float LargestDifference(Instance instance, ModelSet models, IEngine tested)
    {
        var data = new ProblemData(FullTruckloads.SetAside(instance).Rest);
        RouteSnapshot[] start = UsualStart.For(data);
        var solution = new Solution(data, start)
        {
            Evaluator = new PenaltyManager(data, EdgeLengths.Of(data, start).Mean, 1).Initial,
        };
        OnnxEngine reference = OnnxEngine.OnCpu(batchSize: 1);
        return models.Operators.Max(model =>
            LargestDifference(solution, model, new ComparedPolicy(tested.Open(model), reference.Open(model)))
        );
    }

    private static float LargestDifference(Solution solution, OperatorModel model, ComparedPolicy policy)
    {
        var rng = new Rng(1);
        var removal = new Removal();
        IDestroy destroy = model.Destroy.Create();
        var rollout = new Rollout(Kernels.Widest.Features(model.Kind), policy, samples: true);
        Decision[] decisions = [.. Enumerable.Range(0, BatchSize).Select(_ => rollout.NewDecision())];
        foreach (Decision decision in decisions)
        {
            removal.Begin(solution);
            destroy.Choose(removal, rng);
            decision.Begin(removal, rng);
        }
        rollout.Run(decisions, rng);
        return policy.LargestDifference;
    }

    private sealed class ComparedPolicy(IPolicy tested, IPolicy reference) : IPolicy
    {
        public int BatchSize => EngineComparison.BatchSize;
        public float LargestDifference { get; private set; }

        public void Score(ReadOnlySpan<Decision> decisions)
        {
            tested.Score(decisions);
            foreach (Decision decision in decisions)
            {
                float[] batched = decision.Logits[..decision.RowCount];
                reference.Score([decision]);
                foreach (var (one, other) in batched.Zip(decision.Logits))
                    LargestDifference = Math.Max(LargestDifference, one == other ? 0 : Math.Abs(one - other));
            }
        }
    }
}
