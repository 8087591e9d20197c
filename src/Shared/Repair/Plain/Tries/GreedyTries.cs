using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Distances;
using Nlns.Distances.Vectors;
using Nlns.Repair.Tries;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Plain.Tries;

/// <summary>
/// A greedy insertion of the removed customers in each lane. A lane has its own copy of the candidate edges. An
/// insertion shortens the chosen edge so that it ends at the customer, and appends the edge that leads on from there.
/// </summary>
internal sealed class GreedyTries<V>(
    RemovedCustomers removed,
    LaneOrders<V> orders,
    RandomLanes<V> random,
    ChosenEdges<V> chosenEdges
)
    where V : struct, ILanes<V>
{
    private readonly AlignedFloats edgeStorage = new(
        (CandidateEdges<V>.Most + RemovedCustomers.Most) * Unsafe.SizeOf<Edge>() / sizeof(float)
    );

    private TryResults<V> results;

    public ref readonly TryResults<V> Results => ref results;

    /// <summary>Gives up, and returns false, once every try costs more than the allowance.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Run<TNodes>(Solution solution, ReadOnlySpan<CandidateEdge> candidates, float allowance, Rng rng)
        where TNodes : INodeLanes<TNodes, V>, allows ref struct
    {
        Span<Edge> edges = MemoryMarshal.Cast<float, Edge>(edgeStorage.Span);
        CopyToLanes<TNodes>(solution, candidates, edges, rng);
        var loadPenalties = new LoadPenalties<V>(solution);
        DistanceData distances = solution.Data.Distances;
        float rounder = distances.Rounder;
        float limit = MathF.BitIncrement(allowance);
        results = default;
        V lastRoute = 0;
        V lastDemand = 0;
        for (int step = 0; step < removed.Count; step++)
        {
            V tag = orders[step];
            TNodes customer = TNodes.At(distances, V.Lookup(ref removed.X[0], tag), V.Lookup(ref removed.Y[0], tag));
            V demand = V.Lookup(ref removed.Demands[0], tag);
            Span<Edge> present = edges[..(candidates.Length + step)];

            var (chosen, lengthIn) = Cheapest(present, customer, demand, loadPenalties, lastRoute, lastDemand);
            chosenEdges.Record(step, chosen);
            lengthIn = lengthIn + rounder - rounder;
            ref Edge onward = ref edges[present.Length];
            V replacedLength = Divide(present, chosen, customer.X, customer.Y, lengthIn, ref onward);
            onward.Length = customer.DistanceTo(onward.ToX, onward.ToY) + rounder - rounder;

            V detour = lengthIn + onward.Length - replacedLength;
            results.Detours += detour;
            results.Costs += detour + loadPenalties.ForAdding(demand, onward.Room, onward.LoadPenalty);
            results.Moved += V.IfEqual(onward.Route, V.Lookup(ref removed.OldRoutes[0], tag), 0, 1);
            if (V.LessBits(results.Costs, limit) == 0)
                return false;
            lastRoute = onward.Route;
            lastDemand = demand;
        }
        return true;
    }

    /// <summary>
    /// The number of each lane's cheapest edge, and the distance from its start to the customer. On the way it takes
    /// the last insertion's demand off the room of that route's edges, which saves a pass over them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (V Number, V LengthIn) Cheapest<TNodes>(
        Span<Edge> edges,
        TNodes customer,
        V demand,
        LoadPenalties<V> loadPenalties,
        V lastRoute,
        V lastDemand
    )
        where TNodes : INodeLanes<TNodes, V>, allows ref struct
    {
        V least = float.PositiveInfinity;
        V chosen = 0;
        V chosenLengthIn = 0;
        V number = 0;
        foreach (ref Edge edge in edges)
        {
            V room = edge.Room - V.IfEqual(edge.Route, lastRoute, lastDemand, 0);
            edge.Room = room;
            V lengthIn = customer.DistanceFrom(edge.FromX, edge.FromY);
            V cost = edge.Surcharge - edge.Length + loadPenalties.ForAdding(demand, room, edge.LoadPenalty);
            cost += lengthIn + customer.DistanceTo(edge.ToX, edge.ToY);

            chosen = V.IfLess(cost, least, number, chosen);
            chosenLengthIn = V.IfLess(cost, least, lengthIn, chosenLengthIn);
            least = V.Min(cost, least);
            number += 1;
        }
        return (chosen, chosenLengthIn);
    }

    /// <summary>
    /// Ends each lane's chosen edge at the customer, and fills in all but the length of the edge that leads on. Returns
    /// the length that the chosen edge had.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Divide(Span<Edge> edges, V chosen, V customerX, V customerY, V lengthIn, ref Edge onward)
    {
        // Lanes choose different edges, so each field is picked out by a sum in which all others count as zero.
        V toX = 0;
        V toY = 0;
        V length = 0;
        V route = 0;
        V room = 0;
        V loadPenalty = 0;
        V surcharge = 0;
        V number = 0;
        foreach (ref Edge edge in edges)
        {
            V isChosen = V.IfEqual(chosen, number, 1, 0);
            toX = V.MultiplyAdd(isChosen, edge.ToX, toX);
            toY = V.MultiplyAdd(isChosen, edge.ToY, toY);
            length = V.MultiplyAdd(isChosen, edge.Length, length);
            route = V.MultiplyAdd(isChosen, edge.Route, route);
            room = V.MultiplyAdd(isChosen, edge.Room, room);
            loadPenalty = V.MultiplyAdd(isChosen, edge.LoadPenalty, loadPenalty);
            surcharge = V.MultiplyAdd(isChosen, edge.Surcharge, surcharge);

            edge.ToX = V.IfEqual(chosen, number, customerX, edge.ToX);
            edge.ToY = V.IfEqual(chosen, number, customerY, edge.ToY);
            edge.Length = V.IfEqual(chosen, number, lengthIn, edge.Length);
            number += 1;
        }
        onward.FromX = customerX;
        onward.FromY = customerY;
        onward.ToX = toX;
        onward.ToY = toY;
        onward.Route = route;
        onward.Room = room;
        onward.LoadPenalty = loadPenalty;
        onward.Surcharge = surcharge;
        return length;
    }

    [MethodImpl(Hot.Loop)]
    private void CopyToLanes<TNodes>(
        Solution solution,
        ReadOnlySpan<CandidateEdge> candidates,
        Span<Edge> edges,
        Rng rng
    )
        where TNodes : INodeLanes<TNodes, V>, allows ref struct
    {
        DistanceData distances = solution.Data.Distances;
        int surcharges = RandomLanes<V>.DrawSequence(rng);
        V largestSurcharge = solution.Data.Settings.LargestSurcharge * (float)solution.MeanEdgeCost;
        for (int number = 0; number < candidates.Length; number++)
        {
            CandidateEdge candidate = candidates[number];
            ref Edge edge = ref edges[number];
            TNodes start = TNodes.At(
                distances,
                TNodes.XOf(distances.Keys[candidate.From]),
                distances.Y[candidate.From]
            );
            edge.FromX = start.X;
            edge.FromY = start.Y;
            edge.ToX = TNodes.XOf(distances.Keys[candidate.To]);
            edge.ToY = distances.Y[candidate.To];
            edge.Length = start.DistanceTo(edge.ToX, edge.ToY) + distances.Rounder - distances.Rounder;
            edge.Route = candidate.Candidate;
            edge.Room = candidate.Room;
            edge.LoadPenalty = candidate.LoadPenalty;
            edge.Surcharge = random.At(surcharges, candidate.Candidate) * largestSurcharge;
        }
    }

    /// <summary>An edge in each lane, with what an insertion needs to know of its route.</summary>
    private struct Edge
    {
        public V FromX;
        public V FromY;
        public V ToX;
        public V ToY;
        public V Length;
        public V Route;
        public V Room;
        public V LoadPenalty;
        public V Surcharge;
    }
}
