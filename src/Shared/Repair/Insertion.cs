using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Problem;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair;

/// <summary>Finds a customer's cheapest place in a route, overlooking a place now and then (a blink).</summary>
internal static class Insertion<V> where V : struct, ILanes<V>
{
    private const int BlinkOdds = 100;

    /// <summary>The position to insert after, if one has a detour below <paramref name="cheapest"/>, which is then lowered to it. Else -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Find(Geometry geometry, Route route, int customer, ref float cheapest, Rng rng)
    {
        if (!geometry.IsEuclidean) return FindInMatrix(geometry, route, customer, ref cheapest, rng);
        V x = geometry.X[customer], y = geometry.Y[customer], rounder = geometry.Rounder;
        int found = -1;
        for (int first = 0; first <= route.Count; first += V.Count)
        {
            V detours = Reach(route, first, x, y, rounder) + Reach(route, first + 1, x, y, rounder) - V.Load(ref route.Edges, first);
            detours = V.IfLess(V.Indices, route.Count + 1 - first, detours, float.PositiveInfinity);
            while (V.LessBits(detours, cheapest) != 0)
            {
                float least = detours.Least();
                int lane = BitOperations.TrailingZeroCount(~V.LessBits(least, detours));
                if (rng.Below(BlinkOdds) != 0)
                {
                    (cheapest, found) = (least, first + lane);
                    break;
                }
                detours = V.IfEqual(V.Indices, lane, float.PositiveInfinity, detours);
            }
        }
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Reach(Route route, int first, V x, V y, V rounder)
    {
        V dx = V.Load(ref route.X, first) - x, dy = V.Load(ref route.Y, first) - y;
        return V.Sqrt(V.MultiplyAdd(dx, dx, dy * dy)) + rounder - rounder;
    }

    [MethodImpl(Hot.Loop)]
    private static int FindInMatrix(Geometry geometry, Route route, int customer, ref float cheapest, Rng rng)
    {
        ReadOnlySpan<int> nodes = route.Nodes;
        int found = -1;
        for (int position = 0; position <= route.Count; position++)
        {
            float detour = geometry.Distance(nodes[position], customer) + geometry.Distance(customer, nodes[position + 1]) - route.EdgeAfter(position);
            if (detour < cheapest && rng.Below(BlinkOdds) != 0) (cheapest, found) = (detour, position);
        }
        return found;
    }
}
