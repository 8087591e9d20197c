using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Problem;

namespace Nlns.Routing;

/// <summary>Routes in numbered slots, for the whole instance or for one region of it. It changes through a <see cref="Draft"/>.</summary>
internal sealed class Solution
{
    private const int NoSlot = -1, Window = 1024;
    private readonly List<Route> routes = [];
    private readonly List<int> customers = [];
    private readonly int[] slotOf;
    private readonly List<int>[]? slotsOfSplit;
    private long version;

    public Solution(Geometry geometry, IEnumerable<Tour> tours)
    {
        Geometry = geometry;
        MaxRoutes = geometry.Instance.Vehicles ?? int.MaxValue;
        slotOf = new int[geometry.NodeCount];
        Array.Fill(slotOf, NoSlot);
        slotsOfSplit = geometry.Split ? [.. slotOf.Select(_ => new List<int>(2))] : null;
        Load(tours);
    }

    public Geometry Geometry { get; }
    public Prices Prices { get; set; } = Prices.Strict;
    public int MaxRoutes { get; set; }

    /// <summary>With fewer routes than this no overload could ever be worked off.</summary>
    public int MinRoutes { get; private set; }

    public int RouteCount { get; private set; }
    public double Length { get; private set; }
    public int OverloadedRoutes { get; private set; }
    public int OverlongRoutes { get; private set; }
    public bool IsFeasible => OverloadedRoutes + OverlongRoutes == 0;
    public ReadOnlySpan<int> Customers => CollectionsMarshal.AsSpan(customers);

    /// <summary>Rises whenever all routes are replaced at once.</summary>
    public long Generation { get; private set; }

    /// <summary>Where <see cref="RandomCustomer"/> has got to.</summary>
    public int WindowStart { get; set; }

    /// <summary>Told of each slot that changes.</summary>
    public Incumbent? Watcher { get; set; }

    public Route this[int slot] => routes[slot];

    /// <summary>The slots of the routes that visit a customer: none if it lies outside this region.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> SlotsOf(int customer) =>
        slotsOfSplit is not null ? CollectionsMarshal.AsSpan(slotsOfSplit[customer]) : slotOf.AsSpan(customer, slotOf[customer] == NoSlot ? 0 : 1);

    /// <summary>Without split delivery, the customer's one slot, or -1.</summary>
    public int SlotOf(int customer) => slotOf[customer];

    /// <summary>From a window that moves along the routes, so that in a large instance the next repair finds its data in the cache.</summary>
    public int RandomCustomer(Rng rng)
    {
        if (customers.Count <= Window) return customers[rng.Below(customers.Count)];
        WindowStart = (WindowStart + 1) % customers.Count;
        return customers[(WindowStart + rng.Below(Window)) % customers.Count];
    }

    public Tour[] ToTours() => [.. routes.Take(RouteCount).Select(route => route.ToTour())];

    public TourSet ToTourSet() => new(ToTours(), routes.Take(RouteCount).Sum(route => route.Length));

    public void Load(IEnumerable<Tour> tours)
    {
        Clear();
        foreach (Tour tour in tours.Where(tour => tour.Customers.Length > 0))
        {
            Route route = routes[AddSlot()];
            foreach (var (index, customer) in tour.Customers.Index()) route.Append(customer, tour.Quantities?[index] ?? Geometry.Demands[customer]);
            route.Measure();
            EnterNewcomers(RouteCount - 1);
        }
        MinRoutes = (int)((routes.Take(RouteCount).Sum(route => route.Load) + Geometry.Capacity - 1) / Geometry.Capacity);
    }

    public void CopyFrom(Solution source)
    {
        Clear();
        for (int slot = 0; slot < source.RouteCount; slot++)
        {
            routes[AddSlot()].CopyFrom(source[slot]);
            EnterNewcomers(slot);
        }
    }

    /// <summary>Adds an empty route.</summary>
    public int AddSlot()
    {
        if (RouteCount == routes.Count) routes.Add(new Route(Geometry));
        routes[RouteCount].Clear();
        return RouteCount++;
    }

    /// <summary>Puts a route in a slot and hands back the one that was there, for reuse.</summary>
    public Route Exchange(int slot, Route route)
    {
        Route old = routes[slot];
        Leave(slot);
        routes[slot] = route;
        Enter(slot);
        return old;
    }

    /// <summary>Fills the slot of an emptied route with the last route.</summary>
    public void Drop(int slot)
    {
        int last = --RouteCount;
        if (slot == last) return;
        Leave(last);
        (routes[slot], routes[last]) = (routes[last], routes[slot]);
        Enter(slot);
    }

    private void Clear()
    {
        while (RouteCount > 0) Leave(--RouteCount);
        customers.Clear();
        Generation++;
        Length = 0;
    }

    private void EnterNewcomers(int slot)
    {
        foreach (int customer in routes[slot].Customers)
            if (SlotsOf(customer).IsEmpty) customers.Add(customer);
        Enter(slot);
    }

    private void Enter(int slot)
    {
        Route route = routes[slot];
        foreach (int customer in route.Customers)
        {
            slotOf[customer] = slot;
            slotsOfSplit?[customer].Add(slot);
        }
        route.Version = ++version;
        Tally(route, +1);
        Watcher?.Touch(slot);
    }

    private void Leave(int slot)
    {
        foreach (int customer in routes[slot].Customers)
        {
            // Within one commit the customer may already have entered its next route.
            if (slotOf[customer] == slot) slotOf[customer] = NoSlot;
            slotsOfSplit?[customer].Remove(slot);
        }
        Tally(routes[slot], -1);
    }

    private void Tally(Route route, int sign)
    {
        Length += sign * route.Length;
        if (route.Overload > 0) OverloadedRoutes += sign;
        if (route.Overtime > 0) OverlongRoutes += sign;
    }
}
