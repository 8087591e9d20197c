using Nlns.Data;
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
            foreach (int customer in route.Customers.Where(node => node >= data.DepotCount))
                parents[RootOf(parents, customer)] = GroupOf(route);
        }

        var changes = new double[data.NodeCount];
        var rankGains = new long[data.NodeCount];
        foreach (RouteSnapshot route in kept.Routes)
            Book(route, -1);
        foreach (RouteSnapshot route in other)
            Book(route, +1);

        double noise = RoundingNoise * Math.Abs(kept.Cost);
        int[] gaining = [.. Enumerable.Range(0, data.NodeCount).Where(Gains)];
        RouteSnapshot[] routes =
        [
            .. kept.Routes.Where(route => !Gains(GroupOf(route))),
            .. other.Where(route => Gains(GroupOf(route))),
        ];
        if (!FitTheFleet(data, routes))
            return kept;
        double cost = kept.Cost + gaining.Sum(group => changes[group]);
        return new SolutionSnapshot(routes, cost, kept.Rank + gaining.Sum(group => rankGains[group]));

        int GroupOf(RouteSnapshot route) => RootOf(parents, route.Customers[0]);

        void Book(RouteSnapshot route, int sign)
        {
            changes[GroupOf(route)] += sign * CostEvaluator.FeasibleCost(data, route);
            if (data.Fleet is { } fleet)
                rankGains[GroupOf(route)] += sign * fleet.Ranks.Of(route.Customers);
        }

        bool Gains(int group) =>
            rankGains[group] == 0 ? changes[group] < -noise : rankGains[group] > 0 && double.IsFinite(changes[group]);
    }

    private static bool FitTheFleet(ProblemData data, RouteSnapshot[] routes) =>
        routes.Length <= data.MaxRoutes
        && routes.CountBy(route => route.Vehicle.Index).All(used => used.Value <= data.VehicleTypes[used.Key].Count);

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
