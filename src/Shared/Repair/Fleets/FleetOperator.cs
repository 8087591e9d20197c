using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Repair.Fleets.Insertion;
using Nlns.Repair.Fleets.Moves;
using Nlns.Repair.Fleets.Tries;
using Nlns.Routing;

namespace Nlns.Repair.Fleets;

/// <summary>
/// The classic operator for a fleet: greedy insertion with blinks, after an exchange of tails, the division of a route
/// or a change of vehicle now and then. Unserved customers near the removed ones take part, and one that is not worth
/// its cost stays out.
/// </summary>
internal sealed class FleetOperator : Operator
{
    /// <summary>
    /// With one type, a route of more customers is not emptied, since the others could never take them.
    /// </summary>
    private const int LongestEmptiedRoute = 25;

    /// <summary>
    /// No single prize pays for a new route, so half the repairs overrate them, by up to this factor.
    /// </summary>
    private const double LargestPrizeFactor = 20;

    /// <summary>
    /// In mean edges. A repair goes on while it is this far over its threshold, since another type of vehicle may save
    /// that much where the types differ in cost.
    /// </summary>
    private const double MarginAmongMixedCosts = 15;
    private const double MarginAmongEqualCosts = 1;

    private readonly IDestroy destroy;
    private readonly IFleetInsertion insertion;
    private readonly IFleetMultiStart? multiStart;
    private readonly Removal removal = new();
    private readonly Move move = new();
    private readonly CandidateRoutes candidates;
    private readonly VehicleChoice vehicles;
    private readonly TailExchange tails = new();
    private readonly TripMoves trips;
    private readonly WaitingCustomers waiting = new();

    public FleetOperator(string name, IDestroy destroy, IFleetInsertion insertion, IFleetMultiStart? multiStart = null)
        : base(name, learned: false)
    {
        this.insertion = insertion;
        this.multiStart = multiStart;
        this.destroy = destroy;
        candidates = new CandidateRoutes(move);
        vehicles = new VehicleChoice(move);
        trips = new TripMoves(candidates);
    }

    public override Rules Handled => ~Rules.SplitDelivery;

    private SearchSettings Settings => removal.Solution.Data.Settings;

    [MethodImpl(Hot.Loop)]
    public override void Apply(ReadOnlySpan<Solution> solutions, double temperature, Rng rng)
    {
        foreach (Solution solution in solutions)
        {
            Calls++;
            Destroy(solution, rng);
            float threshold = DrawThreshold(temperature, rng);
            candidates.Begin(removal, rng);
            candidates.AddNear(waiting.Unserved, removal.Solution);
            (int One, int Other) exchanged = ReshapeCutRoutes(solution, rng);
            bool isRepaired = MayMakeManyTries(rng)
                ? TryManyAtOnce(solution, threshold, temperature, rng)
                : TryOnce(solution, threshold, exchanged.One, exchanged.Other, rng);
            if (isRepaired)
                CommitIfWithin(move, threshold);
        }
    }

    private void Destroy(Solution solution, Rng rng)
    {
        removal.Begin(solution);
        destroy.Choose(removal, rng);
        if (removal.CutRoutes.Length > 0 && rng.Chance(Settings.EmptyRouteChance))
            EmptyACutRoute(solution);
        if (solution.Data.Fleet!.Jobs is { } jobs)
            CompleteJobs(jobs, rng);
        if (solution.Data.Fleet.Order is { } order)
            removal.SpareFrom(order.FirstAnchor);
        waiting.Gather(removal, rng);
    }

    /// <summary>A shipment is removed whole, and a reload is never the seed.</summary>
    private void CompleteJobs(JobData jobs, Rng rng)
    {
        int count = jobs.HasShipments ? removal.Customers.Length : 0;
        for (int index = 0; index < count; index++)
            removal.Add(jobs.Partners[removal.Customers[index]]);
        if (removal.Seed < removal.Solution.Data.DepotCount)
            removal.DrawSeed(rng);
    }

    /// <summary>
    /// Makes at most one move that insertion cannot make. Returns the two cut routes whose tails it has tried to
    /// exchange, which may be the same.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int One, int Other) ReshapeCutRoutes(Solution solution, Rng rng)
    {
        bool hasReloads = solution.Data.Fleet!.Jobs is { HasReloads: true };
        int cutCount = removal.CutRoutes.Length;
        if (hasReloads && cutCount > 0 && rng.Chance(Settings.TripMoveChance))
        {
            int one = rng.Below(cutCount);
            trips.TryOne(solution, GapIn(one), GapIn((one + 1) % cutCount), rng);
            return (0, 0);
        }
        (int, int) exchanged = (0, 0);
        if (!TryDivideARoute(solution, rng))
            exchanged = ExchangeTails(solution, rng);
        if (hasReloads)
            DropEmptyTrips();
        return exchanged;
    }

