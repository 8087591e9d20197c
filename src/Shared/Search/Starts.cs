using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>First solutions.</summary>
internal static class Starts
{
    private const int SavingsNeighbours = 40;

    /// <summary>The paper's start: drive to the nearest open customer, and home when that one does not fit.</summary>
    public static Tour[] Greedy(Geometry geometry)
    {
        var (tours, demands) = FullTrips(geometry);
        var open = new HashSet<int>(Enumerable.Range(1, geometry.NodeCount - 1));
        var route = new Route(geometry);
        route.Clear();
        while (open.Count > 0)
        {
            int last = route.Nodes[^2], next = last == 0 ? 0 : Array.Find(geometry.Neighbours(last), open.Contains);
            if (next == 0) next = open.MinBy(customer => geometry.Distance(last, customer));
            float detour = geometry.Distance(last, next) + geometry.Distance(next, 0) - geometry.Distance(last, 0);
            if (route.Count > 0 && (route.Load + demands[next] > geometry.Capacity || route.OvertimeWith(detour) > 0))
            {
                tours.Add(route.ToTour());
                route.Clear();
                continue;
            }
            route.InsertAfter(route.Count, next, demands[next]);
            open.Remove(next);
        }
        return [.. tours, route.ToTour()];
    }

    /// <summary>Clarke and Wright's savings, among near neighbours only, so that it takes a second on 30,000 customers.</summary>
    public static Tour[] Savings(Geometry geometry, Func<bool> isInterrupted)
    {
        var (tours, demands) = FullTrips(geometry);
        Chain[] chainOf = [.. demands.Select((demand, node) => new Chain([node], demand, geometry.Distance(0, node) + geometry.Distance(node, 0)))];
        foreach (var (from, to) in PairsBySaving(geometry, isInterrupted))
        {
            Chain head = chainOf[from], tail = chainOf[to];
            if (head == tail || head.Load + tail.Load > geometry.Capacity) continue;
            bool turnsHead = head.Customers[^1] != from, turnsTail = tail.Customers[0] != to;
            if ((turnsHead && head.Customers[0] != from) || (turnsTail && tail.Customers[^1] != to) || ((turnsHead || turnsTail) && !geometry.IsSymmetric)) continue;
            double length = head.Length + tail.Length - Saving(geometry, from, to);
            if (length + geometry.ServiceTime * (head.Customers.Count + tail.Customers.Count) > geometry.MaxLength) continue;

            if (turnsHead) head.Customers.Reverse();
            if (turnsTail) tail.Customers.Reverse();
            head.Customers.AddRange(tail.Customers);
            (head.Load, head.Length) = (head.Load + tail.Load, length);
            foreach (int customer in tail.Customers) chainOf[customer] = head;
        }
        return [.. tours, .. chainOf.Skip(1).Distinct().Select(chain => new Tour([.. chain.Customers], geometry.Split ? [.. chain.Customers.Select(customer => demands[customer])] : null))];
    }

    private sealed class Chain(List<int> customers, long load, double length)
    {
        public List<int> Customers => customers;
        public long Load { get; set; } = load;
        public double Length { get; set; } = length;
    }

    private static float Saving(Geometry geometry, int from, int to) => geometry.Distance(from, 0) + geometry.Distance(0, to) - geometry.Distance(from, to);

    private static (int From, int To)[] PairsBySaving(Geometry geometry, Func<bool> isInterrupted)
    {
        List<(int From, int To)> found = [];
        for (int from = 1; from < geometry.NodeCount && (from % 1024 != 0 || !isInterrupted()); from++)
            foreach (int to in geometry.Neighbours(from).Skip(1).Take(SavingsNeighbours))
                if (!geometry.IsSymmetric || from < to || !geometry.Neighbours(to).AsSpan(0, Math.Min(SavingsNeighbours + 1, geometry.NodeCount - 1)).Contains(from)) found.Add((from, to));
        (int From, int To)[] pairs = [.. found];
        Array.Sort([.. pairs.Select(pair => -Saving(geometry, pair.From, pair.To))], pairs);
        return pairs;
    }

    /// <summary>Full loads out and back, until every remaining demand fits in one vehicle.</summary>
    private static (List<Tour> Tours, long[] Demands) FullTrips(Geometry geometry)
    {
        List<Tour> tours = [];
        long[] demands = [.. geometry.Demands];
        for (int customer = 1; customer < demands.Length; customer++)
            for (; demands[customer] > geometry.Capacity; demands[customer] -= geometry.Capacity) tours.Add(new([customer], [geometry.Capacity]));
        return (tours, demands);
    }
}
