using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>
/// Where some routes of one solution serve exactly the customers of some routes of another, either group will do. A
/// search gains in one place as it loses in another, and this keeps only the gains.
/// </summary>
internal static class RouteRecombination
{
    /// <summary>A reversed route differs in its last digits. A gain below this share of the total is no gain.</summary>
    private const double RoundingNoise = 1e-12;

    /// <summary>The cheaper feasible group from each such pair.</summary>
    public static SolutionSnapshot BestOfBoth(ProblemData data, SolutionSnapshot kept, RouteSnapshot[] other)
    {
        // Customers who share a route in either solution are in one group.
        int[] parents = [.. Enumerable.Range(0, data.NodeCount)];
        foreach (RouteSnapshot route in kept.Routes.Concat(other))
        {
            foreach (int customer in route.Customers)
                parents[RootOf(parents, customer)] = GroupOf(route);
        }

        var changes = new double[data.NodeCount];
        foreach (RouteSnapshot route in kept.Routes)
            changes[GroupOf(route)] -= CostEvaluator.FeasibleCost(data, route);
        foreach (RouteSnapshot route in other)
            changes[GroupOf(route)] += CostEvaluator.FeasibleCost(data, route);

        double noise = RoundingNoise * kept.Length;
        RouteSnapshot[] routes = [.. kept.Routes.Where(route => !Gains(route)), .. other.Where(Gains)];
        if (routes.Length > data.SoleVehicleType.Count)
            return kept;
        return new SolutionSnapshot(routes, kept.Length + changes.Where(change => change < -noise).Sum());

        int GroupOf(RouteSnapshot route) => RootOf(parents, route.Customers[0]);
        bool Gains(RouteSnapshot route) => changes[GroupOf(route)] < -noise;
    }

    /// <summary>The find of union-find, with path halving.</summary>
    private static int RootOf(int[] parents, int node)
    {
        while (parents[node] != node)
        {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        return node;
    }
}