    private void DropEmptyTrips()
    {
        foreach (Route route in move.Routes)
        {
            if (route.DropEmptyTrips())
                route.Summarise();
        }
    }

    private void EmptyACutRoute(Solution solution)
    {
        bool hasOneType = solution.Data.VehicleTypes.Length == 1;

        // A route that its prizes have paid for is too hard to open again.
        if (hasOneType && solution.Data.Fleet!.HasPrizes)
            return;
        Route route = solution[removal.CutRoutes[0]];
        foreach (int index in removal.CutRoutes)
        {
            if (hasOneType && solution[index].Count < route.Count)
                route = solution[index];
        }
        if (route.Count > (hasOneType ? LongestEmptiedRoute : DestroySpec.MostRemoved - removal.Customers.Length))
            return;
        foreach (int customer in route.Customers)
            removal.Add(customer);
    }

    /// <summary>Gives the tail of a cut route to a spare vehicle, if the cut is near enough to the depot.</summary>
    private bool TryDivideARoute(Solution solution, Rng rng)
    {
        // A division pays by freeing time. Among several types, other moves open routes enough.
        bool divisionsPay = solution.Data.Fleet is { HasTimes: true, Types.Length: 1 };
        if (!divisionsPay || removal.CutRoutes.Length == 0 || !rng.Chance(Settings.DivisionChance))
            return false;
        Cut gap = TailAt(rng.Below(removal.CutRoutes.Length));
        VehicleType type = gap.Route.Vehicle;
        if (gap.Position == 0 || gap.Tail.IsEmpty)
            return false;
        double detour = type.DepotLegs(solution.Data.Distances, gap.FirstOfTail, gap.LastOfHead) - gap.Edge;
        if (type.FixedCost + type.CostPerDistance * detour > Settings.DearestTailExchange * solution.MeanEdgeCost)
            return false;
        if (move.SpareOf(type) <= 0 || !vehicles.MayOpenRouteFor(solution, gap.FirstOfTail))
            return false;
        tails.Exchange(gap, new Cut(candidates.Open(type), 0));
        return true;
    }

    /// <summary>Returns the two cut routes that it has tried, which may be the same.</summary>
    private (int One, int Other) ExchangeTails(Solution solution, Rng rng)
    {
        int cutCount = removal.CutRoutes.Length;
        if (cutCount < 2)
            return (0, 0);
        int one = rng.Below(cutCount);
        int other = (one + 1 + rng.Below(cutCount - 1)) % cutCount;
        if (rng.Chance(Settings.TailExchangeChance))
            tails.Try(solution, TailAt(one), TailAt(other), Settings.DearestTailExchange * solution.MeanEdgeCost);
        return (one, other);
    }

    private bool MayMakeManyTries(Rng rng) =>
        removal.Solution.Evaluator.LongestCharge == 0
        && multiStart?.Suits(removal, waiting, candidates) == true
        && !rng.Chance(Settings.SingleTryChance);

    [MethodImpl(Hot.Loop)]
    private bool TryManyAtOnce(Solution solution, float threshold, double temperature, Rng rng)
    {
        double worth = waiting.Prizes + waiting.UnservedWeight * solution.Worths.Price;
        float allowance = (float)(threshold - move.EstimatedChange() + worth);
        if (multiStart!.InsertAll(removal, waiting, candidates, allowance, temperature, rng) is not { } weightLeftOut)
            return false;
        move.WorthGained = (waiting.UnservedWeight - weightLeftOut) * solution.Worths.Price;
        foreach (Route route in move.Routes)
            route.Summarise();
        if (solution.Data.VehicleTypes.Length > 1)
        {
            foreach (Route route in move.Routes)
            {
                if (route.Count > 0)
                    vehicles.GiveCheapestType(solution, route);
            }
        }
        return true;
    }

