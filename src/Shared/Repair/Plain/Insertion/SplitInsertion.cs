using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Data;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Plain.Insertion;

/// <summary>
/// Greedy insertion under split delivery. The routes with the lowest detour for each unit of room are filled first,
/// as many of them as makes the total cheapest, and one more route, or new ones, take the rest.
/// </summary>
internal sealed class SplitInsertion<V>(Insertion<V> insertion, CandidateRoutes candidates, Move move)
    where V : struct, ILanes<V>
{
    private const int NewRoutes = -1;

    private readonly List<Offer> offers = [];

    /// <summary>Returns the penalised cost, or infinity if the demand finds no room.</summary>
    public float Insert(Solution solution, int customer, long demand, Rng rng)
    {
        Span<Offer> ranked = RankOffers(solution, customer, demand, rng);
        Division division = CheapestDivision(solution, ranked, customer, demand);
        if (float.IsInfinity(division.Cost))
            return division.Cost;

        long rest = demand;
        foreach (Offer offer in ranked[..division.Filled])
        {
            candidates.Edit(offer.Candidate).InsertAfter(offer.Position, customer, offer.Room);
            rest -= offer.Room;
        }
        if (division.RestTakenBy == NewRoutes)
        {
            OpenRoutes(solution.Data.SoleVehicleType, customer, rest);
        }
        else
        {
            Offer last = ranked[division.RestTakenBy];
            candidates.Edit(last.Candidate).InsertAfter(last.Position, customer, rest);
        }
        return division.Cost;
    }

    // A customer without demand still needs a visit.
    private static long TripsFor(long demand, VehicleType vehicle) =>
        Math.Max(1, (demand + vehicle.Capacity - 1) / vehicle.Capacity);

    private void OpenRoutes(VehicleType vehicle, int customer, long demand)
    {
        for (long trip = 0; trip < TripsFor(demand, vehicle); trip++)
        {
            long quantity = Math.Min(demand - trip * vehicle.Capacity, vehicle.Capacity);
            candidates.Open(vehicle).InsertAfter(0, customer, quantity);
        }
    }

    /// <summary>Routes with room for the whole demand come last, since they are never filled up.</summary>
    [MethodImpl(Hot.Loop)]
    private Span<Offer> RankOffers(Solution solution, int customer, long demand, Rng rng)
    {
        offers.Clear();
        for (int candidate = 0; candidate < candidates.Routes.Length; candidate++)
        {
            Route route = candidates.Routes[candidate];
            long room = route.Vehicle.Capacity - route.Load;
            if (room < Math.Min(demand, 1))
                continue;
            InsertionPoint point = insertion.Cheapest(
                solution,
                [route],
                likely: 1,
                customer,
                quantity: 0,
                float.MaxValue,
                rng
            );
            if (!point.Exists)
                continue;
            float detourPerUnit = room >= demand ? float.MaxValue : point.Cost / room;
            offers.Add(new Offer(candidate, point.Position, point.Cost, room, detourPerUnit));
        }
        Span<Offer> ranked = CollectionsMarshal.AsSpan(offers);
        ranked.Sort();
        return ranked;
    }

    [MethodImpl(Hot.Loop)]
    private Division CheapestDivision(Solution solution, ReadOnlySpan<Offer> ranked, int customer, long demand)
    {
        VehicleType vehicle = solution.Data.SoleVehicleType;
        float roundTrip = solution.Data.RoundTrip(vehicle, customer);
        int spareVehicles = solution.MaxRoutes - move.RouteCount;
        var best = new Division(float.PositiveInfinity, 0, NewRoutes);
        float spent = 0;
        long rest = demand;
        for (int filled = 0; filled <= ranked.Length; filled++)
        {
            for (int taker = filled; taker < ranked.Length; taker++)
            {
                float cost = spent + ranked[taker].Detour;
                if (ranked[taker].Room >= rest && cost < best.Cost)
                    best = new Division(cost, filled, taker);
            }
            long trips = TripsFor(rest, vehicle);
            float withNewRoutes = spent + trips * roundTrip;
            if (trips <= spareVehicles && withNewRoutes < best.Cost)
                best = new Division(withNewRoutes, filled, NewRoutes);

            if (filled == ranked.Length || ranked[filled].Room >= rest)
                break;
            spent += ranked[filled].Detour;
            rest -= ranked[filled].Room;
        }
        return best;
    }

    /// <summary>The cheapest position in a route that has room.</summary>
    private readonly record struct Offer(int Candidate, int Position, float Detour, long Room, float DetourPerUnit)
        : IComparable<Offer>
    {
        public int CompareTo(Offer other) => DetourPerUnit.CompareTo(other.DetourPerUnit);
    }

    /// <summary>How many of the ranked offers are filled up, and which one takes the rest.</summary>
    private readonly record struct Division(float Cost, int Filled, int RestTakenBy);
}
