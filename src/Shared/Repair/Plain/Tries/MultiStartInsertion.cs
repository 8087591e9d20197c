using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Distances;
using Nlns.Distances.Vectors;
using Nlns.Repair.Tries;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Plain.Tries;

/// <summary>
/// Repairs one destroy by greedy insertion many times at once, with a try in each lane of a vector. Between full routes
/// a single try mostly rebuilds what was there or overloads a route. Among many, one often finds an exchange that fits.
/// </summary>
internal sealed class MultiStartInsertion<V>
    where V : struct, ILanes<V>
{
    /// <summary>The tries measure the globe on a flat map, which may be off by this share at most.</summary>
    private const float LargestError = 2e-3f;

    private readonly Move move;
    private readonly CandidateRoutes candidates;
    private readonly RemovedCustomers removed = new();
    private readonly CandidateEdges<V> candidateEdges;
    private readonly LaneOrders<V> orders;
    private readonly GreedyTries<V> tries;
    private readonly TryBuilder<V> builder;

    public MultiStartInsertion(CandidateRoutes candidates, Move move)
    {
        this.move = move;
        this.candidates = candidates;
        var random = new RandomLanes<V>();
        candidateEdges = new CandidateEdges<V>(removed);
        orders = new LaneOrders<V>(random);
        var chosenEdges = new ChosenEdges<V>();
        builder = new TryBuilder<V>(orders, chosenEdges, CandidateEdges<V>.Most);
        tries = new GreedyTries<V>(removed, orders, random, chosenEdges);
    }

    /// <summary>The tries know of distances and loads, and of no other constraint.</summary>
    public static bool Suits(Removal removal)
    {
        ProblemData data = removal.Solution.Data;
        return removal.Customers.Length <= RemovedCustomers.Most
            && data.Distances.LaneError <= LargestError
            && data.HasOnly(Rules.None);
    }

    /// <summary>Builds the move, unless no try both changes the routes and passes the threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRepair(Removal removal, float threshold, double temperature, Rng rng) =>
        removal.Solution.Data.Distances.Kind == DistanceKind.Matrix
            ? TryRepair<MatrixNodes<V>>(removal, threshold, temperature, rng)
            : TryRepair<PlaneNodes<V>>(removal, threshold, temperature, rng);

    [MethodImpl(Hot.Loop)]
    private bool TryRepair<TNodes>(Removal removal, float threshold, double temperature, Rng rng)
        where TNodes : INodeLanes<TNodes, V>, allows ref struct
    {
        Solution solution = removal.Solution;
        double changeByRemoval = candidates.Begin(removal, rng);
        float allowance = (float)(threshold - changeByRemoval);
        removed.Read(removal, removal.Customers);
        ReadOnlySpan<CandidateEdge> edges = candidateEdges.Find<TNodes>(removal, candidates.Routes, allowance);
        if (edges.IsEmpty)
            return false;

        orders.Draw(removed, (float)solution.MeanEdgeCost, rng);
        if (!tries.Run<TNodes>(solution, edges, allowance, rng))
            return false;
        int lane = BestTry(removal, allowance, temperature);
        if (lane == TryResults<V>.NoTry)
            return false;

        for (int number = 0; number < edges.Length; number++)
            builder.SetStart(number, edges[number].Candidate, edges[number].From);
        builder.Build(solution, removal.Customers, candidates, edges.Length, lane);
        if (solution.Evaluator.PartLoadPenalty == 0 && solution.Data.Distances.LaneError == 0)
            move.AssertChange(changeByRemoval + tries.Results.Costs[lane]);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BestTry(Removal removal, float allowance, double temperature)
    {
        Solution solution = removal.Solution;
        float removedLength = candidates.RemovedLength(removal);
        float smallestChange =
            TryResults<V>.SmallestChange * (float)solution.MeanEdgeCost
            + solution.Data.Distances.LaneError * removedLength;
        return tries.Results.Best(
            allowance,
            solution.Data.Settings.BonusPerMoved * temperature,
            removedLength,
            smallestChange
        );
    }
}
