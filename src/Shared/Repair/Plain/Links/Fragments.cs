using System.Runtime.InteropServices;
using Nlns.Routing;

namespace Nlns.Repair.Plain.Links;

/// <summary>
/// What a destroy leaves of the cut routes, and the links made among it so far. A fragment is a stretch of an old route
/// or a lone visit. Fragment f has two sides: 2f at its first customer and 2f + 1 at its last.
/// </summary>
internal sealed class Fragments
{
    public const int DepotSide = -1;

    private readonly List<Fragment> fragments = [];

    /// <summary>The side that each side is linked to.</summary>
    private readonly List<int> links = [];

    private readonly List<(int Index, long Version)> cutRoutes = [];
    private Solution solution = null!;

    public static int OppositeOf(int side) => side ^ 1;

    public void Begin(Solution source, ReadOnlySpan<int> cutIndices)
    {
        solution = source;
        fragments.Clear();
        links.Clear();
        cutRoutes.Clear();
        foreach (int index in cutIndices)
            cutRoutes.Add((index, source[index].Version));
    }

    /// <summary>Returns the fragment's first side.</summary>
    public int AddStretch(int route, int first, int last) => Add(new Fragment(route, first, last));

    /// <summary>Returns the fragment's first side.</summary>
    public int AddVisit(int customer, long quantity) => Add(new Fragment(Solution.NoRoute, 0, 0, customer, quantity));

    public void SetQuantity(int side, long quantity) => FragmentAt(side).Quantity = quantity;

    public void Link(int side, int other)
    {
        links[side] = other;
        if (other != DepotSide)
            links[other] = side;
    }

    /// <summary>
    /// Writes the linked routes into a move. Fails if another repair has changed a cut route meanwhile.
    /// </summary>
    public bool TryAssemble(Move move)
    {
        foreach (var (index, version) in cutRoutes)
        {
            if (index >= solution.RouteCount || solution[index].Version != version)
                return false;
        }

        move.Begin(solution);
        int built = 0;
        for (int side = 0; side < links.Count; side++)
        {
            if (links[side] != DepotSide || FragmentAt(side).IsPlaced)
                continue;
            Route route =
                built < cutRoutes.Count
                    ? move.Rebuild(cutRoutes[built].Index)
                    : move.Open(solution.Data.SoleVehicleType);
            built++;
            for (int entry = side; entry != DepotSide; entry = links[OppositeOf(entry)])
                Append(route, entry);
            if (!solution.Data.Distances.IsSymmetric)
                TurnTheCheaperWay(route);
        }

        // The cut routes that are left over stay empty.
        for (int emptied = built; emptied < cutRoutes.Count; emptied++)
            move.Rebuild(cutRoutes[emptied].Index);
        return true;
    }

    private static void TurnTheCheaperWay(Route route)
    {
        double forward = route.Length;
        route.Reverse();
        if (forward <= route.Length)
            route.Reverse();
    }

    private ref Fragment FragmentAt(int side) => ref CollectionsMarshal.AsSpan(fragments)[side / 2];

    /// <summary>Adds a fragment's visits, starting from the side by which the route enters it.</summary>
    private void Append(Route route, int entry)
    {
        ref Fragment fragment = ref FragmentAt(entry);
        fragment.IsPlaced = true;
        if (fragment.Route == Solution.NoRoute)
        {
            route.Append(fragment.Customer, fragment.Quantity);
            return;
        }
        Route old = solution[fragment.Route];
        bool isForward = entry % 2 == 0;
        for (int step = 0; step <= fragment.Last - fragment.First; step++)
        {
            int position = isForward ? fragment.First + step : fragment.Last - step;
            route.Append(old.Nodes[position], old.QuantityAt(position));
        }
    }

    // A side leads to the depot until it is linked elsewhere, which is right for those that were never cut.
    private int Add(Fragment fragment)
    {
        fragments.Add(fragment);
        links.Add(DepotSide);
        links.Add(DepotSide);
        return links.Count - 2;
    }

    /// <summary>Positions First to Last of a route, or if there is no route, a visit to one customer.</summary>
    private record struct Fragment(
        int Route,
        int First,
        int Last,
        int Customer = 0,
        long Quantity = 0,
        bool IsPlaced = false
    );
}
