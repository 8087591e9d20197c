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

    public static bool Suits(ProblemData data) =>
        data.CustomerCount <= MostCustomers && data.VehicleTypes.Length <= MostTypes;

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
            if (extended == set || !route.Vehicle.MayServe(customers[index]))
                continue;
            route.Append(customers[index], route.Data.Demands[customers[index]]);
            route.Measure();
            if (route.IsFeasible && !(cheapest.GetValueOrDefault(extended)?.Cost <= route.Cost))
                cheapest[extended] = new SolutionSnapshot([route.ToSnapshot()], route.Cost, route.Rank);
            if (!route.IsOverloaded)
                Extend(route, extended, customers, cheapest);
            route.RemoveRange(route.Count, 1);
        }
    }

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
