using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Data;

namespace Nlns.Routing;

/// <summary>A change to a few routes of a solution, made on copies. A rejected one leaves nothing to undo.</summary>
internal sealed class Move
{
    /// <summary>The new routes. Those past the count of <see cref="replaced"/> are kept for reuse.</summary>
    private readonly List<Route> routes = [];

    /// <summary>The index of the route that each replaces, or <see cref="Solution.NoRoute"/> if it is added.</summary>
    private readonly List<int> replaced = [];

    private Solution solution = null!;
    private ProblemData? data;

    /// <summary>The change in penalised cost of the last commit.</summary>
    public double CommittedChange { get; private set; }

    /// <summary>
    /// The worth of the stops that it serves anew, less that of those which it leaves out. The repair states it.
    /// </summary>
    public double WorthGained { get; set; }

    /// <summary>The solution's number of routes, were this move committed.</summary>
    public int RouteCount
    {
        get
        {
            int count = solution.RouteCount;
            for (int edit = 0; edit < replaced.Count; edit++)
            {
                count += routes[edit].Count > 0 ? 1 : 0;
                count -= replaced[edit] == Solution.NoRoute ? 0 : 1;
            }
            return count;
        }
    }

    /// <summary>The routes that it has edited, rebuilt or opened.</summary>
    public ReadOnlySpan<Route> Routes => CollectionsMarshal.AsSpan(routes)[..replaced.Count];

    /// <summary>How many more vehicles of a type the solution could use, were this move committed.</summary>
    public int SpareOf(VehicleType type)
    {
        int spare = solution.SpareOf(type);
        for (int edit = 0; edit < replaced.Count; edit++)
        {
            if (routes[edit].Count > 0 && routes[edit].Vehicle.Index == type.Index)
                spare--;
            if (replaced[edit] != Solution.NoRoute && solution[replaced[edit]].Vehicle.Index == type.Index)
                spare++;
        }
        return spare;
    }

    /// <summary>Returns the change in penalised cost, by what the routes now hold of themselves.</summary>
    public double EstimatedChange()
    {
        double change = 0;
        for (int edit = 0; edit < replaced.Count; edit++)
            change += CostChangeOf(edit);
        return change;
    }

    public void Begin(Solution target)
    {
        // A route belongs to one instance.
        if (target.Data != data)
        {
            data = target.Data;
            routes.Clear();
        }
        solution = target;
        WorthGained = 0;
        replaced.Clear();
    }

    /// <summary>A copy of a route that will replace it.</summary>
    public Route Edit(int index)
    {
        Route route = NextRoute(index);
        route.CopyFrom(solution[index]);
        return route;
    }

    /// <summary>An empty route of the same vehicle that will replace this one.</summary>
    public Route Rebuild(int index)
    {
        Route route = NextRoute(index);
        route.Clear(solution[index].Vehicle);
        return route;
    }

    /// <summary>An empty route that will join the solution.</summary>
    public Route Open(VehicleType vehicle)
    {
        Route route = NextRoute(Solution.NoRoute);
        route.Clear(vehicle);
        return route;
    }

    /// <summary>
    /// Commits if that changes the solution, and raises its exact penalised cost by the threshold at most.
    /// </summary>
    public bool TryCommit(double threshold)
    {
        double change = 0;

        bool differs = false;
        for (int edit = 0; edit < replaced.Count; edit++)
        {
            if (IsUnchanged(edit))
                continue;
            differs = true;
            Invariants.AssertCaches(routes[edit]);
            routes[edit].Measure();
            change += CostChangeOf(edit);
        }

        // No gain in worth pays for what is forbidden.
        if (!differs || change - Math.Min(WorthGained, CostEvaluator.Forbidden / 4) > threshold || !FitsTheFleet())
            return false;
        Commit();
        CommittedChange = change;
        return true;
    }

    /// <summary>Holds a repair's own account of the change in cost against the routes that it has built.</summary>
    [Conditional("DEBUG")]
    public void AssertChange(double predicted)
    {
        Route[] before = [.. replaced.Where(index => index != Solution.NoRoute).Select(index => solution[index])];
        Invariants.AssertChange(before, [.. routes.Take(replaced.Count)], predicted, solution);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostChangeOf(int edit)
    {
        double old =
            replaced[edit] == Solution.NoRoute ? 0 : solution.Evaluator.PenalisedCost(solution[replaced[edit]]);
        return solution.Evaluator.PenalisedCost(routes[edit]) - old;
    }

    private bool FitsTheFleet()
    {
        foreach (Route route in Routes)
        {
            if (route.Summary is not null && SpareOf(route.Vehicle) < 0)
                return false;
        }
        int count = RouteCount;
        return count <= solution.MaxRoutes && count >= Math.Min(solution.MinRoutes, solution.RouteCount);
    }

    private void Commit()
    {
        for (int edit = 0; edit < replaced.Count; edit++)
        {
            if (IsUnchanged(edit))
                continue;
            if (replaced[edit] == Solution.NoRoute)
                replaced[edit] = solution.AddEmptyRoute(routes[edit].Vehicle);
            routes[edit] = solution.Exchange(replaced[edit], routes[edit]);
        }
        RemoveEmptiedRoutes();
        Invariants.AssertConsistent(solution);
        solution.Incumbent?.Update();
    }

    private bool IsUnchanged(int edit) =>
        replaced[edit] == Solution.NoRoute ? routes[edit].Count == 0 : routes[edit].SameAs(solution[replaced[edit]]);

    // From the highest index down, so that the route that takes a freed index is never an empty one.
    private void RemoveEmptiedRoutes()
    {
        replaced.Sort();
        for (int edit = replaced.Count - 1; edit >= 0 && replaced[edit] != Solution.NoRoute; edit--)
        {
            if (solution[replaced[edit]].Count == 0)
                solution.RemoveEmptyRoute(replaced[edit]);
        }
    }

    private Route NextRoute(int index)
    {
        if (replaced.Count == routes.Count)
            routes.Add(new Route(solution.Data));
        replaced.Add(index);
        return routes[replaced.Count - 1];
    }
}
