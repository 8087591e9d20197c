using System.Runtime.CompilerServices;
using Nlns.Repair;
using Nlns.Repair.Plain.Links;
using Nlns.Simd;
using static Nlns.Policies.CompactNetwork;

namespace Nlns.Policies;

/// <summary>
/// What the compact policy sees: only relative numbers, so one model serves any instance. docs/onnx-contract.md defines
/// each, and its constants are part of that contract. A decision holds the shared features first, then a block of
/// columns for each vector of ends.
/// </summary>
internal sealed class CompactFeatures<V> : IFeatures
    where V : struct, ILanes<V>
{
    /// <summary>Beyond any distance, yet finite when multiplied by an end's index.</summary>
    private const float Far = 1e30f;

    public int RowWidth => EndFeatures + SharedFeatures;

    public Decision NewDecision() => new UndirectedDecision(anchoredFirst: true);

    /// <summary>
    /// Where the block of the vector that starts at this end lies in <see cref="Decision.Features"/>.
    /// </summary>
    public static int BlockOf(int firstEnd) => Lanes.Most + firstEnd * EndFeatures;

    public void WriteRow(Decision decision, int end, Span<float> row) => CopyRow(decision, end, row);

    /// <summary>Gathers one end's features from the blocks.</summary>
    public static void CopyRow(Decision decision, int end, Span<float> row)
    {
        int lane = end % V.Count;
        int block = BlockOf(end - lane);
        for (int feature = 0; feature < EndFeatures; feature++)
            row[feature] = decision.Features[block + feature * V.Count + lane];
        decision.Features.AsSpan(0, SharedFeatures).CopyTo(row[EndFeatures..]);
    }

    [MethodImpl(Hot.Loop)]
    public float Observe(Decision decision)
    {
        RepairProblem problem = UndirectedDecision.ProblemOf(decision);
        OpenEnds ends = problem.Ends;
        if (decision.Features.Length < BlockOf(ends.Stride))
            decision.Features = new float[BlockOf(ends.Stride)];
        Totals totals = TotalsOf(problem);

        Span<float> shared = decision.Features.AsSpan(0, SharedFeatures);
        shared[0] = ends.IsAnchored(problem.Origin) ? 1 : 0;
        shared[1] = ends.IsSingle(problem.Origin) ? 1 : 0;
        shared[2] = ends.Count * 0.1f;
        shared[3] = totals.Anchored * 0.25f;
        shared[4] = totals.Anchored & 1;
        shared[5] = Squash(totals.Slack * totals.PerTypicalLoad);
        shared[6] = Squash(Math.Min(0.2f * problem.LoadPenalty / (totals.PerTypicalLoad * problem.Scale), 100));

        float bound = 0;
        for (int first = 0; first < ends.Count; first += V.Count)
            bound += ObserveBlock(decision, first, totals);

        // No end's neighbours foretell these links to the depot: one for an odd anchored end, and two for each route
        // that the load still needs.
        bound += (totals.Anchored & 1) * totals.ShortestDepotLink;
        for (float excess = -totals.Slack; excess > 0; excess -= problem.Vehicle.Capacity)
            bound += Math.Min(2 * totals.ShortestDepotLink, excess * problem.LoadPenalty);
        return bound;
    }

    [MethodImpl(Hot.Loop)]
    private static Totals TotalsOf(RepairProblem problem)
    {
        OpenEnds ends = problem.Ends;
        ref float distances = ref ends.Distances.First();
        V anchoredEnds = 0;
        V anchoredLoads = 0;
        V freeLoads = 0;
        V fromOrigin = 0;
        V fromDepot = Far;
        for (int first = 0; first < ends.Count; first += V.Count)
        {
            V index = V.Indices + first;
            V isCustomer = V.IfLess(index, ends.Count, V.Min(index, 1), 0);
            V mates = V.Load(ref ends.Mates.First(), first);
            V loads = V.Load(ref ends.CappedLoads.First(), first) * isCustomer;
            anchoredEnds += V.IfEqual(mates, OpenEnds.Depot, isCustomer, 0);
            anchoredLoads += V.IfEqual(mates, OpenEnds.Depot, loads, 0);

            // A fragment with two open ends is counted at the first of them.
            freeLoads += V.IfLess(mates, index, 0, loads);
            fromOrigin += V.Load(ref distances, problem.Origin * ends.Stride + first) * isCustomer;
            fromDepot = V.Min(fromDepot, V.IfEqual(isCustomer, 0, Far, V.Load(ref distances, first)));
        }

        float capacity = problem.Vehicle.Capacity;
        int anchored = (int)anchoredEnds.Sum();
        float freeLoad = freeLoads.Sum();
        float typicalLoad = freeLoad / Math.Max(1, ends.Count - anchored - 1) + 0.02f * capacity;
        return new Totals(
            Anchored: anchored,
            FreeLoad: freeLoad,
            Slack: (anchored + 1) / 2 * capacity - anchoredLoads.Sum() - freeLoad,
            PerTypicalLoad: 1 / typicalLoad,
            OriginDistanceSum: fromOrigin.Sum(),
            ShortestDepotLink: Math.Max(0, fromDepot.Least() - problem.Scale)
        );
    }

    /// <summary>Writes the features of a vector of ends, and returns their part of the bound.</summary>
    [MethodImpl(Hot.Loop)]
    private static float ObserveBlock(Decision decision, int first, in Totals totals)
    {
        RepairProblem problem = UndirectedDecision.ProblemOf(decision);
        OpenEnds ends = problem.Ends;
        int origin = problem.Origin;
        int stride = ends.Stride;
        int count = ends.Count;
        float capacity = problem.Vehicle.Capacity;
        ref float distances = ref ends.Distances.First();
        ref float cappedLoads = ref ends.CappedLoads.First();
        ref int mateOf = ref ends.Mates.First();

        V index = V.Indices + first;
        V mates = V.Load(ref mateOf, first);
        V loads = V.Load(ref cappedLoads, first);
        V toDepot = V.Load(ref distances, first);
        V toOrigin = V.Load(ref distances, origin * stride + first);
        V room = capacity - loads;
        V roomWithOrigin = room - ends.CappedLoads[origin];

        // Each end's two cheapest links to other fragments, and its cheapest to an anchored one.
        // Under split delivery nearly every link is possible, so loads do not hide a neighbour.
        V loadPenalty = problem.Data.Split ? 0 : problem.LoadPenalty;
        V nearest = Far;
        V second = Far;
        V nearestAnchored = toDepot;
        V distanceSum = 0;
        V other = 0;
        for (int end = 1; end < count; end++)
        {
            other += 1;
            if (end == origin)
                continue;
            V distance = V.Load(ref distances, end * stride + first);
            V load = Unsafe.Add(ref cappedLoads, end);
            distanceSum += distance;
            distance = V.IfEqual(index, other, Far, V.IfEqual(mates, other, Far, distance));
            V cost = V.MultiplyAdd(V.Max(load - room, 0), loadPenalty, distance);
            second = V.Min(second, V.Max(nearest, cost));
            nearest = V.Min(nearest, cost);

            // The mate of an anchored end is 0.
            V farUnlessAnchored = (float)Unsafe.Add(ref mateOf, end) * Far;
            V anchoredCost = V.MultiplyAdd(V.Max(load - roomWithOrigin, 0), loadPenalty, distance + farUnlessAnchored);
            nearestAnchored = V.Min(nearestAnchored, anchoredCost);
        }

        V perLength = 1 / problem.Scale;
        V perLoad = totals.PerTypicalLoad;
        V penalty = V.Load(ref decision.Penalties.First(), first);
        V isCustomer = V.Min(index, 1);
        V isSingle = V.IfEqual(mates, index, isCustomer, 0);
        ref float block = ref Unsafe.Add(ref decision.Features.First(), BlockOf(first));
        Write(ref block, 0, Squash(toOrigin * perLength));
        Write(ref block, 1, Squash(V.Min(nearest, toDepot) * perLength));
        Write(ref block, 2, Squash(V.Min(second, toDepot) * perLength));
        Write(ref block, 3, Squash(nearestAnchored * perLength));
        Write(ref block, 4, Squash((toDepot - ends.Distances[origin]) * perLength));
        Write(ref block, 5, Squash(0.2f * toDepot * perLength));
        Write(ref block, 6, Squash((distanceSum - totals.OriginDistanceSum) * perLength * (2f / count)));
        Write(ref block, 7, roomWithOrigin * (1 / capacity));
        Write(ref block, 8, Squash(roomWithOrigin * perLoad));
        Write(ref block, 9, Squash((totals.Slack - roomWithOrigin) * perLoad));
        Write(ref block, 10, Squash(loads * perLoad));
        Write(ref block, 11, Squash((totals.FreeLoad - roomWithOrigin) * perLoad * 0.5f));
        Write(ref block, 12, isSingle);
        Write(ref block, 13, V.IfEqual(mates, OpenEnds.Depot, isCustomer, 0));
        Write(ref block, 14, 1 - isCustomer);
        Write(ref block, 15, V.Min(penalty * perLength, 8));

        // Either end pays half of a link. One to the depot is paid in full, less what the totals account for.
        V viaOrigin = toOrigin + penalty;
        V viaDepot = 2 * V.Max(toDepot - totals.ShortestDepotLink, 0);
        V firstLink = V.Min(V.Min(nearest, viaOrigin), viaDepot);
        V secondLink = V.Min(V.Min(second, V.Max(nearest, viaOrigin)), viaDepot);
        return 0.5f * V.IfLess(index, count, firstLink + isSingle * secondLink, 0).Sum();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write(ref float block, int feature, V values) => values.Store(ref block, feature * V.Count);

    /// <summary>Keeps small values as they are, and all within ±3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Squash(float value) => value / (1 + Math.Abs(value) * (1f / 3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Squash(V value) => value / V.MultiplyAdd(V.Abs(value), 1f / 3, 1);

    /// <param name="Anchored">The number of anchored ends.</param>
    /// <param name="FreeLoad">The load of the fragments that are not anchored.</param>
    /// <param name="Slack">The room left if the anchored ends pair up and take all the free load.</param>
    /// <param name="PerTypicalLoad">One over the load of a typical free fragment.</param>
    /// <param name="OriginDistanceSum">The sum of the distances from the origin to all customers' ends.</param>
    /// <param name="ShortestDepotLink">A length that every link to the depot exceeds.</param>
    private readonly record struct Totals(
        int Anchored,
        float FreeLoad,
        float Slack,
        float PerTypicalLoad,
        float OriginDistanceSum,
        float ShortestDepotLink
    );
}
