using System.Runtime.CompilerServices;
using Nlns.Destroy;
using Nlns.Problem;
using Nlns.Repair.MultiStart;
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
    private readonly FleetEdges<V> candidateEdges = new();
    private readonly RemovedCustomers removed = new();
    private readonly LegTables<V> legs = new();
    private readonly LaneOrders<V> orders;
    private readonly RouteCosts<V> routeCosts;
    private readonly FleetTries<V> tries;
    private readonly TryBuilder<V> builder;

    /// <summary>The last fleet, so that its types are not looked through for every repair.</summary>
    private (FleetData? Fleet, bool Suits) known;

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
        FleetData fleet = removal.Solution.Data.Fleet!;
        if (known.Fleet != fleet)
            known = (fleet, Suits(fleet));
        if (!known.Suits || removal.Customers.Length is 0 or > RemovedCustomers.Most)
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
        int lane = tries.Results.Best(allowance, temperature, candidates.RemovedLength(removal), smallestChange);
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

    /// <summary>All types must share their distances and durations, and pay only for distance.</summary>
    private static bool Suits(FleetData fleet)
    {
        VehicleType first = fleet.Types[0];
        return fleet is { HasPrizes: false, HasSeveralWindows: false, MixesPickups: false }
            && RouteCosts<V>.LoadsOf(fleet) <= RouteCosts<V>.MostLoads
            && fleet.Types.All(type =>
                type is { CostPerTime: 0, OwnDistances: null, LegLimits: [], MaxDistance: double.PositiveInfinity }
                && type.Durations == first.Durations
                && (type.Durations is not null || type.TimePerDistance == first.TimePerDistance)
            );
    }
}
