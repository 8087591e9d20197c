using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Destroy;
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
        | Rules.MoveCosts;

    private readonly FleetEdges<V> candidateEdges = new();
    private readonly RemovedCustomers removed = new();
    private readonly LegTables<V> legs = new();
    private readonly LaneOrders<V> orders;
    private readonly RouteCosts<V> routeCosts;
    private readonly FleetTries<V> tries;
    private readonly TryBuilder<V> builder;

    public FleetMultiStart()
    {
        var random = new RandomLanes<V>();
        orders = new LaneOrders<V>(random);
        routeCosts = new RouteCosts<V>(random);
        var chosenEdges = new ChosenEdges<V>();
        builder = new TryBuilder<V>(orders, chosenEdges, FleetEdges<V>.Most);
        tries = new FleetTries<V>(removed, orders, legs, routeCosts, chosenEdges);
    }

    public bool Suits(Removal removal, CandidateRoutes candidates)
    {
        ProblemData data = removal.Solution.Data;
        if (!data.HasOnly(Handled) || RouteCosts<V>.LoadsOf(data.Fleet!) > RouteCosts<V>.MostLoads)
            return false;
        if (removal.Customers.Length is 0 or > RemovedCustomers.Most)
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
    public bool TryInsertAll(Removal removal, CandidateRoutes candidates, float allowance, double temperature, Rng rng)
    {
        Solution solution = removal.Solution;
        float meanLength = (float)(solution.MeanEdgeCost / solution.Data.Fleet!.CostPerDistance);
        if (!candidateEdges.TryFind(removal, candidates.Routes, allowance))
            return false;

        ReadOnlySpan<Route> routes = candidateEdges.Routes;
        ReadOnlySpan<InsertionPoint> edges = candidateEdges.Edges;
        removed.Read(removal);
        orders.Draw(removed, meanLength, rng);
        legs.Fill(solution.Data, removal.Customers, routes, edges);
        routeCosts.Begin(solution, removal.Customers, routes, candidateEdges.LoadPenalties, rng);
        if (!tries.Run(solution, removal.Customers, routes, edges, allowance))
            return false;

        float smallestChange = TryResults<V>.SmallestChange * meanLength;
        double bonusPerMoved = solution.Data.Settings.BonusPerMoved * temperature;
        int lane = tries.Results.Best(allowance, bonusPerMoved, candidates.RemovedLength(removal), smallestChange);
        if (lane == TryResults<V>.NoTry)
            return false;

        for (int number = 0; number < edges.Length; number++)
        {
            var (route, position, _) = edges[number];
            builder.SetStart(number, candidateEdges.CandidateOf(route), routes[route].NodeAt(position));
        }
        builder.Build(removal, candidates, edges.Length, lane);
        return true;
    }
}
