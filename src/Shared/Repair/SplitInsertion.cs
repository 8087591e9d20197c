using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Problem;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair;

/// <summary>
/// Greedy insertion under split delivery. The routes with the lowest detour for each unit of room are filled first,
/// as many of them as makes the total cheapest, and one more route, or new ones, take the rest.
/// </summary>
internal sealed class SplitInsertion<V>(Insertion<V> insertion, Hosts hosts, Draft draft) where V : struct, ILanes<V>
{
    private const int NewRoutes = -1;
    private readonly List<Offer> offers = [];

    private readonly record struct Offer(int Host, int Position, float Detour, long Room, float Rate) : IComparable<Offer>
    {
        public int CompareTo(Offer other) => Rate.CompareTo(other.Rate);
    }

    /// <summary>Returns the priced cost, or infinity if the demand finds no room.</summary>
    public float Insert(Solution solution, int customer, long demand, Rng rng)
    {
        Span<Offer> ranked = Rank(solution, customer, demand, rng);
        var (cost, filled, finisher) = Cheapest(solution, ranked, customer, demand);
        if (float.IsInfinity(cost)) return cost;

        foreach (Offer offer in ranked[..filled])
        {
            hosts.Edit(offer.Host).InsertAfter(offer.Position, customer, offer.Room);
            demand -= offer.Room;
        }
        if (finisher != NewRoutes)
        {
            hosts.Edit(ranked[finisher].Host).InsertAfter(ranked[finisher].Position, customer, demand);
            return cost;
        }
        do hosts.Open().InsertAfter(0, customer, Math.Min(demand, solution.Geometry.Capacity));
        while ((demand -= solution.Geometry.Capacity) > 0);
        return cost;
    }

    [MethodImpl(Hot.Loop)]
    private Span<Offer> Rank(Solution solution, int customer, long demand, Rng rng)
    {
        offers.Clear();
        for (int host = 0; host < hosts.Routes.Length; host++)
        {
            Route route = hosts.Routes[host];
            long room = solution.Geometry.Capacity - route.Load;
            if (room < Math.Min(demand, 1)) continue;
            var (found, position, detour) = insertion.Cheapest(solution, [route], likely: 1, customer, quantity: 0, float.MaxValue, rng);
            if (found >= 0) offers.Add(new(host, position, detour, room, room >= demand ? float.MaxValue : detour / room));
        }
        Span<Offer> ranked = CollectionsMarshal.AsSpan(offers);
        ranked.Sort();
        return ranked;
    }

    [MethodImpl(Hot.Loop)]
    private (float Cost, int Filled, int Finisher) Cheapest(Solution solution, ReadOnlySpan<Offer> ranked, int customer, long demand)
    {
        Geometry geometry = solution.Geometry;
        float roundTrip = geometry.Distance(0, customer) + geometry.Distance(customer, 0), spent = 0;
        int spareVehicles = solution.MaxRoutes - draft.RouteCount;
        (float Cost, int, int) best = (float.PositiveInfinity, 0, NewRoutes);
        for (int filled = 0; ; filled++)
        {
            for (int finisher = filled; finisher < ranked.Length; finisher++)
                if (ranked[finisher].Room >= demand && spent + ranked[finisher].Detour < best.Cost) best = (spent + ranked[finisher].Detour, filled, finisher);
            long trips = Math.Max(1, (demand + geometry.Capacity - 1) / geometry.Capacity);
            if (trips <= spareVehicles && spent + trips * roundTrip < best.Cost) best = (spent + trips * roundTrip, filled, NewRoutes);

            if (filled == ranked.Length || ranked[filled].Room >= demand) return best;
            spent += ranked[filled].Detour;
            demand -= ranked[filled].Room;
        }
    }
}
