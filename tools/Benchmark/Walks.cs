namespace Nlns.Benchmark;

/// <summary>
/// The cheapest trips when each visit earns a prize. They keep to the capacity, but may come back to a customer, though
/// not straight away (the q-routes of Christofides, Mingozzi and Toth), which makes them quick to find.
/// </summary>
internal sealed class Walks
{
    private readonly Instance instance;

    // By load and last customer. The runner-up comes from another node than the best, so that one of them can go on anywhere.
    private readonly (Step? Best, Step? RunnerUp)[][] table;

    private sealed record Step(int Node, double Cost, Step? Before);

    public Walks(Instance instance, double[] prizes)
    {
        this.instance = instance;
        table = new (Step?, Step?)[instance.Cargo.Capacity + 1][];
        for (int load = 0; load < table.Length; load++)
        {
            table[load] = new (Step?, Step?)[instance.NodeCount];
            if (load == 0) table[0][0].Best = new Step(0, 0, null);
            for (int customer = 1; customer < instance.NodeCount; customer++)
                if (load - instance.Cargo.Demands[customer] is >= 0 and var earlier) table[load][customer] = Reach(table[earlier], customer, prizes[customer]);
        }
    }

    /// <summary>The cheapest trip home from each customer, if its length less its prizes is below the limit.</summary>
    public IEnumerable<int[]> CheapestBelow(double limit) =>
        from customer in Enumerable.Range(1, instance.CustomerCount)
        let last = table.Select(row => row[customer].Best).OfType<Step>().MinBy(step => step.Cost)!
        where last.Cost + instance.Distance(customer, 0) < limit
        select Customers(last);

    private static int[] Customers(Step last) => last.Before is null ? [] : [.. Customers(last.Before), last.Node];

    private (Step?, Step?) Reach((Step? Best, Step? RunnerUp)[] origins, int customer, double prize)
    {
        Step? best = null, runnerUp = null;
        foreach (var (first, second) in origins)
        {
            if ((first?.Before?.Node == customer ? second : first) is not { } before || before.Node == customer) continue;
            double cost = before.Cost + instance.Distance(before.Node, customer) - prize;
            if (cost >= runnerUp?.Cost) continue;
            var step = new Step(customer, cost, before);
            (best, runnerUp) = cost >= best?.Cost ? (best, step) : (step, best);
        }
        return (best, runnerUp);
    }
}
