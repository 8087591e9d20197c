using System.Runtime.CompilerServices;
using Nlns.Destroy;
using Nlns.Problem;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair;

/// <summary>Greedy insertion with blinks (Christiaens and Vanden Berghe), after any destroy.</summary>
internal sealed class ClassicOperator<V> : Operator where V : struct, ILanes<V>
{
    private readonly IDestroy destroy;
    private readonly Removal removal = new();
    private readonly Draft draft = new();
    private readonly Hosts hosts;
    private readonly SplitInsertion<V> splitInsertion;
    private readonly Insertion<V> insertion = new();
    private readonly InsertionOrder<V> order = new();

    public ClassicOperator(string name, DestroySpec spec) : base(name, learned: false)
    {
        destroy = spec.Create();
        hosts = new Hosts(draft);
        splitInsertion = new SplitInsertion<V>(insertion, hosts, draft);
    }

    [MethodImpl(Hot.Loop)]
    public override void Apply(ReadOnlySpan<Solution> solutions, double temperature, Rng rng)
    {
        foreach (Solution solution in solutions)
        {
            Calls++;
            removal.Begin(solution);
            destroy.Choose(removal, rng);
            if (!TryRepair(solution, DrawThreshold(temperature, rng), rng)) continue;
            Accepted++;
            Gain += Math.Max(0, -draft.Change);
        }
    }

    [MethodImpl(Hot.Loop)]
    private bool TryRepair(Solution solution, float threshold, Rng rng)
    {
        double allowance = threshold - hosts.Gather(removal, rng);
        order.Arrange(solution.Geometry, removal.Customers, rng);
        foreach (int customer in removal.Customers)
        {
            allowance -= solution.Geometry.Split
                ? splitInsertion.Insert(solution, customer, removal.DemandOf(customer), rng)
                : Insert(solution, customer, (float)allowance, rng);
            if (allowance < 0) return false;
        }
        return draft.TryCommit(threshold);
    }

    /// <summary>Returns the priced cost of the cheapest insertion, or infinity if none is within the allowance.</summary>
    [MethodImpl(Hot.Loop)]
    private float Insert(Solution solution, int customer, float allowance, Rng rng)
    {
        Geometry geometry = solution.Geometry;
        long demand = geometry.Demands[customer];
        var (host, position, cost) = insertion.Cheapest(solution, hosts.Routes, removal.Slots.Length, customer, demand, MathF.BitIncrement(allowance), rng);
        float alone = geometry.Distance(0, customer) + geometry.Distance(customer, 0);
        if (alone < cost && draft.RouteCount < solution.MaxRoutes)
        {
            hosts.Open().InsertAfter(0, customer, demand);
            return alone;
        }
        if (host < 0) return float.PositiveInfinity;
        hosts.Edit(host).InsertAfter(position, customer, demand);
        return cost;
    }
}
