using System.Runtime.CompilerServices;
using Nlns.Repair;
using Nlns.Simd;

namespace Nlns.Models;

/// <summary>
/// What the compact policy sees: only relative, scale-free numbers, so one model serves any instance.
/// docs/onnx-contract.md defines each. A decision holds the shared ones first, then a block of columns for each vector of ends.
/// </summary>
internal sealed class CompactFeatures<V> : IFeatures where V : struct, ILanes<V>
{
    private const int PerEnd = CompactNetwork.EndFeatures, Shared = CompactNetwork.SharedFeatures;
    private const float Far = 1e30f;

    public int RowWidth => PerEnd + Shared;
    public bool AnchoredFirst => true;

    public static int BlockOf(int firstEnd) => Lanes.Most + firstEnd * PerEnd;

    public void WriteRow(Decision decision, int end, Span<float> row)
    {
        int lane = end % V.Count, block = BlockOf(end - lane);
        for (int feature = 0; feature < PerEnd; feature++) row[feature] = decision.Features[block + feature * V.Count + lane];
        decision.Features.AsSpan(0, Shared).CopyTo(row[PerEnd..]);
    }

    [MethodImpl(Hot.Loop)]
    public float Observe(Decision decision)
    {
        RepairProblem problem = decision.Problem;
        OpenEnds ends = problem.Ends;
        if (decision.Features.Length < BlockOf(ends.Stride)) decision.Features = new float[BlockOf(ends.Stride)];
        Totals totals = Total(problem);

        Span<float> shared = decision.Features.AsSpan(0, Shared);
        shared[0] = ends.Mates[problem.Origin] == 0 ? 1 : 0;
        shared[1] = ends.IsSingle(problem.Origin) ? 1 : 0;
        shared[2] = ends.Count * 0.1f;
        shared[3] = totals.Anchored * 0.25f;
        shared[4] = totals.Anchored & 1;
        shared[5] = Squash(totals.Slack * totals.PerLoad);
        shared[6] = Squash(Math.Min(0.2f * problem.LoadPrice / (totals.PerLoad * problem.Scale), 100));

        float bound = 0;
        for (int first = 0; first < ends.Count; first += V.Count) bound += ObserveBlock(decision, first, totals);

        // Links to the depot that no end's neighbours foretell: one for an odd anchored end, and two for each route that the load still needs.
        bound += (totals.Anchored & 1) * totals.Toll;
        for (float excess = -totals.Slack; excess > 0; excess -= problem.Geometry.Capacity) bound += Math.Min(2 * totals.Toll, excess * problem.LoadPrice);
        return bound;
    }

    // The toll is a length that every link to the depot exceeds.
    private readonly record struct Totals(int Anchored, float Free, float Slack, float PerLoad, float OriginSum, float Toll);

    [MethodImpl(Hot.Loop)]
    private static Totals Total(RepairProblem problem)
    {
        OpenEnds ends = problem.Ends;
        V anchored = 0, anchoredLoad = 0, free = 0, originSum = 0, toDepot = Far;
        for (int first = 0; first < ends.Count; first += V.Count)
        {
            V index = V.Indices + first, mates = V.Load(ref ends.Mates.First(), first), open = V.IfLess(index, ends.Count, V.Min(index, 1), 0);
            V loads = V.Load(ref ends.CappedLoads.First(), first) * open;
            anchored += V.IfEqual(mates, 0, open, 0);
            anchoredLoad += V.IfEqual(mates, 0, loads, 0);
            free += V.IfLess(mates, index, 0, loads);
            originSum += V.Load(ref ends.Distances.First(), problem.Origin * ends.Stride + first) * open;
            toDepot = V.Min(toDepot, V.IfEqual(open, 0, Far, V.Load(ref ends.Distances.First(), first)));
        }
        float capacity = problem.Geometry.Capacity, freeLoad = free.Sum();
        int count = (int)anchored.Sum();
        float typicalLoad = freeLoad / Math.Max(1, ends.Count - count - 1) + 0.02f * capacity;
        return new(count, freeLoad, (count + 1) / 2 * capacity - anchoredLoad.Sum() - freeLoad, 1 / typicalLoad, originSum.Sum(), Math.Max(0, toDepot.Least() - problem.Scale));
    }

