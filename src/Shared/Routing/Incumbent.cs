namespace Nlns.Routing;

/// <summary>
/// The best feasible state that a solution has passed through. Recording one copies only the routes that have changed
/// since the last.
/// </summary>
internal sealed class Incumbent
{
    private readonly Solution solution;
    private readonly List<Route> routes = [];
    private readonly List<int> changed = [];
    private readonly List<bool> isChanged = [];
    private int routeCount;
    private double cost = double.PositiveInfinity;
    private long rank;

    public Incumbent(Solution solution)
    {
        this.solution = solution;
        solution.Incumbent = this;
    }

    /// <summary>Forgets the best and starts from the solution as it is.</summary>
    public void Restart()
    {
        cost = double.PositiveInfinity;
        rank = 0;
        for (int index = 0; index < solution.RouteCount; index++)
            MarkChanged(index);
        Update();
    }

    public void MarkChanged(int index)
    {
        while (isChanged.Count <= index)
            isChanged.Add(false);
        if (!isChanged[index])
            changed.Add(index);
        isChanged[index] = true;
    }

    /// <summary>Records the solution if it is the best so far.</summary>
    public void Update()
    {
        bool sparesAVehicle =
            solution.Cost == cost && solution.RouteCount < routeCount && solution.Data.Fleet is not null;
        bool isBetter = solution.Rank > rank || (solution.Rank == rank && (solution.Cost < cost || sparesAVehicle));
        if (!solution.IsFeasible || !isBetter)
            return;
        cost = solution.Cost;
        rank = solution.Rank;
        routeCount = solution.RouteCount;
        while (routes.Count < routeCount)
            routes.Add(new Route(solution.Data));
        foreach (int index in changed)
        {
            if (index < routeCount)
                routes[index].CopyFrom(solution[index]);
            isChanged[index] = false;
        }
        changed.Clear();
    }

    /// <summary>Returns the best state, or null if the solution has never been feasible.</summary>
    public SolutionSnapshot? ToSnapshot()
    {
        if (cost == double.PositiveInfinity)
            return null;
        IEnumerable<Route> best = routes.Take(routeCount);
        return new SolutionSnapshot([.. best.Select(route => route.ToSnapshot())], best.Sum(route => route.Cost), rank);
    }
}
