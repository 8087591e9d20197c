namespace Nlns.Problem;

/// <summary>Recomputes a plan from the instance alone. It shares no bookkeeping with the search.</summary>
internal static class Checker
{
    /// <summary>Sums of real distances differ in their last digits with the order of addition.</summary>
    private const double LengthTolerance = 1e-9;

    public sealed record Verdict(double Cost, IReadOnlyList<string> Faults);

    public static Verdict Check(Instance instance, Plan plan)
    {
        List<string> faults = [.. plan.Routes.SelectMany(route => route)
            .Where(number => number < 0 || number >= instance.NodeCount || number == instance.DepotNumber)
            .Select(number => $"there is no customer {number}")];
        if (faults.Count > 0) return new(double.NaN, faults);

        var visits = new int[instance.NodeCount];
        var delivered = new decimal[instance.NodeCount];
        decimal capacity = instance.Cargo.Amount(instance.Cargo.Capacity);
        double cost = 0;
        foreach (var (index, route) in plan.Routes.Index())
        {
            var quantities = plan.Quantities[index];
            foreach (var (number, quantity) in route.Zip(quantities))
            {
                visits[instance.NodeOf(number)]++;
                delivered[instance.NodeOf(number)] += quantity;
            }
            double length = Length(instance, route), duration = length + instance.ServiceTime * route.Count;
            cost += length;
            int[] nodes = [0, .. route.Select(instance.NodeOf), 0];
            foreach (var (from, to) in nodes.Zip(nodes.Skip(1)).Where(leg => instance.Distance(leg.First, leg.Second) == Roads.Missing))
                faults.Add($"route {index + 1} drives from {instance.Describe(from)} to {instance.Describe(to)}, where there is no road");
            if (quantities.Any(quantity => quantity < 0)) faults.Add($"route {index + 1} delivers a negative quantity");
            if (quantities.Sum() > capacity) faults.Add($"route {index + 1} carries {quantities.Sum()}, above the capacity of {capacity}");
            if (duration > instance.MaxRouteLength * (1 + LengthTolerance))
                faults.Add($"route {index + 1} takes {duration:0.####}, above the limit of {instance.MaxRouteLength}");
        }

        for (int node = 1; node < instance.NodeCount; node++)
        {
            decimal demand = instance.Cargo.Amount(instance.Cargo.Demands[node]);
            if (visits[node] == 0) faults.Add($"{instance.Describe(node)} is not visited");
            else if (visits[node] > 1 && !instance.Split) faults.Add($"{instance.Describe(node)} is visited {visits[node]} times");
            else if (delivered[node] != demand) faults.Add($"{instance.Describe(node)} gets {delivered[node]} of a demand of {demand}");
        }

        int used = plan.Routes.Count(route => route.Count > 0);
        if (used > instance.Vehicles) faults.Add($"{used} routes need more than the {instance.Vehicles} vehicles");
        return new(cost, faults);
    }

    public static double Length(Instance instance, IReadOnlyList<int> route)
    {
        int[] nodes = [0, .. route.Select(instance.NodeOf), 0];
        return nodes.Zip(nodes.Skip(1), instance.Distance).Sum();
    }
}