    [MethodImpl(Hot.Loop)]
    private static float ObserveBlock(Decision decision, int first, in Totals totals)
    {
        RepairProblem problem = decision.Problem;
        OpenEnds ends = problem.Ends;
        int origin = problem.Origin, stride = ends.Stride, count = ends.Count;
        float capacity = problem.Geometry.Capacity;
        ref float distances = ref ends.Distances.First(), cappedLoads = ref ends.CappedLoads.First();
        ref int mateOf = ref ends.Mates.First();
        V index = V.Indices + first, mates = V.Load(ref mateOf, first), loads = V.Load(ref cappedLoads, first);
        V toDepot = V.Load(ref distances, first), toOrigin = V.Load(ref distances, origin * stride + first);
        V room = capacity - loads, left = room - ends.CappedLoads[origin];

        // Under split delivery nearly every link is possible, so loads do not hide a neighbour.
        V price = problem.Geometry.Split ? 0 : problem.LoadPrice, nearest = Far, second = Far, nearestAnchored = toDepot, sum = 0, other = 0;
        for (int end = 1; end < count; end++)
        {
            other += 1;
            if (end == origin) continue;
            V distance = V.Load(ref distances, end * stride + first), load = Unsafe.Add(ref cappedLoads, end);
            sum += distance;
            distance = V.IfEqual(index, other, Far, V.IfEqual(mates, other, Far, distance));
            V priced = V.MultiplyAdd(V.Max(load - room, 0), price, distance);
            second = V.Min(second, V.Max(nearest, priced));
            nearest = V.Min(nearest, priced);
            V ifAnchored = (float)Unsafe.Add(ref mateOf, end) * Far;
            nearestAnchored = V.Min(nearestAnchored, V.MultiplyAdd(V.Max(load - left, 0), price, distance + ifAnchored));
        }

        V perLength = 1 / problem.Scale, perLoad = totals.PerLoad, surcharge = V.Load(ref decision.Surcharges.First(), first);
        ref float block = ref Unsafe.Add(ref decision.Features.First(), BlockOf(first));
        Squash(toOrigin * perLength).Store(ref block, 0);
        Squash(V.Min(nearest, toDepot) * perLength).Store(ref block, V.Count);
        Squash(V.Min(second, toDepot) * perLength).Store(ref block, 2 * V.Count);
        Squash(nearestAnchored * perLength).Store(ref block, 3 * V.Count);
        Squash((toDepot - ends.Distances[origin]) * perLength).Store(ref block, 4 * V.Count);
        Squash(0.2f * toDepot * perLength).Store(ref block, 5 * V.Count);
        Squash((sum - totals.OriginSum) * perLength * (2f / count)).Store(ref block, 6 * V.Count);
        (left * (1 / capacity)).Store(ref block, 7 * V.Count);
        Squash(left * perLoad).Store(ref block, 8 * V.Count);
        Squash((totals.Slack - left) * perLoad).Store(ref block, 9 * V.Count);
        Squash(loads * perLoad).Store(ref block, 10 * V.Count);
        Squash((totals.Free - left) * perLoad * 0.5f).Store(ref block, 11 * V.Count);
        V isCustomer = V.Min(index, 1), isSingle = V.IfEqual(mates, index, isCustomer, 0);
        isSingle.Store(ref block, 12 * V.Count);
        V.IfEqual(mates, 0, isCustomer, 0).Store(ref block, 13 * V.Count);
        (1 - isCustomer).Store(ref block, 14 * V.Count);
        V.Min(surcharge * perLength, 8).Store(ref block, 15 * V.Count);

        // Each link is paid half by either end, and one to the depot in full, less the toll. A lone customer needs two.
        V viaOrigin = toOrigin + surcharge, viaDepot = 2 * V.Max(toDepot - totals.Toll, 0);
        V halves = V.Min(V.Min(nearest, viaOrigin), viaDepot) + isSingle * V.Min(V.Min(second, V.Max(nearest, viaOrigin)), viaDepot);
        return 0.5f * V.IfLess(index, count, halves, 0).Sum();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Squash(float value) => value / (1 + Math.Abs(value) * (1f / 3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Squash(V value) => value / V.MultiplyAdd(V.Abs(value), 1f / 3, 1);
}
