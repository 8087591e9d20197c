using Nlns.Problem;

namespace Nlns.Routing;

/// <summary>A change to a few routes, made on copies. A rejected one leaves nothing to undo.</summary>
internal sealed class Draft
{
    private const int NewSlot = -1;
    private readonly List<Route> routes = [];
    private readonly List<int> slots = [];
    private Solution solution = null!;
    private Geometry? geometry;

    /// <summary>The solution's number of routes were this draft committed.</summary>
    public int RouteCount
    {
        get
        {
            int count = solution.RouteCount;
            for (int index = 0; index < slots.Count; index++) count += (routes[index].Count > 0 ? 1 : 0) - (slots[index] == NewSlot ? 0 : 1);
            return count;
        }
    }

    /// <summary>The change in priced cost of the last commit.</summary>
    public double Change { get; private set; }

    public void Begin(Solution target)
    {
        if (target.Geometry != geometry)
        {
            geometry = target.Geometry;
            routes.Clear();
        }
        solution = target;
        slots.Clear();
    }

    /// <summary>A copy of a slot's route that will replace it.</summary>
    public Route Edit(int slot)
    {
        Route route = Next(slot);
        route.CopyFrom(solution[slot]);
        return route;
    }

    /// <summary>An empty route that will replace the slot's, or join the solution.</summary>
    public Route Blank(int slot = NewSlot)
    {
        Route route = Next(slot);
        route.Clear();
        return route;
    }

    /// <summary>Commits if that changes the solution, and its exact priced cost rises by no more than the threshold.</summary>
    public bool TryCommit(double threshold)
    {
        double change = 0;
        bool differs = false;
        for (int index = 0; index < slots.Count; index++)
        {
            if (IsUnchanged(index)) continue;
            differs = true;
            routes[index].Measure();
            change += solution.Prices.CostOf(routes[index]) - (slots[index] == NewSlot ? 0 : solution.Prices.CostOf(solution[slots[index]]));
        }
        if (!differs || change > threshold || RouteCount > solution.MaxRoutes || RouteCount < Math.Min(solution.MinRoutes, solution.RouteCount)) return false;

        for (int index = 0; index < slots.Count; index++)
        {
            if (IsUnchanged(index)) continue;
            if (slots[index] == NewSlot) slots[index] = solution.AddSlot();
            routes[index] = solution.Exchange(slots[index], routes[index]);
        }
        Change = change;
        DropEmptied();
        solution.Watcher?.Update();
        return true;
    }

    private bool IsUnchanged(int index) => slots[index] == NewSlot ? routes[index].Count == 0 : routes[index].SameAs(solution[slots[index]]);

    // From the highest slot down, so that the route moved into a freed slot is never an empty one.
    private void DropEmptied()
    {
        slots.Sort();
        for (int index = slots.Count - 1; index >= 0 && slots[index] != NewSlot; index--)
            if (solution[slots[index]].Count == 0) solution.Drop(slots[index]);
    }

    private Route Next(int slot)
    {
        if (slots.Count == routes.Count) routes.Add(new Route(solution.Geometry));
        slots.Add(slot);
        return routes[slots.Count - 1];
    }
}
