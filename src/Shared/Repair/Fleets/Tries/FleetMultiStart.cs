using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Repair.Fleets.Insertion;
using Nlns.Repair.Plain.Tries;
using Nlns.Repair.Tries;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Tries;

/// <summary>
/// <see cref="MultiStartInsertion{V}"/> for a fleet. The tries only fill routes that exist, and what they estimate is
/// worked out exactly before a move is committed.
/// </summary>
internal sealed class FleetMultiStart<V> : IFleetMultiStart
    where V : struct, ILanes<V>
{
    private const Rules Handled =
        Rules.Fleet
        | Rules.DurationLimits
        | Rules.TimeWindows
        | Rules.SetupTimes
        | Rules.Backhauls
        | Rules.Skills
        | Rules.Surcharges
        | Rules.Prizes
        | Rules.SeveralWindows
        | Rules.MixedPickups
        | Rules.TimeCosts
        | Rules.DistanceLimits
        | Rules.LegLimits
        | Rules.OwnTravel;

    private readonly FleetEdges<V> candidateEdges = new();
    private readonly RemovedCustomers removed = new();
    private readonly LegTables<V> legs = new();
    private readonly LeavingOut<V> leavingOut;
    private readonly LaneOrders<V> orders;
    private readonly RouteCosts<V> routeCosts;
    private readonly FleetTries<V> tries;
    private readonly TryBuilder<V> builder;

    public FleetMultiStart()
    {
        var random = new RandomLanes<V>();
        orders = new LaneOrders<V>(random);
        routeCosts = new RouteCosts<V>(random);
        leavingOut = new LeavingOut<V>(random);
        var chosenEdges = new ChosenEdges<V>();
        builder = new TryBuilder<V>(orders, chosenEdges, FleetEdges<V>.Most);
        tries = new FleetTries<V>(removed, orders, legs, routeCosts, leavingOut, chosenEdges);
    }

    public bool Suits(Removal removal, WaitingCustomers waiting, CandidateRoutes candidates)
    {
        ProblemData data = removal.Solution.Data;
        if (!data.HasOnly(Handled) || RouteCosts<V>.LoadsOf(data.Fleet!) > RouteCosts<V>.MostLoads)
            return false;
        if (removal.Customers.Length == 0 || waiting.Customers.Length > RemovedCustomers.Most)
            return false;

        // Single precision cannot hold a cost beside a worth that outweighs any.
        if (waiting.UnservedWeight > 0 && removal.Solution.Worths.OutweighsAnyCost)
            return false;
        if (removal.CutRoutes.Length > FleetEdges<V>.MostRoutes)
            return false;

        // An emptied route would have to be opened again.
        foreach (Route route in candidates.Routes[..removal.CutRoutes.Length])
        {
            if (route.Count == 0)
                return false;
        }
        return true;
    }

    [MethodImpl(Hot.Loop)]
    public double? InsertAll(
        Removal removal,
        WaitingCustomers waiting,
        CandidateRoutes candidates,
        float allowance,
        double temperature,
        Rng rng
    )
    {
        Solution solution = removal.Solution;
        ReadOnlySpan<int> customers = waiting.Customers;
        float meanLength = (float)(solution.MeanEdgeCost / solution.Data.Fleet!.CostPerDistance);
        leavingOut.Begin(solution, customers, rng);
        if (!candidateEdges.TryFind(removal, customers, leavingOut, candidates.Routes, allowance))
            return null;
        ReadOnlySpan<Route> routes = candidateEdges.Routes;
        ReadOnlySpan<InsertionPoint> edges = candidateEdges.Edges;
        removed.Read(removal, customers);
        orders.Draw(removed, meanLength, rng);
        legs.Fill(solution.Data, customers, routes, edges);
        routeCosts.Begin(removal, customers, routes, candidateEdges.LoadPenalties, rng);
        if (!tries.Run(solution, customers, routes, edges, allowance))
            return null;
        float smallestChange = TryResults<V>.SmallestChange * meanLength;
        double bonusPerMoved = solution.Data.Settings.BonusPerMoved * temperature;
        int lane = tries.Results.Best(allowance, bonusPerMoved, candidates.RemovedLength(removal), smallestChange);
        if (lane == TryResults<V>.NoTry)
            return null;
        for (int number = 0; number < edges.Length; number++)
        {
            var (route, position, _) = edges[number];
            builder.SetStart(number, candidateEdges.CandidateOf(route), routes[route].NodeAt(position));
        }
        return builder.Build(solution, customers, candidates, edges.Length, lane);
    }
}
