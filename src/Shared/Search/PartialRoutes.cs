using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>
/// The routes of a start while they are being joined end to end. Each customer begins on a route of its own. Only a
/// route's two ends hold its totals, so a join takes constant time.
/// </summary>
internal sealed class PartialRoutes
{
    private const int NoCustomer = 0;

    private readonly Geometry geometry;
    private readonly long[] demands;

    // On a symmetric instance a customer's two links are in no order, so a route need not be turned round.
    private readonly int[] before;
    private readonly int[] after;
    private readonly Totals[] totals;

    public PartialRoutes(Geometry geometry, long[] demands)
    {
        this.geometry = geometry;
        this.demands = demands;
        before = new int[geometry.NodeCount];
        after = new int[geometry.NodeCount];
        totals = new Totals[geometry.NodeCount];
        for (int customer = 1; customer < totals.Length; customer++)
        {
            double roundTrip = (double)geometry.Distance(0, customer) + geometry.Distance(customer, 0);
            totals[customer] = new Totals(customer, demands[customer], roundTrip + geometry.ServiceTime);
        }
    }

    public bool IsEnd(int customer) => before[customer] == NoCustomer || after[customer] == NoCustomer;

    public int OtherEnd(int end) => totals[end].OtherEnd;

    public long LoadAt(int end) => totals[end].Load;

    /// <summary>What driving from one customer to the other saves over going back to the depot in between.</summary>
    public float Saving(int from, int to) => geometry.Distance(from, 0) + geometry.Distance(0, to) - geometry.Distance(from, to);

    /// <summary>Whether these are ends of two routes that one vehicle can carry.</summary>
    public bool FitTogether(int one, int other) =>
        one != other && OtherEnd(one) != other && LoadAt(one) + LoadAt(other) <= geometry.Capacity;

    /// <summary>Joins the route that ends at one customer to the route that starts at the other, if the limits allow.</summary>
    public bool TryJoin(int from, int to)
    {
        bool areEnds = geometry.IsSymmetric ? IsEnd(from) && IsEnd(to) : after[from] == NoCustomer && before[to] == NoCustomer;
        if (!areEnds || !FitTogether(from, to)) return false;
        double duration = totals[from].Duration + totals[to].Duration - Saving(from, to);
        if (duration > geometry.MaxLength) return false;

        (after[from] == NoCustomer ? after : before)[from] = to;
        (before[to] == NoCustomer ? before : after)[to] = from;
        int first = OtherEnd(from);
        int last = OtherEnd(to);
        long load = LoadAt(from) + LoadAt(to);
        totals[first] = new Totals(last, load, duration);
        totals[last] = new Totals(first, load, duration);
        return true;
    }

    /// <summary>The customer that each route starts with.</summary>
    public IEnumerable<int> Firsts() => Enumerable.Range(1, totals.Length - 1)
        .Where(customer => geometry.IsSymmetric ? IsEnd(customer) && customer <= OtherEnd(customer) : before[customer] == NoCustomer);

    public IEnumerable<Tour> ToTours() => Firsts().Select(TourFrom);

    private Tour TourFrom(int first)
    {
        List<int> customers = [];
        int previous = NoCustomer;
        int current = first;
        while (current != NoCustomer)
        {
            customers.Add(current);
            int next = before[current] == previous ? after[current] : before[current];
            previous = current;
            current = next;
        }
        return new Tour([.. customers], geometry.Split ? [.. customers.Select(customer => demands[customer])] : null);
    }

    private readonly record struct Totals(int OtherEnd, long Load, double Duration);
}
