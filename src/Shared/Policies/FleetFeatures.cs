using System.Runtime.CompilerServices;
using Nlns.Repair;
using Nlns.Repair.Fleets.Links;
using Nlns.Simd;
using static Nlns.Policies.CompactNetwork;

namespace Nlns.Policies;

/// <summary>
/// What the fleet policy sees of a directed link: its cost, its times, the vehicle, and what it would leave within
/// reach. docs/onnx-contract.md defines each, and its constants are part of that contract. The layout and the network
/// are those of the compact policy.
/// </summary>
internal sealed class FleetFeatures<V> : IFeatures
    where V : struct, ILanes<V>
{
    /// <summary>In mean cut edges. A fragment that no waiting vehicle reaches for this is stranded.</summary>
    private const float Reach = 8;

    /// <summary>Keeps infinity out of the squashing.</summary>
    private const float Largest = 1000;

    public int RowWidth => EndFeatures + SharedFeatures;

    public Decision NewDecision() => new DirectedDecision<V>();

    public void WriteRow(Decision decision, int end, Span<float> row) => CompactFeatures<V>.CopyRow(decision, end, row);

    [MethodImpl(Hot.Loop)]
    public float Observe(Decision decision)
    {
        var directed = (DirectedDecision<V>)decision;
        Targets<V> targets = directed.Targets;
        int length = CompactFeatures<V>.BlockOf(Lanes.Pad(targets.Count));
        if (decision.Features.Length < length)
            decision.Features = new float[length];

        // The room that will be left over in the end, whatever the links.
        float spare = directed.Route.Room[directed.TightestAmount];
        foreach (int head in directed.WaitingHeads)
            spare += directed.RoomOf(head);
        for (int column = 1; column < targets.Count; column++)
            spare -= Unsafe.Add(ref targets.Amounts(directed.TightestAmount), column);

        float perScale = 1 / directed.Scale;
        float timePenalty = directed.Fragments.Solution.Evaluator.DurationPenalty;
        var type = directed.Route.Vehicle;
        double rate = type.CostPerDistance + type.CostPerTime * type.TimePerDistance;
        Span<float> shared = decision.Features.AsSpan(0, SharedFeatures);
        shared[0] = directed.MiddlesLeft * 0.2f;
        shared[1] = Squash(directed.WaitingHeads.Length);
        shared[2] = directed.HasDeviated ? 1 : 0;
        shared[3] = Squash(spare);
        shared[4] = directed.Rate > 0 ? Squash(4 * (float)(rate / directed.Rate - 1)) : 0;
        shared[5] = Squash(0.2f * timePenalty * directed.TimeScale * perScale);
        shared[6] = Squash(0.2f * directed.Route.LoadPenalty * perScale);

        for (int first = 0; first < targets.Count; first += V.Count)
            ObserveBlock(directed, first, spare);
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Squash(float value) =>
        CompactFeatures<V>.Squash(float.MinNative(float.MaxNative(value, -Largest), Largest));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Squash(V values) => CompactFeatures<V>.Squash(V.Min(V.Max(values, -Largest), Largest));

    [MethodImpl(Hot.Loop)]
    private static void ObserveBlock(DirectedDecision<V> decision, int first, float spare)
    {
        Targets<V> targets = decision.Targets;
        OpenRoute route = decision.Route;
        float perScale = 1 / decision.Scale;
        float perTime = 1 / decision.TimeScale;
        V amounts = V.Load(ref targets.Amounts(decision.TightestAmount), first);
        V left = route.Room[decision.TightestAmount] - amounts;
        V closes = targets.Load(TargetRow.Closes, first);
        V numbers = targets.Load(TargetRow.Number, first);
        V travel = V.Load(ref targets.DurationsFrom(route.Origin), first);
        V arrival = travel + (float)route.Times.EarliestEnd;
        Outlook outlook = OutlookAfter(decision, first, left);

        ref float block = ref decision.Features[CompactFeatures<V>.BlockOf(first)];
        Put(ref block, 0, Squash(V.Load(ref targets.DistancesFrom(route.Origin), first) * (decision.Rate * perScale)));
        Put(ref block, 1, Squash(targets.Load(TargetRow.Surcharge, first) * perScale));
        Put(ref block, 2, Squash(V.Max(targets.Load(TargetRow.Earliest, first) - arrival, 0) * perTime));
        Put(ref block, 3, Squash((targets.Load(TargetRow.Latest, first) - arrival) * (0.5f * perTime)));
        Put(ref block, 4, Squash(targets.Load(TargetRow.FromMiddle, first) * perScale));
        Put(ref block, 5, Squash(targets.Load(TargetRow.FromHead, first) * perScale));
        Put(ref block, 6, V.IfLess(0, closes, 0, Squash(outlook.ToMiddle * perScale)));
        Put(ref block, 7, V.IfLess(0, closes, 0, Squash(outlook.ToClose * perScale)));
        Put(ref block, 8, Squash(outlook.HandedOver * (0.5f * perScale)));
        Put(ref block, 9, V.Min(outlook.Stranded, 3));
        Put(ref block, 10, Squash(left));
        Put(ref block, 11, Squash(amounts * 0.5f));
        Put(ref block, 12, closes);
        Put(ref block, 13, V.IfEqual(numbers, DirectedFragments.Home, 1, 0));
        Put(ref block, 14, V.IfEqual(numbers, decision.Fragments[route.Origin].OldNext, 1, 0));
        Put(ref block, 15, Squash(spare - left));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(ref float block, int feature, V values) => values.Store(ref block, feature * V.Count);

    /// <summary>What the vehicle could still reach after each target of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Outlook OutlookAfter(DirectedDecision<V> decision, int first, V left)
    {
        Targets<V> targets = decision.Targets;
        float timePenalty = decision.Fragments.Solution.Evaluator.DurationPenalty;
        float reach = Reach * decision.Scale;
        V ready = targets.Load(TargetRow.Ready, first);
        V deadline = targets.Load(TargetRow.Deadline, first);
        V columns = V.Indices + first;
        V room = V.Max(left, 0);

        // Nothing is within reach of a route that has ended.
        V lostAbove = V.IfLess(0, targets.Load(TargetRow.Closes, first), -1, decision.Scale);
        var outlook = new Outlook { ToMiddle = float.PositiveInfinity, ToClose = float.PositiveInfinity };
        for (int column = decision.HasSpareEnd ? 0 : 1; column < targets.Count; column++)
        {
            int number = targets.NumberAt(column);
            V arrival = ready + V.Load(ref targets.DurationsTo(number), first);
            V latest = V.Min(targets[TargetRow.Latest, column], deadline - targets[TargetRow.Duration, column]);
            V overload = V.Max(Unsafe.Add(ref targets.Amounts(decision.TightestAmount), column) - room, 0);
            V penalty = V.Max(arrival - latest, 0) * timePenalty + overload * decision.Route.LoadPenalty;
            penalty += targets[TargetRow.Barred, column];
            V cost = V.MultiplyAdd(V.Load(ref targets.DistancesTo(number), first), decision.Rate, penalty);
            if (targets[TargetRow.Closes, column] > 0)
                outlook.ToClose = V.Min(outlook.ToClose, cost);
            else
                outlook.ToMiddle = V.Min(outlook.ToMiddle, cost);
            if (column == 0)
                continue;

            V isLost = V.IfEqual(columns, column, 0, V.IfLess(lostAbove, penalty, 1, 0));
            float fromHead = targets[TargetRow.FromHead, column];
            if (fromHead < reach)
                outlook.HandedOver += isLost * float.MinNative(fromHead, targets[TargetRow.FromMiddle, column]);
            else
                outlook.Stranded += isLost;
        }
        return outlook;
    }

    private struct Outlook
    {
        /// <summary>The cheapest next link to a middle fragment, and the cheapest that ends the route.</summary>
        public V ToMiddle;
        public V ToClose;

        /// <summary>
        /// The cheapest links to the fragments that go out of reach, but that a waiting vehicle can take.
        /// </summary>
        public V HandedOver;

        /// <summary>The number of those that none can.</summary>
        public V Stranded;
    }
}
