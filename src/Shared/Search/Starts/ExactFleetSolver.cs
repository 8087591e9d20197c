using Nlns.Data;
using Nlns.Routing;

namespace Nlns.Search.Starts;

/// <summary>
/// The optimum for a fleet and a handful of customers. Every order of every set of them is tried in every type, and
/// dynamic programming then gives sets to vehicles. Bit i stands for the customer at index i.
/// </summary>
internal static class ExactFleetSolver
{
    public const int MostCustomers = 7;

    /// <summary>Each type takes about ten milliseconds.</summary>
    private const int MostTypes = 50;

    /// <summary>
    /// A reload may come between any two customers, which multiplies the routes by the number of depots and one.
    /// </summary>
    private const int MostCustomersWithReloads = 5;

    private const int MostReloadDepots = 2;

    public static bool Suits(ProblemData data)
    {
        int reloadDepots = data.VehicleTypes.Max(type => type.ReloadDepots.Length);
        int most = reloadDepots == 0 ? MostCustomers : MostCustomersWithReloads;
        return data.CustomerCount <= most && data.VehicleTypes.Length <= MostTypes && reloadDepots <= MostReloadDepots;
    }

    public static RouteSnapshot[] Solve(ProblemData data)
    {
        int[] customers = [.. data.Customers];

        // The best way to serve exactly a set with exactly so many routes.
        Dictionary<(int Set, int Routes), SolutionSnapshot> best = new() { [(0, 0)] = new SolutionSnapshot([], 0) };
        foreach (VehicleType type in data.VehicleTypes)
        {
            Dictionary<int, SolutionSnapshot> routes = [];
            var route = new Route(data);
            route.Clear(type);
            Extend(route, set: 0, customers, routes);
            for (int vehicle = 0; vehicle < Math.Min(type.Count, customers.Length); vehicle++)
                AddVehicle(best, routes, data.MaxRoutes);
        }
        return best.Values.MinBy(solution => (solution.SortKey, solution.Routes.Length))!.Routes;
    }

    /// <summary>Notes the cheapest feasible route through each set, among those that begin as this one.</summary>
    private static void Extend(Route route, int set, int[] customers, Dictionary<int, SolutionSnapshot> cheapest)
    {
        for (int index = 0; index < customers.Length; index++)
        {
            int extended = set | (1 << index);
            int job = route.Data.Fleet!.JobOf(customers[index]);
            bool lacksItsPickup = job != customers[index] && route.PositionOf(job) == 0;
            if (extended == set || lacksItsPickup || !route.Vehicle.MayServe(customers[index]))
                continue;
            route.Append(customers[index], route.Data.Demands[customers[index]]);
            route.Measure();
            if (route.IsFeasible && IsBetter(route, cheapest.GetValueOrDefault(extended)))
                cheapest[extended] = new SolutionSnapshot([route.ToSnapshot()], route.Cost, route.Rank);
            if (!route.IsOverloaded)
            {
                Extend(route, extended, customers, cheapest);
                ExtendAfterAReload(route, extended, customers, cheapest);
            }
            route.RemoveRange(route.Count, 1);
        }
    }

    private static void ExtendAfterAReload(
        Route route,
        int set,
        int[] customers,
        Dictionary<int, SolutionSnapshot> cheapest
    )
    {
        if (route.Reloads >= route.Vehicle.MaxReloads)
            return;
        foreach (int depot in route.Vehicle.ReloadDepots)
        {
            route.Append(depot, 0);
            Extend(route, set, customers, cheapest);
            route.RemoveRange(route.Count, 1);
        }
    }

    /// <summary>Of two routes that cost the same, that with fewer reloads is better.</summary>
    private static bool IsBetter(Route route, SolutionSnapshot? known) =>
        known is null || (route.Cost, route.Count).CompareTo((known.Cost, known.VisitCount)) < 0;

    private static void AddVehicle(
        Dictionary<(int Set, int Routes), SolutionSnapshot> best,
        Dictionary<int, SolutionSnapshot> routes,
        int maxRoutes
    )
    {
        foreach (var ((served, count), before) in best.Where(entry => entry.Key.Routes < maxRoutes).ToArray())
        {
            foreach (var (set, route) in routes.Where(entry => (entry.Key & served) == 0))
            {
                (int, int) key = (served | set, count + 1);
                double cost = before.Cost + route.Cost;
                if (!(best.GetValueOrDefault(key)?.Cost <= cost))
                {
                    best[key] = new SolutionSnapshot(
                        [.. before.Routes, .. route.Routes],
                        cost,
                        before.Rank + route.Rank
                    );
                }
            }
        }
    }
}
