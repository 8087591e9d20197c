namespace Nlns.Routing;

/// <summary>The best feasible state that a solution has passed through. Recording one copies only the routes changed since the last.</summary>
internal sealed class Incumbent
{
    private readonly Solution solution;
    private readonly List<Route> routes = [];
    private readonly List<int> changedSlots = [];
    private readonly List<bool> isChanged = [];
    private int routeCount;

    public Incumbent(Solution solution)
    {
        this.solution = solution;
        solution.Watcher = this;
    }

    public double Length { get; private set; } = double.PositiveInfinity;

    /// <summary>Forgets the best and starts from the solution as it is.</summary>
    public void Restart()
    {
        (Length, routeCount) = (double.PositiveInfinity, 0);
        for (int slot = 0; slot < solution.RouteCount; slot++) Touch(slot);
        Update();
    }

    public void Touch(int slot)
    {
        while (isChanged.Count <= slot) isChanged.Add(false);
        if (!isChanged[slot]) changedSlots.Add(slot);
        isChanged[slot] = true;
    }

    public void Update()
    {
        if (!solution.IsFeasible || solution.Length >= Length) return;
        (Length, routeCount) = (solution.Length, solution.RouteCount);
        while (routes.Count < routeCount) routes.Add(new Route(solution.Geometry));
        foreach (int slot in changedSlots)
        {
            if (slot < routeCount) routes[slot].CopyFrom(solution[slot]);
            isChanged[slot] = false;
        }
        changedSlots.Clear();
    }

    /// <summary>Null if the solution has never been feasible.</summary>
    public TourSet? ToTourSet() =>
        routeCount == 0 ? null : new([.. routes.Take(routeCount).Select(route => route.ToTour())], routes.Take(routeCount).Sum(route => route.Length));
}
