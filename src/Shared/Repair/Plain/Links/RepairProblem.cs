using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Routing;
using static Nlns.Repair.Plain.Links.OpenEnds;

namespace Nlns.Repair.Plain.Links;

/// <summary>
/// A repair as Hottung and Tierney (2020, section 3.2) pose it: link the origin end to another open end or to the depot
/// until none is left. It is small and stands alone. Routes are touched only if the result is accepted.
/// </summary>
internal sealed class RepairProblem
{
    /// <summary>A removed visit is an end itself, and leaves one on either side.</summary>
    private const int EndsPerVisit = 3;

    /// <summary>In mean cut edges. A smaller change is only rounding.</summary>
    private const double SmallestChange = 1e-4;

    private int origin;
    private float innerCutLength;
    private int innerCutCount;

    public OpenEnds Ends { get; } = new();
    public Fragments Fragments { get; } = new();
    public ProblemData Data { get; private set; } = null!;

    /// <summary>That of the first cut route. The link repair takes all its routes to be of this type.</summary>
    public VehicleType Vehicle { get; private set; } = null!;

    /// <summary>The first cut route's penalty for a unit of excess load, which stands for all of them.</summary>
    public float LoadPenalty { get; private set; }

    /// <summary>The end to link next, or the depot's when a new one has to be drawn.</summary>
    public int Origin => origin;

    /// <summary>The links so far less the edges that were cut, with the penalty for excess load.</summary>
    public double Change { get; private set; }

    /// <summary>
    /// A route's direction, and the merging of two visits to a split customer, are settled only afterwards.
    /// </summary>
    public bool ChangeIsExact => Data.Distances.IsSymmetric && !Data.Split;

    /// <summary>
    /// The mean cut edge between two customers: the unit that frees features and rewards of the scale.
    /// </summary>
    public float Scale { get; private set; }

    public bool IsDone => Ends.Count == 1;
    public bool RebuiltOldRoutes => Math.Abs(Change) < SmallestChange * Scale;

    [MethodImpl(Hot.Loop)]
    public void Begin(Removal removal)
    {
        Solution solution = removal.Solution;
        Route firstCut = solution[removal.CutRoutes[0]];
        Data = solution.Data;
        Vehicle = firstCut.Vehicle;
        LoadPenalty = solution.Evaluator.LoadPenaltyOn(firstCut);
        origin = Depot;
        Change = 0;
        innerCutLength = 0;
        innerCutCount = 0;

        int visits = 0;
        foreach (int customer in removal.Customers)
            visits += solution.RoutesOf(customer).Length;
        Ends.Begin(1 + EndsPerVisit * visits, Vehicle);
        Fragments.Begin(solution, removal.CutRoutes);
        foreach (int index in removal.CutRoutes)
            Cut(removal, index);
        foreach (int customer in removal.Customers)
            AddSingle(customer, removal.DemandOf(customer));
        Ends.Measure(Data.Distances);
        Scale = MeanCutEdge(visits);
    }

    public void DrawOrigin(bool anchoredFirst, Rng rng)
    {
        int anchored = anchoredFirst ? Ends.Mates.AsSpan(1, Ends.Count - 1).Count(Depot) : 0;
        if (anchored == 0)
        {
            origin = rng.Between(1, Ends.Count - 1);
            return;
        }
        int toPass = rng.Below(anchored);
        while (toPass >= 0)
        {
            origin++;
            toPass -= Ends.IsAnchored(origin) ? 1 : 0;
        }
    }

    /// <summary>Links the origin to an allowed end, and moves the origin on to the far end of that fragment.</summary>
    [MethodImpl(Hot.Loop)]
    public void Link(int target)
    {
        long originLoad = Ends.Loads[origin];
        long targetLoad = Ends.Loads[target];
        long capacity = Vehicle.Capacity;
        if (Data.Split && originLoad + targetLoad > capacity)
        {
            if (Ends.IsSingle(target) && originLoad < capacity)
                FillUp(origin, target);
            else if (Ends.IsSingle(origin) && targetLoad < capacity)
                FillUp(target, origin);
            else
                Join(origin, target, originLoad + targetLoad);
            return;
        }
        long newExcess = Math.Max(0, Math.Min(originLoad, capacity) + Math.Min(targetLoad, capacity) - capacity);
        Change += (double)LoadPenalty * newExcess;
        Join(origin, target, originLoad + targetLoad);
    }

    // Where no edge between customers has a length, those at the depot stand in.
    private float MeanCutEdge(int visits)
    {
        if (innerCutLength > 0)
            return innerCutLength / innerCutCount;
        return Change < 0 ? (float)-Change / (2 * visits) : 1;
    }

