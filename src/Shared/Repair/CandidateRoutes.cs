using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Routing;

namespace Nlns.Repair;

/// <summary>
/// The routes that may take a removed customer: the cut ones, those that pass nearby, and a few at random, since any
/// route passes the depot. A route is copied into the move only when it is about to change.
/// </summary>
internal sealed class CandidateRoutes(Move move)
{
    /// <summary>
    /// The routes of this many neighbours of each removed customer take part. More find little, and take time.
    /// </summary>
    private const int NeighboursAsked = 3;

    /// <summary>A fleet's nearest routes often pass at the wrong time, so those of this many more take part.</summary>
    private const int SeedNeighbours = 6;

    /// <summary>Random routes are added until they hold about this many customers, as each costs a scan.</summary>
    private const int RandomCustomers = 80;

    private const int MostRandomRoutes = 4;

    /// <summary>In place of the index of a route that is already a copy in the move.</summary>
    private const int Copied = -1;

    private readonly List<Route> routes = [];
    private readonly List<int> indices = [];
    private readonly int[] found = new int[Removal.MostCustomers * NeighboursAsked + SeedNeighbours + MostRandomRoutes];

    // The last repair that saw each route. It is shifted by one, so that NoRoute has an entry and needs no test.
    private long[] seenAt = [];
    private long repairNumber;

    /// <summary>The cut routes come first.</summary>
    public ReadOnlySpan<Route> Routes => CollectionsMarshal.AsSpan(routes);

    /// <summary>
    /// Begins the move by taking out the removed customers, and returns that change in penalised cost.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public double Begin(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        move.Begin(solution);
        routes.Clear();
        indices.Clear();
        if (seenAt.Length <= solution.RouteCount)
            seenAt = new long[2 * solution.RouteCount + 1];
        repairNumber++;
        MarkSeen(Solution.NoRoute);

        double change = 0;
        foreach (int index in removal.CutRoutes)
        {
            MarkSeen(index);
            Add(solution, index);
            Route cut = Edit(routes.Count - 1);
            TakeOutRemoved(cut, removal);
            if (cut.Reloads > 0)
                cut.DropEmptyTrips();
            cut.Summarise();
            change += solution.Evaluator.PenalisedCost(cut) - solution.Evaluator.PenalisedCost(solution[index]);
        }
        foreach (int index in FindOthers(removal, rng))
            Add(solution, index);
        return change;
    }

    /// <summary>Adds the routes that pass near some customers who have none.</summary>
    public void AddNear(ReadOnlySpan<int> unserved, Solution solution)
    {
        foreach (int customer in unserved)
        {
            ReadOnlySpan<int> near = solution.Data.Neighbours.Of(customer);
            foreach (int neighbour in near[1..Math.Min(near.Length, 1 + NeighboursAsked)])
            {
                if (AddIfNew(solution.RouteOf(neighbour), count: 0) == 1)
                    Add(solution, found[0]);
            }
        }
    }

    /// <summary>By how much the cut routes are shorter now than in the solution.</summary>
    public float RemovedLength(Removal removal)
    {
        double length = 0;
        for (int candidate = 0; candidate < removal.CutRoutes.Length; candidate++)
            length += removal.Solution[removal.CutRoutes[candidate]].Length - routes[candidate].Length;
        return (float)length;
    }

    /// <summary>The move's own copy of a candidate.</summary>
    public Route Edit(int candidate)
    {
        if (indices[candidate] != Copied)
        {
            routes[candidate] = move.Edit(indices[candidate]);
            indices[candidate] = Copied;
        }
        return routes[candidate];
    }

    /// <summary>A new route, which is a candidate from now on.</summary>
    public Route Open(VehicleType vehicle)
    {
        routes.Add(move.Open(vehicle));
        indices.Add(Copied);
        return routes[^1];
    }

    // From the back, so that the positions still to be read stay where they are.
    [MethodImpl(Hot.Loop)]
    private static void TakeOutRemoved(Route route, Removal removal)
    {
        ReadOnlySpan<int> nodes = route.Nodes;
        for (int position = route.Count; position > 0; position--)
        {
            int last = position;
            while (removal.Contains(nodes[position]))
                position--;
            if (position < last)
                route.RemoveRange(position + 1, last - position);
        }
    }

    private static int AnyRouteOf(Solution solution, int customer, Rng rng)
    {
        ReadOnlySpan<int> visiting = solution.RoutesOf(customer);
        return visiting.IsEmpty ? Solution.NoRoute : visiting[rng.Below(visiting.Length)];
    }

    [MethodImpl(Hot.Loop)]
    private ReadOnlySpan<int> FindOthers(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        ProblemData data = solution.Data;
        int asked = Math.Min(NeighboursAsked, data.CustomerCount - 1);
        int count = 0;
        foreach (int customer in removal.Customers)
        {
            foreach (int neighbour in data.Neighbours.Of(customer).AsSpan(1, asked))
            {
                int route = data.Split ? AnyRouteOf(solution, neighbour, rng) : solution.RouteOf(neighbour);
                count = AddIfNew(route, count);
            }
        }

        int randomRoutes = Math.Clamp(
            RandomCustomers * solution.RouteCount / solution.Customers.Length,
            1,
            MostRandomRoutes
        );
        if (data.Fleet is not null)
            count = AddNearSeed(removal, count);

        // A far route is seldom also on time, and a timed scan is slow.
        if (data.Fleet is { HasTimes: true })
            randomRoutes = 1;
        for (int drawn = 0; drawn < randomRoutes && solution.RouteCount > 0; drawn++)
            count = AddIfNew(rng.Below(solution.RouteCount), count);
        return found.AsSpan(0, count);
    }

    private int AddNearSeed(Removal removal, int count)
    {
        ReadOnlySpan<int> near = removal.Solution.Data.Neighbours.Of(removal.Seed);
        foreach (int neighbour in near[..Math.Min(near.Length, SeedNeighbours)])
            count = AddIfNew(removal.Solution.RouteOf(neighbour), count);
        return count;
    }

    /// <summary>
    /// Returns the new count of routes found. It is counted without a branch, which could not be predicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddIfNew(int route, int count)
    {
        found[count] = route;
        int added = seenAt[route + 1] != repairNumber ? 1 : 0;
        MarkSeen(route);
        return count + added;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkSeen(int route) => seenAt[route + 1] = repairNumber;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Solution solution, int index)
    {
        routes.Add(solution[index]);
        indices.Add(index);
    }
}
