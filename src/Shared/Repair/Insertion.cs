using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Problem;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair;

/// <summary>After which position of which route to insert, and at what priced cost. The host is -1 if there is no such place.</summary>
internal readonly record struct Place(int Host, int Position, float Cost);

/// <summary>
/// Finds a customer's cheapest place, overlooking a place now and then (a blink). Each lane keeps its own best to the
/// end, and blinks come from a table, because a mispredicted branch costs more than a vector of places.
/// </summary>
internal sealed class Insertion<V> where V : struct, ILanes<V>
{
    private const int BlinkOdds = 100, BlinkPeriod = 4096;
    private readonly float[] blinks = DrawBlinks(new Rng(0));

    /// <summary>Among places that cost less than the limit. Those in the first <paramref name="likely"/> routes tighten it for the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Place Cheapest(Solution solution, ReadOnlySpan<Route> routes, int likely, int customer, long quantity, float limit, Rng rng) => solution.Geometry.Distances.Kind switch
    {
        DistanceKind.Plane => Cheapest<PlaneLanes<V>>(solution, routes, likely, customer, quantity, limit, rng.Below(BlinkPeriod)),
        DistanceKind.Sphere => Cheapest<SphereLanes<V>>(solution, routes, likely, customer, quantity, limit, rng.Below(BlinkPeriod)),
        DistanceKind.Matrix => Cheapest<MatrixLanes<V>>(solution, routes, likely, customer, quantity, limit, rng.Below(BlinkPeriod)),
        _ => Cheapest<FormulaLanes<V>>(solution, routes, likely, customer, quantity, limit, rng.Below(BlinkPeriod)),
    };

    [MethodImpl(Hot.Loop)]
    private Place Cheapest<TDistances>(Solution solution, ReadOnlySpan<Route> routes, int likely, int customer, long quantity, float limit, int blink)
        where TDistances : IDistanceLanes<TDistances, V>, allows ref struct
    {
        var (geometry, prices) = (solution.Geometry, solution.Prices);
        TDistances around = TDistances.Around(geometry.Distances, customer);
        V best = limit, bestHosts = -1, bestPositions = 0;
        bool limitsLength = double.IsFinite(geometry.MaxLength);
        for (int host = 0; host < routes.Length; host++)
        {
            Route route = routes[host];
            if (host == likely) limit = best.Least();
            float surcharge = prices.LoadOn(route) * float.MinNative(quantity, float.MaxNative(0, route.Load + quantity - geometry.Capacity));
            if (surcharge >= limit || route.Count == 0) continue;
            V positions = V.Indices, count = route.Count;
            ref float xs = ref route.X, ys = ref route.Y, edges = ref route.Edges;
            for (int first = 0, last = route.Count; first <= last; first += V.Count, positions += V.Count)
            {
                V costs = around.Inward(ref xs, ref ys, first) + around.Outward(ref xs, ref ys, first + 1);
                costs -= V.Load(ref edges, first);
                if (limitsLength) costs += prices.Length * (V.Max(costs + (float)route.OvertimeWith(0), 0) - (float)route.Overtime);
                costs = V.IfLess(count, positions, float.PositiveInfinity, costs + (V.Load(ref blinks.First(), blink) + surcharge));
                blink = (blink + V.Count) & (BlinkPeriod - 1);
                bestHosts = V.IfLess(costs, best, host, bestHosts);
                bestPositions = V.IfLess(costs, best, positions, bestPositions);
                best = V.Min(costs, best);
            }
        }
        float least = best.Least();
        int lane = BitOperations.TrailingZeroCount(~V.LessBits(least, best));
        return new((int)bestHosts[lane], (int)bestPositions[lane], least);
    }

    private static float[] DrawBlinks(Rng rng) => [.. Enumerable.Range(0, BlinkPeriod + V.Count).Select(_ => rng.Below(BlinkOdds) == 0 ? float.PositiveInfinity : 0)];
}