    private void Join(int from, int to, long load)
    {
        Change += Ends.Distance(from, to);
        Fragments.Link(Ends.Sides[from], Ends.Sides[to]);
        Merge(from, to, load);
    }

    /// <summary>
    /// Split delivery: the fragment takes what fits of a lone customer and goes home. The rest stays open.
    /// </summary>
    private void FillUp(int end, int single)
    {
        long quantity = Vehicle.Capacity - Ends.Loads[end];
        Change += Ends.Distance(end, single) + Ends.Distance(single, Depot);
        int visit = Fragments.AddVisit(Ends.Nodes[single], quantity);
        Fragments.Link(visit, Ends.Sides[end]);
        Ends.SetLoad(single, Ends.Loads[single] - quantity);
        Fragments.SetQuantity(Ends.Sides[single], Ends.Loads[single]);
        if (end != Depot)
            Merge(end, Depot, Vehicle.Capacity);
    }

    /// <summary>Makes one fragment of two that have been linked.</summary>
    [MethodImpl(Hot.Loop)]
    private void Merge(int from, int to, long load)
    {
        int near = Ends.Mates[from];
        int far = Ends.Mates[to];
        UpdateOuterEnd(near, from, far, load);
        UpdateOuterEnd(far, to, near, load);
        origin = far != Depot ? far : near;

        // A lone customer stays open on its other side. The depot stands for nothing to close.
        int closedFrom = near == from ? Depot : from;
        int closedTo = far == to ? Depot : to;

        // The higher place first, so that the lower one has not moved.
        int higher = Math.Max(closedFrom, closedTo);
        int lower = Math.Min(closedFrom, closedTo);
        if (higher != Depot)
            Ends.Close(higher, ref origin);
        if (lower != Depot)
            Ends.Close(lower, ref origin);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void UpdateOuterEnd(int outer, int linked, int mate, long load)
    {
        if (outer == Depot)
            return;
        if (outer == linked)
            Ends.Sides[outer] = Fragments.OppositeOf(Ends.Sides[outer]);
        Ends.Mates[outer] = mate;
        Ends.SetLoad(outer, load);
    }

    /// <summary>Turns the stretches between a route's removed customers into fragments.</summary>
    [MethodImpl(Hot.Loop)]
    private void Cut(Removal removal, int index)
    {
        Route route = removal.Solution[index];
        ReadOnlySpan<int> nodes = route.Nodes;
        Change -= (double)LoadPenalty * route.ExcessLoad;
        int first = 1;
        while (first <= route.Count)
        {
            int removed = first;
            long load = 0;
            while (removed <= route.Count && !removal.Contains(nodes[removed]))
            {
                load += route.QuantityAt(removed);
                removed++;
            }
            if (removed > first)
                AddStretch(route, index, first, removed - 1, load);
            if (removed > route.Count)
                return;

            // Between two removed customers the edge has been cut already.
            if (removed == 1 || removed > first)
                CutEdgeAfter(route, removed - 1);
            CutEdgeAfter(route, removed);
            first = removed + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CutEdgeAfter(Route route, int position)
    {
        float length = Data.Distances.IsSymmetric
            ? route.EdgeAfter(position)
            : Data.Distances.Separation(route.Nodes[position], route.Nodes[position + 1]);
        Change -= length;
        if (position == 0 || position == route.Count)
            return;
        innerCutLength += length;
        innerCutCount++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddSingle(int customer, long quantity)
    {
        int side = Fragments.AddVisit(customer, quantity);
        Ends.Add(customer, mate: Ends.Count, side, quantity);
    }

    [MethodImpl(Hot.Loop)]
    private void AddStretch(Route route, int index, int first, int last, long load)
    {
        Change += (double)LoadPenalty * Math.Max(0, load - Vehicle.Capacity);
        ReadOnlySpan<int> nodes = route.Nodes;
        bool isOpenAtFirst = first > 1;
        bool isOpenAtLast = last < route.Count;
        if (first == last && isOpenAtFirst && isOpenAtLast)
        {
            AddSingle(nodes[first], load);
            return;
        }
        int end = Ends.Count;
        int side = Fragments.AddStretch(index, first, last);
        if (isOpenAtFirst)
            Ends.Add(nodes[first], isOpenAtLast ? end + 1 : Depot, side, load);
        if (isOpenAtLast)
            Ends.Add(nodes[last], isOpenAtFirst ? end : Depot, Fragments.OppositeOf(side), load);
    }
}
