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
    private const int NeighboursAsked = 3, MostRandomRoutes = 4, RandomCustomers = 80;
    private const int Drafted = -1;
    private readonly List<Route> routes = [];
    private readonly List<int> slots = [];
    private readonly int[] found = new int[4 * DestroySpec.MostRemoved * NeighboursAsked + MostRandomRoutes];

    // Shifted by one, so that a customer outside the region needs no test.
    private long[] visitOfSlot = [];
    private long visit;

    public ReadOnlySpan<Route> Routes => CollectionsMarshal.AsSpan(routes);

    /// <summary>Takes the removed customers out of the draft, and returns the change in priced cost.</summary>
    [MethodImpl(Hot.Loop)]
    public double Gather(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        draft.Begin(solution);
        routes.Clear();
        slots.Clear();
        if (visitOfSlot.Length <= solution.RouteCount) visitOfSlot = new long[2 * solution.RouteCount];
        visitOfSlot[0] = ++visit;

        double change = 0;
        foreach (int slot in removal.Slots)
        {
            visitOfSlot[slot + 1] = visit;
            Add(solution, slot);
            change += solution.Prices.CostOf(Cut(Edit(routes.Count - 1), removal)) - solution.Prices.CostOf(solution[slot]);
        }
        foreach (int slot in FindOthers(removal, rng)) Add(solution, slot);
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

    [MethodImpl(Hot.Loop)]
    private ReadOnlySpan<int> FindOthers(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        int count = 0, asked = Math.Min(NeighboursAsked, solution.Geometry.NodeCount - 2);
        foreach (int customer in removal.Customers)
            foreach (int neighbour in solution.Geometry.Neighbours(customer).AsSpan(1, asked))
                count += Visit(found[count] = solution.Geometry.Split ? AnySlotOf(solution, neighbour, rng) : solution.SlotOf(neighbour));
        int randomRoutes = Math.Clamp(RandomCustomers * solution.RouteCount / solution.Customers.Length, 1, MostRandomRoutes);
        for (int drawn = 0; drawn < randomRoutes; drawn++) count += Visit(found[count] = rng.Below(solution.RouteCount));
        return found.AsSpan(0, count);
    }

    private static int AnySlotOf(Solution solution, int customer, Rng rng) => solution.SlotsOf(customer) is { IsEmpty: false } visiting ? visiting[rng.Below(visiting.Length)] : -1;

    /// <summary>1 the first time, else 0: a count in place of a branch that could not be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Visit(int slot)
    {
        bool isNew = visitOfSlot[slot + 1] != visit;
        visitOfSlot[slot + 1] = visit;
        return isNew ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Solution solution, int slot)
    {
        routes.Add(solution[slot]);
        slots.Add(slot);
    }
}
