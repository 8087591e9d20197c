using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Destroy;
using Nlns.Routing;

namespace Nlns.Repair;

/// <summary>
/// The routes that may take a removed customer: the cut ones, those that pass nearby, and a few at random, since any
/// route passes the depot. A route is copied into the draft only when it is about to change.
/// </summary>
internal sealed class Hosts(Draft draft)
{
    private const int NeighboursAsked = 6, MostRandomRoutes = 4, RandomCustomers = 80;
    private const int Drafted = -1;
    private readonly List<Route> routes = [];
    private readonly List<int> slots = [];
    private int[] visitOfSlot = [];
    private int visit;

    public ReadOnlySpan<Route> Routes => CollectionsMarshal.AsSpan(routes);

    /// <summary>Takes the removed customers out of the draft, and returns the change in priced cost.</summary>
    [MethodImpl(Hot.Loop)]
    public double Gather(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        draft.Begin(solution);
        routes.Clear();
        slots.Clear();
        if (visitOfSlot.Length < solution.RouteCount) visitOfSlot = new int[2 * solution.RouteCount];
        visit++;

        double change = 0;
        foreach (int slot in removal.Slots)
        {
            Offer(solution, slot);
            change += solution.Prices.CostOf(Cut(Edit(routes.Count - 1), removal)) - solution.Prices.CostOf(solution[slot]);
        }
        foreach (int customer in removal.Customers)
        {
            int[] neighbours = solution.Geometry.Neighbours(customer);
            foreach (int neighbour in neighbours.AsSpan(1, Math.Min(NeighboursAsked, neighbours.Length - 1)))
                foreach (int slot in solution.SlotsOf(neighbour)) Offer(solution, slot);
        }
        int randomRoutes = Math.Clamp(RandomCustomers * solution.RouteCount / solution.Customers.Length, 1, MostRandomRoutes);
        for (int drawn = 0; drawn < randomRoutes; drawn++) Offer(solution, rng.Below(solution.RouteCount));
        return change;
    }

    public Route Edit(int host)
    {
        if (slots[host] != Drafted) (routes[host], slots[host]) = (draft.Edit(slots[host]), Drafted);
        return routes[host];
    }

    public Route Open()
    {
        routes.Add(draft.Blank());
        slots.Add(Drafted);
        return routes[^1];
    }

    [MethodImpl(Hot.Loop)]
    private static Route Cut(Route route, Removal removal)
    {
        ReadOnlySpan<int> nodes = route.Nodes;
        for (int position = route.Count; position > 0; position--)
        {
            int last = position;
            while (removal.Contains(nodes[position])) position--;
            if (position < last) route.RemoveRange(position + 1, last - position);
        }
        return route;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(Solution solution, int slot)
    {
        if (visitOfSlot[slot] == visit) return;
        visitOfSlot[slot] = visit;
        routes.Add(solution[slot]);
        slots.Add(slot);
    }
}
