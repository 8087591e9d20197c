using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Distances;
using Nlns.Distances.Vectors;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Plain.Insertion;

/// <summary>
/// Finds a customer's cheapest position, overlooking one now and then (a blink). Each lane keeps its own best to the
/// end, because a mispredicted branch costs more than a vector of positions.
/// </summary>
internal sealed class Insertion<V>
    where V : struct, ILanes<V>
{
    private readonly float[] blinks = Blinks.Draw();

    /// <summary>
    /// The cheapest position that costs less than the limit. The first <paramref name="likely"/> routes tighten the
    /// limit for the rest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public InsertionPoint Cheapest(
        Solution solution,
        ReadOnlySpan<Route> routes,
        int likely,
        int customer,
        long quantity,
        float limit,
        Rng rng
    )
    {
        int blink = rng.Below(Blinks.Offsets);
        return solution.Data.Distances.Kind switch
        {
            DistanceKind.Plane => Scan<PlaneLanes<V>>(solution, routes, likely, customer, quantity, limit, blink),
            DistanceKind.Sphere => Scan<SphereLanes<V>>(solution, routes, likely, customer, quantity, limit, blink),
            DistanceKind.Matrix => Scan<MatrixLanes<V>>(solution, routes, likely, customer, quantity, limit, blink),
            _ => Scan<FormulaLanes<V>>(solution, routes, likely, customer, quantity, limit, blink),
        };
    }

    // The loop makes no call, since even one that is never made would push its vectors out of the registers.
    [MethodImpl(Hot.Loop)]
    private InsertionPoint Scan<TDistances>(
        Solution solution,
        ReadOnlySpan<Route> routes,
        int likely,
        int customer,
        long quantity,
        float limit,
        int blink
    )
        where TDistances : IDistanceLanes<TDistances, V>, allows ref struct
    {
        CostEvaluator evaluator = solution.Evaluator;
        TDistances around = TDistances.Around(solution.Data.Distances, customer);
        V bestCosts = limit;
        V bestCandidates = InsertionPoint.NoCandidate;
        V bestPositions = 0;
        for (int candidate = 0; candidate < routes.Length; candidate++)
        {
            Route route = routes[candidate];
            if (candidate == likely)
                limit = bestCosts.Least();
            float loadPenalty = evaluator.PenaltyForAdding(route, quantity);
            if (loadPenalty >= limit || route.Count == 0)
                continue;

            bool limitsDuration = route.Vehicle.MaxDuration < double.PositiveInfinity;
            int last = route.Count;
            V lastPosition = last;
            V positions = V.Indices;
            ref float keys = ref route.Keys;
            ref float ys = ref route.Ys;
            ref float edges = ref route.Edges;
            for (int first = 0; first <= last; first += V.Count)
            {
                V costs = around.Inward(ref keys, ref ys, first) + around.Outward(ref keys, ref ys, first + 1);
                costs -= V.Load(ref edges, first);
                if (limitsDuration)
                    costs += evaluator.PenaltyForDetours(route, costs);
                costs += V.Load(ref blinks.First(), blink) + loadPenalty;
                costs = V.IfLess(lastPosition, positions, float.PositiveInfinity, costs);

                bestCandidates = V.IfLess(costs, bestCosts, candidate, bestCandidates);
                bestPositions = V.IfLess(costs, bestCosts, positions, bestPositions);
                bestCosts = V.Min(costs, bestCosts);
                positions += V.Count;
                blink = (blink + V.Count) & (Blinks.Offsets - 1);
            }
        }
        float least = bestCosts.Least();
        int lane = BitOperations.TrailingZeroCount(~V.LessBits(least, bestCosts));
        return new InsertionPoint((int)bestCandidates[lane], (int)bestPositions[lane], least);
    }
}