    private bool TryOnce(Solution solution, float threshold, int one, int other, Rng rng)
    {
        FleetData fleet = solution.Data.Fleet!;
        if (removal.CutRoutes.Length > 0 && fleet.Types.Length > 1 && rng.Chance(Settings.TypeChangeChance))
            vehicles.ChangeAtRandom(fleet, candidates.Routes[one], candidates.Routes[other], rng);
        FleetInsertionOrder.Arrange(fleet, waiting.Customers, isOverbooked: waiting.UnservedWeight > 0, rng);
        if (solution.Wanted.Count > 0 && rng.Chance(Settings.LongestAbsentFirstChance))
            FleetInsertionOrder.PutHeaviestFirst(solution.Worths.Weights, waiting.Customers);
        return TryInsertAll(solution, threshold, rng);
    }

    /// <summary>The position before the first customer that a cut route has lost.</summary>
    private Cut GapIn(int cut)
    {
        ReadOnlySpan<int> customers = removal.Solution[removal.CutRoutes[cut]].Customers;
        int position = 0;
        while (!removal.Contains(customers[position]))
            position++;
        Route route = candidates.Routes[cut];

        // Where a trip has gone, the positions have moved.
        return new Cut(route, Math.Min(position, route.Count));
    }

    /// <summary>
    /// Returns the last place up to a cut route's gap at which its tail may go to another vehicle. No shipment may be
    /// on board there.
    /// </summary>
    private Cut TailAt(int cut)
    {
        Cut gap = GapIn(cut);
        return gap with { Position = gap.Route.LastLegWithoutShipments(gap.Position) };
    }

    /// <summary>Builds the move, and gives up as soon as it can no longer pass the threshold.</summary>
    [MethodImpl(Hot.Loop)]
    private bool TryInsertAll(Solution solution, float threshold, Rng rng)
    {
        FleetData fleet = solution.Data.Fleet!;
        bool hasSeveralTypes = fleet.Types.Length > 1;
        double marginInEdges = fleet.HasMixedCosts ? MarginAmongMixedCosts : MarginAmongEqualCosts;
        double margin = hasSeveralTypes ? marginInEdges * solution.MeanEdgeCost : 0;
        double prizeFactor =
            solution.Worths.OutweighsAnyCost && !fleet.HasPrizes || rng.Chance(0.5)
                ? 1
                : rng.Between(1, LargestPrizeFactor);
        VehicleType? newType = hasSeveralTypes && rng.Chance(Settings.NewRouteChance) ? rng.Pick(fleet.Types) : null;

        // Both start as if all who wait were served at no cost. The weight is kept apart, or its price would swallow
        // the rest.
        StopWorths worths = solution.Worths;
        double change = move.EstimatedChange() - waiting.Prizes;
        double weightGained = waiting.UnservedWeight;
        foreach (int customer in waiting.Customers)
        {
            double allowance = threshold + margin - change + weightGained * worths.Price;
            if (allowance < 0)
                return false;
            double worth = prizeFactor * (fleet.Prizes[customer] + worths.Of(customer));
            var (route, placement) = PlaceFor(solution, customer, (float)Math.Min(allowance, worth), newType, rng);
            newType = null;
            if (route is null)
            {
                change += fleet.Prizes[customer];
                weightGained -= worths.Weights[customer];
                continue;
            }
            change -= solution.Evaluator.PenalisedCost(route);
            placement.Apply(route, customer);
            route.Summarise();
            change += solution.Evaluator.PenalisedCost(route) + fleet.Prizes[customer];
        }
        move.WorthGained = weightGained * worths.Price;
        double largestChange = threshold + move.WorthGained;
        if (hasSeveralTypes && change <= largestChange + margin)
        {
            foreach (Route route in move.Routes)
                change += route.Count == 0 ? 0 : vehicles.GiveCheapestType(solution, route);
        }
        move.AssertChange(change);
        return change <= largestChange;
    }

    /// <summary>The move's route to insert into, or null if none takes the customer within the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Route? Route, Placement Placement) PlaceFor(
        Solution solution,
        int customer,
        float limit,
        VehicleType? newType,
        Rng rng
    )
    {
        bool opensRoute = newType is not null && newType.MayServe(customer) && move.SpareOf(newType) > 0;
        if (opensRoute && vehicles.MayOpenRouteFor(solution, customer))
            return (candidates.Open(newType!), Placement.Alone);
        Placement best = insertion.Place(solution, candidates.Routes, customer, MathF.BitIncrement(limit), rng);
        if (vehicles.ForNewRoute(solution, customer, best.Cost).Type is { } type)
            return (candidates.Open(type), Placement.Alone);
        return (best.Exists ? candidates.Edit(best.Candidate) : null, best);
    }
}
