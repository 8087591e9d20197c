using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Model;
using Nlns.Routing;
using Nlns.Routing.Summaries;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Links;

/// <summary>
/// The link repair for a fleet. Time and pickups give a route a direction, so each cut route is built forwards from its
/// head, in its own vehicle, until it takes a tail or goes home. Its costs are estimates, and the move checks them.
/// </summary>
internal sealed class DirectedDecision<V> : Decision
    where V : struct, ILanes<V>
{
    /// <summary>
    /// A link whose penalties add more than this many mean cut edges is hopeless, and is not offered.
    /// </summary>
    private const float LargestPenalty = 6;

    /// <summary>
    /// In mean cut edges, what a repair that gets stuck is charged for each fragment left, in training.
    /// </summary>
    private const float StrandedCost = 4;

    /// <summary>In mean cut edges. Routes that only change places with each other differ by less.</summary>
    private const double SmallestChange = 1e-3;

    private double change;
    private float scale;
    private bool hasDeviated;
    private int routed;
    private int middlesLeft;

    public DirectedFragments Fragments { get; } = new();
    public Targets<V> Targets { get; } = new();
    public OpenRoute Route { get; } = new();

    /// <summary>The heads whose turn is still to come.</summary>
    public ReadOnlySpan<int> WaitingHeads => Fragments.Heads[(routed + 1)..];

    public int MiddlesLeft => middlesLeft;

    /// <summary>Whether the route may end here, with no tail.</summary>
    public bool HasSpareEnd => Targets.Count - 1 - middlesLeft <= WaitingHeads.Length;

    /// <summary>The least cost of a unit of distance among the cut routes' vehicles, its time included.</summary>
    public float Rate { get; private set; }

    /// <summary>The time that a mean stop takes, with the way there.</summary>
    public float TimeScale { get; private set; }

    /// <summary>The index of the amount that fills the vehicles most.</summary>
    public int TightestAmount { get; private set; }

    /// <summary>The links only estimate some of these, and the move checks them all.</summary>
    public override Rules Handled =>
        Rules.Fleet
        | Rules.DurationLimits
        | Rules.TimeWindows
        | Rules.SeveralWindows
        | Rules.SetupTimes
        | Rules.TimeCosts
        | Rules.DistanceLimits
        | Rules.LegLimits
        | Rules.OwnTravel
        | Rules.Backhauls
        | Rules.MixedPickups
        | Rules.Skills
        | Rules.Prizes
        | Rules.Surcharges
        | Rules.Shipments
        | Rules.Breaks
        | Rules.Reloads
        | Rules.Releases;

    public override int RowCount => Targets.Count;
    public override double Change => change;
    public override float Scale => scale;
    public override bool IsDone => routed == Fragments.Heads.Length;
    public override bool RebuiltOldRoutes => IsDone && (!hasDeviated || Math.Abs(change) < SmallestChange * scale);
    public bool HasDeviated => hasDeviated;

    private FleetData Fleet => Fragments.Solution.Data.Fleet!;

    /// <summary>The capacity that a waiting head has left for the tightest amount.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float RoomOf(int head) =>
        OpenRoute.CapacityOf(Fragments.RouteOf(head).Vehicle, Fleet, TightestAmount)
        - Fragments.AmountsOf(head)[TightestAmount];

    [MethodImpl(Hot.Loop)]
    public override void Begin(Removal removal, Rng rng)
    {
        Fragments.Begin(removal);
        change = 0;
        routed = 0;
        hasDeviated = false;
        scale = (float)removal.Solution.MeanEdgeCost;
        if (IsDone)
            return;

        rng.Shuffle(Fragments.Heads);
        Targets.Begin(Fragments);
        Reserve(Lanes.Pad(Targets.Count));
        SetScales(removal);
        CountWhatStays();
        Route.Begin(Fragments, Fragments.Heads[0]);
        Targets.SetVehicle(Fragments, Fragments.Heads[0]);
    }

    [MethodImpl(Hot.Loop)]
    public override bool AdvanceToChoice(IFeatures features, Rng rng)
    {
        while (!IsDone)
        {
            var (allowed, any) = FindAllowedLinks();
            if (allowed == 0)
            {
                change = Math.Max(0, change) + StrandedCost * Scale * Targets.Count;
                return false;
            }
            if (allowed > 1)
            {
                features.Observe(this);
                return true;
            }
            Link(any);
        }
        return false;
    }

    [MethodImpl(Hot.Loop)]
    public override void Link(int row)
    {
        int number = Targets.NumberAt(row);
        change += Targets[TargetRow.Cost, row];
        hasDeviated |= number != Fragments[Route.Origin].OldNext;
        Fragments[Route.Origin].Next = number;
        if (Fragments[number].Kind == FragmentKind.Middle)
        {
            float distance = Unsafe.Add(ref Targets.DistancesFrom(Route.Origin), row);
            float duration = Unsafe.Add(ref Targets.DurationsFrom(Route.Origin), row);
            Route.Append(Fragments, number, distance, duration);
            Targets.Remove(row);
            middlesLeft--;
            return;
        }

        if (number != DirectedFragments.Home)
            Targets.Remove(row);
        routed++;
        if (IsDone)
            return;
        int previousType = Route.Vehicle.Index;
        Route.Begin(Fragments, Fragments.Heads[routed]);
        if (Route.Vehicle.Index != previousType || Fleet.Jobs is { HasShipments: true })
            Targets.SetVehicle(Fragments, Fragments.Heads[routed]);
    }

    public override bool TryAssemble(Move move) => Fragments.TryAssemble(move);

    private void SetScales(Removal removal)
    {
        FleetData fleet = Fleet;
        if (Fragments.MeanCutEdge > 0)
            scale = Fragments.MeanCutEdge * (float)fleet.CostPerDistance;
        double service = 0;
        foreach (int customer in removal.Customers)
            service += fleet.Times[customer].Service;
        TimeScale = (float)(scale / fleet.CostPerDistance * fleet.TimePerDistance + service / removal.Customers.Length);

        VehicleType type = Fragments.RouteOf(Fragments.Heads[0]).Vehicle;
        float fullest = -1;
        for (int amount = 0; amount < 2 * fleet.Dimensions.Length; amount += fleet.HasPickups ? 1 : 2)
        {
            float total = 0;
            for (int number = 0; number < Fragments.Count; number++)
                total += Fragments.AmountsOf(number)[amount];
            float share = total / (OpenRoute.CapacityOf(type, fleet, amount) + 1);
            if (share <= fullest)
                continue;
            fullest = share;
            TightestAmount = amount;
        }
    }

    /// <summary>Takes the old routes off the change, and adds what any repair will pay for the fragments.</summary>
    private void CountWhatStays()
    {
        double distanceRate = double.PositiveInfinity;
        Rate = float.PositiveInfinity;
        foreach (int head in Fragments.Heads)
        {
            Route old = Fragments.RouteOf(head);
            VehicleType type = old.Vehicle;
            Route.Begin(Fragments, head);
            change += Route.Cost - Fragments.Solution.Evaluator.PenalisedCost(old) - old.Summary!.Totals.Prizes;
            // The links do not see the charge on a route, so they take it to stay as it is.
            change += Fragments.Solution.Evaluator.ChargeFor(old.Count);
            if (Fleet.Jobs is not null)
                change += type.CostPerTime * Fragments.UnseenTimeOf(old);
            distanceRate = Math.Min(distanceRate, type.CostPerDistance);
            Rate = Math.Min(Rate, (float)(type.CostPerDistance + type.CostPerTime * type.TimePerDistance));
        }

        middlesLeft = 0;
        for (int column = 1; column < Targets.Count; column++)
        {
            ref Fragment fragment = ref Fragments[Targets.NumberAt(column)];
            float length = fragment.Length;
            if (fragment.Kind == FragmentKind.Middle)
                middlesLeft++;
            else
                length += Fragments.Solution[fragment.Route].EdgeAfter(fragment.Last);
            Targets[TargetRow.Counted, column] = (float)(distanceRate * length);
            change += distanceRate * length;
        }
    }

    /// <summary>Returns how many links are allowed and can still pass the threshold, and the column of one.</summary>
    [MethodImpl(Hot.Loop)]
    private (int Count, int Any) FindAllowedLinks()
    {
        V bound = 0;
        for (int first = 0; first < Targets.Count; first += V.Count)
        {
            PriceLinks(first);
            bound += FindLeastLinks(first);
        }

        // The last route has to take all that is left.
        bool mayClose = middlesLeft == 0 || WaitingHeads.Length > 0;
        float allowance = (float)(Threshold - change) - bound.Sum();
        (int Count, int Any) allowed = (0, 0);
        for (int first = 0; first < Lanes.Pad(Targets.Count); first += V.Count)
        {
            V penalties = float.PositiveInfinity;
            if (first < Targets.Count)
            {
                V columns = V.Indices + first;
                V excess = Targets.Load(TargetRow.Cost, first) - Targets.Load(TargetRow.LeastLink, first);
                penalties = V.IfLess(excess, allowance, 0, penalties);
                penalties = V.IfLess(columns, Targets.Count, penalties, float.PositiveInfinity);
                if (!mayClose)
                    penalties = V.IfLess(0, Targets.Load(TargetRow.Closes, first), float.PositiveInfinity, penalties);
                if (!HasSpareEnd)
                    penalties = V.IfEqual(columns, 0, float.PositiveInfinity, penalties);
            }
            penalties.Store(ref Penalties.First(), first);
            uint lanes = V.LessBits(penalties, 1);
            if (lanes != 0)
            {
                allowed = (
                    allowed.Count + BitOperations.PopCount(lanes),
                    first + BitOperations.TrailingZeroCount(lanes)
                );
            }
        }
        return allowed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PriceLinks(int first)
    {
        FleetData fleet = Fleet;
        VehicleType type = Route.Vehicle;
        V length = V.Load(ref Targets.DistancesFrom(Route.Origin), first) + Targets.Load(TargetRow.Length, first);
        V travel = V.Load(ref Targets.DurationsFrom(Route.Origin), first);
        TimeLanes<V> joined = TimeLanes<V>.Of(Route.Times).Then(travel, Targets.Times(first));
        V overDistance = length + (float)(Route.Length - type.MaxDistance);
        V excessTime = RouteLimits.ExcessTime(type, joined, overDistance, (float)fleet.TimeTolerance);
        V excessLoad = 0;
        for (int amount = 0; amount < Route.Room.Length; amount += 2)
        {
            V deliveries = V.Load(ref Targets.Amounts(amount), first) - Route.Room[amount];
            V pickups = V.Load(ref Targets.Amounts(amount + 1), first) - Route.Room[amount + 1];
            excessLoad += V.Max(V.Max(deliveries, pickups), 0);
        }

        V penalty = excessTime * Fragments.Solution.Evaluator.DurationPenalty + excessLoad * Route.LoadPenalty;
        penalty = V.Max(penalty - Route.Penalty, 0);
        V timeCost = (joined.Duration - (float)Route.Times.Duration) * (float)type.CostPerTime;
        V surcharge = penalty + timeCost + (Route.IsEmpty ? (float)type.FixedCost : 0);
        V cost = length * (float)type.CostPerDistance - Targets.Load(TargetRow.Counted, first) + surcharge;
        cost = V.IfLess(penalty, LargestPenalty * Scale, cost + Barred(first), float.PositiveInfinity);
        Targets.Store(TargetRow.Cost, first, cost);
        Targets.Store(TargetRow.Surcharge, first, surcharge);
        Targets.Store(TargetRow.Ready, first, joined.EarliestEnd);
        Targets.Store(TargetRow.Deadline, first, joined.Latest + (float)type.MaxDuration);

        // A vehicle that goes home empty has not left.
        if (first != 0 || !Route.IsEmpty)
            return;
        Targets[TargetRow.Cost, 0] = 0;
        Targets[TargetRow.Surcharge, 0] = 0;
    }

    /// <summary>Infinity for the targets that a skill or the order of backhauls rules out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V Barred(int first)
    {
        V barred = Targets.Load(TargetRow.Barred, first);
        if (Fleet.PickupOrder == PickupOrder.Anywhere)
            return barred;
        V picksUp = Targets.Load(TargetRow.BeginsWithPickup, first);
        if (Fleet.PicksUp[Fragments[Route.Origin].LastNode])
            return V.IfLess(picksUp + V.IfEqual(V.Indices + first, 0, 1, 0), 1, float.PositiveInfinity, barred);
        bool needsADelivery = Route.IsEmpty && Fleet.PickupOrder == PickupOrder.LastAfterADelivery;
        return needsADelivery ? V.IfLess(0, picksUp, float.PositiveInfinity, barred) : barred;
    }

    /// <summary>
    /// Each target needs a link to it, so the cheapest ones bound the cost of the rest of the repair.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V FindLeastLinks(int first)
    {
        V latest = Targets.Load(TargetRow.Latest, first) + (float)Fleet.TimeTolerance;
        float timePenalty = Fragments.Solution.Evaluator.DurationPenalty;
        V fromMiddle = float.PositiveInfinity;
        for (int column = 1; column < Targets.Count; column++)
        {
            if (Targets[TargetRow.Closes, column] > 0)
                continue;
            int number = Targets.NumberAt(column);
            fromMiddle = V.Min(fromMiddle, LinkCost(number, Fragments[number].Times, first, latest, timePenalty));
        }

        V amounts = V.Load(ref Targets.Amounts(TightestAmount), first);
        V fromHead = float.PositiveInfinity;
        foreach (int head in WaitingHeads)
        {
            V overload = V.Max(amounts - float.MaxNative(RoomOf(head), 0), 0) * Route.LoadPenalty;
            fromHead = V.Min(fromHead, LinkCost(head, Fragments[head].Times, first, latest, timePenalty) + overload);
        }

        V least = V.Min(V.Min(fromMiddle, fromHead), LinkCost(Route.Origin, Route.Times, first, latest, timePenalty));
        V columns = V.Indices + first;
        least = V.IfLess(0, columns, V.IfLess(columns, Targets.Count, least, 0), 0);
        Targets.Store(TargetRow.FromMiddle, first, fromMiddle);
        Targets.Store(TargetRow.FromHead, first, fromHead);
        Targets.Store(TargetRow.LeastLink, first, least);
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V LinkCost(int from, in TimeSegment times, int first, V latest, float timePenalty)
    {
        V arrival = V.Load(ref Targets.DurationsFrom(from), first) + (float)times.EarliestEnd;
        return V.Load(ref Targets.DistancesFrom(from), first) * Rate + V.Max(arrival - latest, 0) * timePenalty;
    }
}
