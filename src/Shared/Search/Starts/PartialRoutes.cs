using Nlns.Data;
using Nlns.Distances;
using Nlns.Routing;

namespace Nlns.Search.Starts;

/// <summary>
/// The routes of a start while they are being joined end to end. Each customer begins on a route of its own. Only a
/// route's two ends hold its totals, so a join takes constant time.
/// </summary>
internal sealed class PartialRoutes
{
    private const int NoCustomer = -1;

    private readonly ProblemData data;
    private readonly DistanceData distances;
    private readonly VehicleType vehicle;
    private readonly long[] demands;

    // On a symmetric instance a customer's two links are in no order, so a route need not be turned round.
    private readonly int[] before;
    private readonly int[] after;
    private readonly Totals[] totals;

    public PartialRoutes(ProblemData data, long[] demands)
    {
        this.data = data;
        this.demands = demands;
        distances = data.Distances;
        vehicle = data.SoleVehicleType;
        before = [.. Enumerable.Repeat(NoCustomer, data.NodeCount)];
        after = [.. before];
        totals = new Totals[data.NodeCount];
        foreach (int customer in data.Customers)
        {
            double roundTrip =
                (double)distances.Between(vehicle.Start, customer) + distances.Between(customer, vehicle.End);
            totals[customer] = new Totals(customer, demands[customer], roundTrip + data.ServiceTime);
        }
    }

    public bool IsEnd(int customer) => before[customer] == NoCustomer || after[customer] == NoCustomer;

    public int OtherEnd(int end) => totals[end].OtherEnd;

    public long LoadAt(int end) => totals[end].Load;

    /// <summary>What driving from one customer to the other saves over going back to the depot in between.</summary>
    public float Saving(int from, int to) =>
        distances.Between(from, vehicle.End) + distances.Between(vehicle.Start, to) - distances.Between(from, to);

    /// <summary>Whether these are ends of two routes that one vehicle can carry.</summary>
    public bool FitTogether(int one, int other) =>
        one != other && OtherEnd(one) != other && LoadAt(one) + LoadAt(other) <= vehicle.Capacity;

    /// <summary>
    /// Joins the route that ends at one customer to the route that starts at the other, if the limits allow.
    /// </summary>
    public bool TryJoin(int from, int to)
    {
        bool areEnds = distances.IsSymmetric
            ? IsEnd(from) && IsEnd(to)
            : after[from] == NoCustomer && before[to] == NoCustomer;
        if (!areEnds || !FitTogether(from, to))
            return false;
        double duration = totals[from].Duration + totals[to].Duration - Saving(from, to);
        if (duration > vehicle.MaxDuration)
            return false;

        int[] freeAtFrom = after[from] == NoCustomer ? after : before;
        int[] freeAtTo = before[to] == NoCustomer ? before : after;
        freeAtFrom[from] = to;
        freeAtTo[to] = from;
        int first = OtherEnd(from);
        int last = OtherEnd(to);
        long load = LoadAt(from) + LoadAt(to);
        totals[first] = new Totals(last, load, duration);
        totals[last] = new Totals(first, load, duration);
        return true;
    }

    /// <summary>The customer that each route starts with.</summary>
    public IEnumerable<int> Firsts() =>
        data.Customers.Where(customer =>
            distances.IsSymmetric ? IsEnd(customer) && customer <= OtherEnd(customer) : before[customer] == NoCustomer
        );

    public IEnumerable<RouteSnapshot> ToRoutes() => Firsts().Select(RouteFrom);

    private RouteSnapshot RouteFrom(int first)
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
        return new RouteSnapshot(
            vehicle,
            [.. customers],
            data.Split ? [.. customers.Select(customer => demands[customer])] : null
        );
    }

    private readonly record struct Totals(int OtherEnd, long Load, double Duration);
}
