using Nlns.Destroy;
using Nlns.Policies;
using Nlns.Repair;
using Nlns.Repair.Fleets;
using Nlns.Repair.Widths;
using Nlns.Routing;
using Nlns.Search;
using Nlns.Solving;

namespace Nlns.Tests.Support;

/// <summary>Operators and solutions for the tests of repairs.</summary>
internal static class Repairs
{
    public static Solution StartOf(Instance instance)
    {
        var budget = new Budget(new StoppingCriteria(Iterations: 100_000), default);
        var options = new SolveOptions { Operators = OperatorChoice.Classic, Threads = 1 };
        var search = new InstanceSearch(instance, options.WorkersFor(instance, budget), budget);
        return new Solution(search.Data, search.FeasibleStart());
    }

    /// <summary>Returns every kind of operator for a plain instance, with one destroy.</summary>
    public static Operator[] ForPlain(int width, string destroy)
    {
        DestroySpec spec = DestroySpec.Parse(destroy);
        RepairKernels kernels = RepairKernels.For(width);
        return
        [
            Learned(PolicyKind.Compact, width, spec),
            Learned(PolicyKind.Attention, width, spec),
            kernels.Classic("classic", spec.Create()),
            kernels.MultiStart("multi-start", spec.Create()),
        ];
    }

    /// <summary>Returns every kind of operator for a fleet, with one destroy.</summary>
    public static Operator[] ForFleets(int width, string destroy)
    {
        DestroySpec spec = DestroySpec.Parse(destroy);
        RepairKernels kernels = RepairKernels.For(width);
        return
        [
            Learned(PolicyKind.Fleet, width, spec),
            new FleetOperator("classic", spec.Create(), kernels.FleetInsertion(), kernels.FleetMultiStart()),
        ];
    }

    private static LearnedOperator Learned(PolicyKind kind, int width, DestroySpec spec)
    {
        Kernels kernels = Kernels.For(width);
        var rollout = new Rollout(
            kernels.Features(kind),
            kernels.Policy(kind, Samples.RandomWeights(kind)),
            samples: true
        );
        return new LearnedOperator($"{kind}", spec, rollout, batchSize: 3);
    }
}
