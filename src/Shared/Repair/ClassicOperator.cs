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
    private readonly float[] sortKeys = new float[4 * DestroySpec.MostRemoved];

    public ClassicOperator(string name, DestroySpec spec) : base(name, learned: false)
    {
        destroy = spec.Create();
        hosts = new Hosts(draft);
        splitInsertion = new SplitInsertion<V>(hosts, draft);
    }

    [MethodImpl(Hot.Loop)]
    public override void Apply(ReadOnlySpan<Solution> solutions, double temperature, Rng rng)
    {
        foreach (Solution solution in solutions)
        {
            Calls++;
            removal.Begin(solution);
            destroy.Choose(removal, rng);
            if (TryRepair(solution, DrawThreshold(temperature, rng), rng)) Accepted++;
        }
    }

    [MethodImpl(Hot.Loop)]
    private bool TryRepair(Solution solution, float threshold, Rng rng)
    {
        double allowance = threshold - hosts.Gather(removal, rng);
        Order(solution.Geometry, removal.Customers, rng);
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
        Prices prices = solution.Prices;
        long demand = geometry.Demands[customer], roomNeeded = geometry.Capacity - demand;
        bool limitsLength = double.IsFinite(geometry.MaxLength);
        float cheapest = MathF.BitIncrement(allowance);
        int bestHost = -1, bestPosition = 0;
        ReadOnlySpan<Route> routes = hosts.Routes;
        for (int host = 0; host < routes.Length; host++)
        {
            Route route = routes[host];
            float surcharge = prices.Load * Math.Min(demand, Math.Max(0, route.Load - roomNeeded)), detour = cheapest - surcharge;
            if (detour <= 0 || route.Count == 0) continue;
            int position = Insertion<V>.Find(geometry, route, customer, ref detour, rng);
            if (position < 0) continue;
            if (limitsLength) surcharge += (float)(prices.ForOvertime(route.OvertimeWith(detour)) - prices.ForOvertime(route.Overtime));
            if (detour + surcharge < cheapest) (cheapest, bestHost, bestPosition) = (detour + surcharge, host, position);
        }

        float alone = geometry.Distance(0, customer) + geometry.Distance(customer, 0);
        if (alone < cheapest && draft.RouteCount < solution.MaxRoutes)
        {
            hosts.Open().InsertAfter(0, customer, demand);
            return alone;
        }
        if (bestHost < 0) return float.PositiveInfinity;
        hosts.Edit(bestHost).InsertAfter(bestPosition, customer, demand);
        return cheapest;
    }

    // Random, by falling demand, far first or near first, with weights 4, 4, 2 and 1.
    [MethodImpl(Hot.Loop)]
    private void Order(Geometry geometry, Span<int> customers, Rng rng)
    {
        int rule = rng.Below(11);
        if (rule < 8) rng.Shuffle(customers);
        if (rule < 4) return;
        Span<float> keys = sortKeys.AsSpan(0, customers.Length);
        for (int index = 0; index < keys.Length; index++)
            keys[index] = rule < 8 ? -geometry.Demands[customers[index]] : geometry.Distance(0, customers[index]) * (rule < 10 ? -1 : 1);
        keys.Sort(customers);
    }
}
