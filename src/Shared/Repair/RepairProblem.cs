using System.Runtime.CompilerServices;
using Nlns.Destroy;
using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Repair;

/// <summary>
/// A repair as the paper poses it (section 3.2): link the origin end to another open end or to the depot until none is
/// left. It is small and stands alone; routes are touched only if the result is accepted.
/// </summary>
internal sealed class RepairProblem
{
    private int origin;

    public OpenEnds Ends { get; } = new();
    public Pieces Pieces { get; } = new();
    public Geometry Geometry { get; private set; } = null!;

    /// <summary>The end to link next, or 0 when a new one has to be drawn.</summary>
    public int Origin => origin;

    /// <summary>The links so far less the edges that were cut, overload included. Estimated on an asymmetric matrix.</summary>
    public double Change { get; private set; }

    /// <summary>The mean cut edge between two customers: the unit that frees features and rewards of the instance's scale.</summary>
    public float Scale { get; private set; }

    /// <summary>That of the first cut route, for all of them.</summary>
    public float LoadPrice { get; private set; }
    public bool IsDone => Ends.Count == 1;

    [MethodImpl(Hot.Loop)]
    public void Begin(Removal removal)
    {
        Solution solution = removal.Solution;
        (Geometry, LoadPrice, origin, Change) = (solution.Geometry, solution.Prices.LoadOn(solution[removal.Slots[0]]), 0, 0);
        int visits = 0;
        foreach (int customer in removal.Customers) visits += solution.SlotsOf(customer).Length;
        Ends.Begin(1 + 3 * visits, Geometry.Capacity);
        Pieces.Begin(solution, removal.Slots);

        (float Length, int Count) inner = (0, 0);
        foreach (int slot in removal.Slots) Cut(removal, slot, ref inner);
        Scale = inner.Length > 0 ? inner.Length / inner.Count : Change < 0 ? (float)-Change / (2 * visits) : 1;
        foreach (int customer in removal.Customers)
        {
            long demand = removal.DemandOf(customer);
            Ends.Add(customer, Ends.Count, Pieces.AddVisit(customer, demand), demand);
        }
        Ends.Measure(Geometry);
    }

    public void DrawOrigin(bool anchoredFirst, Rng rng)
    {
        int anchored = anchoredFirst ? Ends.Mates.AsSpan(1, Ends.Count - 1).Count(0) : 0;
        if (anchored == 0) origin = rng.Between(1, Ends.Count - 1);
        else for (int skip = rng.Below(anchored); skip >= 0;) skip -= Ends.Mates[++origin] == 0 ? 1 : 0;
    }

    [MethodImpl(Hot.Loop)]
    public void Link(int target)
    {
        long[] loads = Ends.Loads;
        long capacity = Geometry.Capacity;
        if (Geometry.Split && loads[origin] + loads[target] > capacity)
        {
            if (Ends.IsSingle(target) && loads[origin] < capacity) FillUp(origin, target);
            else if (Ends.IsSingle(origin) && loads[target] < capacity) FillUp(target, origin);
            else Join(origin, target, loads[origin] + loads[target]);
            return;
        }
        Change += (double)LoadPrice * Math.Max(0, Math.Min(loads[origin], capacity) + Math.Min(loads[target], capacity) - capacity);
        Join(origin, target, loads[origin] + loads[target]);
    }

    private void Join(int from, int to, long load)
    {
        Change += Ends.Distance(from, to);
        Pieces.Link(Ends.Ports[from], Ends.Ports[to]);
        Merge(from, to, load);
    }

    /// <summary>Split delivery: the fragment takes what fits of a lone customer and returns to the depot. The rest stays open.</summary>
    private void FillUp(int fragment, int single)
    {
        long quantity = Geometry.Capacity - Ends.Loads[fragment];
        Change += Ends.Distance(fragment, single) + Ends.Distance(single, 0);
        Pieces.Link(Pieces.AddVisit(Ends.Nodes[single], quantity), Ends.Ports[fragment]);
        Ends.SetLoad(single, Ends.Loads[single] - quantity);
        Pieces.SetQuantity(Ends.Ports[single], Ends.Loads[single]);
        if (fragment != 0) Merge(fragment, 0, Geometry.Capacity);
    }

    [MethodImpl(Hot.Loop)]
    private void Merge(int from, int to, long load)
    {
        int near = Ends.Mates[from], far = Ends.Mates[to];
        Extend(near, from, far, load);
        Extend(far, to, near, load);
        origin = far != 0 ? far : near;

        // The higher place first, so that the lower one has not moved.
        int closedFrom = near == from ? 0 : from, closedTo = far == to ? 0 : to;
        int higher = Math.Max(closedFrom, closedTo), lower = Math.Min(closedFrom, closedTo);
        if (higher != 0) Ends.Close(higher, ref origin);
        if (lower != 0) Ends.Close(lower, ref origin);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Extend(int outer, int linked, int mate, long load)
    {
        if (outer == 0) return;
        if (outer == linked) Ends.Ports[outer] ^= 1;
        Ends.Mates[outer] = mate;
        Ends.SetLoad(outer, load);
    }

    [MethodImpl(Hot.Loop)]
    private void Cut(Removal removal, int slot, ref (float Length, int Count) inner)
    {
        Route route = removal.Solution[slot];
        ReadOnlySpan<int> nodes = route.Nodes;
        Change -= (double)LoadPrice * route.Overload;
        for (int position = 1; position <= route.Count; position++)
        {
            int first = position;
            long load = 0;
            for (; position <= route.Count && !removal.Contains(nodes[position]); position++) load += route.QuantityAt(position);
            if (position > first) AddFragment(route, slot, first, position - 1, load);
            if (position > route.Count) return;

            if (position == 1 || position > first) CutEdge(route, position - 1, ref inner);
            CutEdge(route, position, ref inner);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CutEdge(Route route, int position, ref (float Length, int Count) inner)
    {
        float length = Geometry.IsSymmetric ? route.EdgeAfter(position) : Geometry.Separation(route.Nodes[position], route.Nodes[position + 1]);
        Change -= length;
        if (position > 0 && position < route.Count) inner = (inner.Length + length, inner.Count + 1);
    }

    [MethodImpl(Hot.Loop)]
    private void AddFragment(Route route, int slot, int first, int last, long load)
    {
        Change += (double)LoadPrice * Math.Max(0, load - Geometry.Capacity);
        ReadOnlySpan<int> nodes = route.Nodes;
        int end = Ends.Count;
        if (first == last && first > 1 && last < route.Count)
        {
            Ends.Add(nodes[first], end, Pieces.AddVisit(nodes[first], load), load);
            return;
        }
        int port = Pieces.AddStretch(slot, first, last);
        if (first > 1) Ends.Add(nodes[first], last < route.Count ? end + 1 : 0, port, load);
        if (last < route.Count) Ends.Add(nodes[last], first > 1 ? end : 0, port + 1, load);
    }
}
