using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Destroy;
using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Repair.Fleets;

/// <summary>
/// The classic operator for a fleet: greedy insertion with blinks, after an exchange of tails or a change of vehicle
/// now and then. Unserved customers near the removed ones take part, and one that is not worth its cost stays out.
/// </summary>
internal sealed class FleetOperator : Operator
{
    /// <summary>Most tries end at a quick estimate, so they can be frequent.</summary>
    private const double TailExchangeChance = 0.85;

    /// <summary>In mean edges. A dearer exchange is seldom paid back by the insertions.</summary>
    private const double DearestTailExchange = 2.5;

    // With several types. No single insertion pays for a larger vehicle, or for doing without one.
    private const double TypeChangeChance = 0.1;
    private const double NewRouteChance = 0.1;
    private const double EmptyRouteChance = 0.05;

    /// <summary>Unserved customers among this many neighbours of the seed take part, at most.</summary>
    private const int MostUnservedNeighbours = 64;

    /// <summary>
    /// No single prize pays for a new route, so half the repairs overrate them, by up to this factor.
    /// </summary>
    private const double LargestPrizeFactor = 20;

    /// <summary>
    /// In mean edges. A repair goes on while it is this far over, since a change of type may save that.
    /// </summary>
    private const double TypeChangeMargin = 3;

    /// <summary>Likewise where the types differ in cost.</summary>
    private const double MixedCostMargin = 15;

    private readonly IDestroy destroy;
    private readonly IFleetInsertion insertion;
    private readonly Removal removal = new();
    private readonly Move move = new();
    private readonly CandidateRoutes candidates;
    private readonly VehicleChoice vehicles;
    private readonly TailExchange tails = new();
    private readonly List<int> waiting = [];

    public FleetOperator(string name, DestroySpec spec, IFleetInsertion insertion)
        : base(name, learned: false)
    {
        this.insertion = insertion;
        destroy = spec.Create();
        candidates = new CandidateRoutes(move);
        vehicles = new VehicleChoice(move);
    }

    [MethodImpl(Hot.Loop)]
    public override void Apply(ReadOnlySpan<Solution> solutions, double temperature, Rng rng)
    {
        foreach (Solution solution in solutions)
        {
            Calls++;
            Destroy(solution, rng);
            float threshold = DrawThreshold(temperature, rng);
            candidates.Begin(removal, rng);
            ChangeCutRoutes(solution, rng);
            if (TryInsertAll(solution, threshold, rng))
                CommitIfWithin(move, threshold);
        }
    }

    private void Destroy(Solution solution, Rng rng)
    {
        removal.Begin(solution);
        destroy.Choose(removal, rng);
        bool hasChoiceOfTypes = solution.Data.VehicleTypes.Length > 1 && removal.CutRoutes.Length > 0;
        if (hasChoiceOfTypes && rng.Chance(EmptyRouteChance))
            RemoveAllOf(solution[removal.CutRoutes[0]]);

        waiting.Clear();
        waiting.AddRange(removal.Customers);
        if (solution.UnservedCount > 0)
            AddUnserved(solution, rng);
        FleetData fleet = solution.Data.Fleet!;
        bool isOverbooked = waiting.Count > removal.Customers.Length && fleet.Ranks[waiting[^1]] > 0;
        FleetInsertionOrder.Arrange(fleet, CollectionsMarshal.AsSpan(waiting), isOverbooked, rng);
    }

    private void RemoveAllOf(Route route)
    {
        if (removal.Customers.Length + route.Count > DestroySpec.MostRemoved)
            return;
        foreach (int customer in route.Customers)
            removal.Add(customer);
    }

    private void AddUnserved(Solution solution, Rng rng)
    {
        ReadOnlySpan<int> near = solution.Data.Neighbours.Of(removal.Seed);
        foreach (int customer in near[..rng.Between(1, Math.Min(near.Length, MostUnservedNeighbours))])
        {
            if (solution.IsUnserved(customer))
                waiting.Add(customer);
        }

        // Room that is freed here may suit a customer from anywhere.
        int anyone = solution.Customers[rng.Below(solution.Customers.Length)];
        if (solution.IsUnserved(anyone) && !waiting.Contains(anyone))
            waiting.Add(anyone);
    }

