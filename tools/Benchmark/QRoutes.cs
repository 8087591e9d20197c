namespace Nlns.Benchmark;

/// <summary>
/// The cheapest routes when each visit earns a prize. They keep to the capacity but may come back to a customer, though
/// not straight away, which makes them quick to find (Christofides, Mingozzi and Toth, 1981).
/// </summary>
internal sealed class QRoutes
{
    private readonly Instance instance;

    /// <summary>The labels for each load and last node.</summary>
    private readonly Labels[][] table;

    public QRoutes(Instance instance, double[] prizes)
    {
        this.instance = instance;
        table = new Labels[instance.Loads.Capacity + 1][];
        for (int load = 0; load < table.Length; load++)
        {
            table[load] = new Labels[instance.NodeCount];
            if (load == 0)
                table[0][Instance.Depot] = new Labels(new Label(Instance.Depot, 0, null), null);
            foreach (int customer in instance.Customers)
            {
                long loadBefore = load - instance.Loads.Demands[customer];
                if (loadBefore >= 0)
                    table[load][customer] = Extend(table[loadBefore], customer, prizes[customer]);
            }
        }
    }

    /// <summary>The cheapest route home from each customer, if its length less its prizes is below the limit.</summary>
    public IEnumerable<int[]> CheapestBelow(double limit) =>
        from customer in instance.Customers
        let last = table.Select(row => row[customer].Best).OfType<Label>().MinBy(label => label.Cost)!
        where last.Cost + instance.Distance(customer, Instance.Depot) < limit
        select CustomersOf(last);

    private static int[] CustomersOf(Label last) => last.Before is null ? [] : [.. CustomersOf(last.Before), last.Node];

    private Labels Extend(Labels[] origins, int customer, double prize)
    {
        Labels found = default;
        foreach (Labels origin in origins)
        {
            Label? before = origin.Best?.Before?.Node == customer ? origin.RunnerUp : origin.Best;
            if (before is null || before.Node == customer)
                continue;
            double cost = before.Cost + instance.Distance(before.Node, customer) - prize;
            if (cost >= found.RunnerUp?.Cost)
                continue;
            var label = new Label(customer, cost, before);
            found = cost >= found.Best?.Cost ? new Labels(found.Best, label) : new Labels(label, found.Best);
        }
        return found;
    }

    /// <summary>The end of a path from the depot.</summary>
    private sealed record Label(int Node, double Cost, Label? Before);

    /// <summary>The runner-up comes from another node than the best, so that one of them can go on anywhere.</summary>
    private readonly record struct Labels(Label? Best, Label? RunnerUp);
}
