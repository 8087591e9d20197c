namespace Nlns.Tests.Support;

/// <summary>Checks a plan without the product's checker, which every plan of the solver has passed already.</summary>
internal static class PlanAudit
{
    public static void AssertSound(Instance instance, Plan plan)
    {
        var delivered = new decimal[instance.NodeCount];
        double cost = 0;
        foreach (var (route, quantities) in plan.Routes.Zip(plan.Quantities))
        {
            int[] nodes = [0, .. route.Select(instance.NodeOf), 0];
            double length = nodes.Zip(nodes.Skip(1), instance.Distance).Sum();
            Assert.InRange(quantities.Sum(), 0, instance.Loads.Capacity * instance.Loads.Unit);
            Assert.InRange(
                length + route.Count * instance.ServiceTime,
                0,
                instance.MaxRouteLength + 1e-6 ?? double.MaxValue
            );
            foreach (var (node, quantity) in nodes.Skip(1).Zip(quantities))
                delivered[node] += quantity;
            cost += length;
        }
        Assert.Equal(instance.Loads.Demands.Select(demand => demand * instance.Loads.Unit), delivered);
        Assert.InRange(plan.Routes.Count, 1, instance.Vehicles ?? int.MaxValue);
        Assert.Equal(cost, plan.Cost, 1e-9 * cost);
        if (!instance.Split)
            Assert.Equal(instance.CustomerCount, plan.Routes.Sum(route => route.Count));
    }
}