    private void ChangeCutRoutes(Solution solution, Rng rng)
    {
        int cutCount = removal.CutRoutes.Length;
        if (cutCount == 0)
            return;
        int one = rng.Below(cutCount);
        int other = (one + 1 + rng.Below(cutCount - 1)) % cutCount;
        if (one != other && rng.Chance(TailExchangeChance))
            tails.Try(solution, GapIn(one), GapIn(other), DearestTailExchange * solution.MeanEdgeCost);

        FleetData fleet = solution.Data.Fleet!;
        if (fleet.Types.Length > 1 && rng.Chance(TypeChangeChance))
            vehicles.ChangeAtRandom(fleet, candidates.Routes[one], candidates.Routes[other], rng);
    }

    /// <summary>The position before the first customer that a cut route has lost.</summary>
    private (Route Route, int Position) GapIn(int cut)
    {
        ReadOnlySpan<int> customers = removal.Solution[removal.CutRoutes[cut]].Customers;
        int position = 0;
        while (!removal.Contains(customers[position]))
            position++;
        return (candidates.Routes[cut], position);
    }

    /// <summary>Builds the move, and gives up as soon as it can no longer pass the threshold.</summary>
    [MethodImpl(Hot.Loop)]
    private bool TryInsertAll(Solution solution, float threshold, Rng rng)
    {
        FleetData fleet = solution.Data.Fleet!;
        bool hasSeveralTypes = fleet.Types.Length > 1;
        double marginInEdges = fleet.HasMixedCosts ? MixedCostMargin : TypeChangeMargin;
        double margin = hasSeveralTypes ? marginInEdges * solution.MeanEdgeCost : 0;
        double prizeFactor = rng.Chance(0.5) ? 1 : rng.Between(1, LargestPrizeFactor);
        VehicleType? newType = hasSeveralTypes && rng.Chance(NewRouteChance) ? rng.Pick(fleet.Types) : null;

        // The change if all who wait were served at no cost. Rank is kept apart, or its price would swallow the rest.
        var (change, rankGain) = move.EstimatedChange();
        foreach (int customer in waiting)
        {
            change -= fleet.Prizes[customer];
            rankGain += fleet.Ranks[customer];
        }

        foreach (int customer in waiting)
        {
            double allowance = threshold + margin - change + rankGain * fleet.RankPrice;
            if (allowance < 0)
                return false;
            double worth = prizeFactor * fleet.Prizes[customer] + fleet.Ranks[customer] * fleet.RankPrice;
            var (route, position) = PlaceFor(solution, customer, (float)Math.Min(allowance, worth), newType, rng);
            newType = null;
            if (route is null)
            {
                change += fleet.Prizes[customer];
                rankGain -= fleet.Ranks[customer];
                continue;
            }
            change -= solution.Evaluator.PenalisedCost(route);
            route.InsertAfter(position, customer, solution.Data.Demands[customer]);
            route.Summarise();
            change += solution.Evaluator.PenalisedCost(route) + fleet.Prizes[customer];
        }

        double largestChange = threshold + rankGain * fleet.RankPrice;
        if (hasSeveralTypes && change <= largestChange + margin)
        {
            foreach (Route route in move.Routes)
                change += route.Count == 0 ? 0 : vehicles.GiveCheapestType(solution, route);
        }
        return change <= largestChange;
    }

    /// <summary>The move's route to insert into, or null if none takes the customer within the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Route? Route, int Position) PlaceFor(
        Solution solution,
        int customer,
        float limit,
        VehicleType? newType,
        Rng rng
    )
    {
        bool opensRoute = newType is not null && newType.MayServe(customer) && move.SpareOf(newType) > 0;
        if (opensRoute && vehicles.MayOpenRouteFor(solution, customer))
            return (candidates.Open(newType!), 0);

        InsertionPoint best = insertion.Cheapest(solution, candidates.Routes, customer, MathF.BitIncrement(limit), rng);
        if (vehicles.ForNewRoute(solution, customer, best.Cost).Type is { } type)
            return (candidates.Open(type), 0);
        return best.Exists ? (candidates.Edit(best.Candidate), best.Position) : (null, 0);
    }
}
