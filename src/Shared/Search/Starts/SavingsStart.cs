using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Data;
using Nlns.Distances;
using Nlns.Routing;

namespace Nlns.Search.Starts;

/// <summary>
/// The savings of Clarke and Wright (1964), among near neighbours only. It goes on in rounds among the ends of the
/// routes so far, whose neighbours lie ever farther off, so it joins clusters of any size without listing all pairs.
/// </summary>
internal sealed class SavingsStart
{
    /// <summary>
    /// How many nearest ends each end is paired with. More come closer to all pairs, and take longer.
    /// </summary>
    private const int FewestPartners = 24;

    private const int MostPartners = 200;

    /// <summary>The clock is read after this many ends, so a small instance always gets its savings.</summary>
    private const int EndsPerClockCheck = 2048;

    private readonly ProblemData data;
    private readonly long capacity;
    private readonly PartialRoutes routes;
    private readonly Func<bool> isOutOfTime;

    private SavingsStart(ProblemData data, long[] demands, Func<bool> isOutOfTime)
    {
        this.data = data;
        this.isOutOfTime = isOutOfTime;
        capacity = data.SoleVehicleType.Capacity;
        routes = new PartialRoutes(data, demands);
    }

    public static RouteSnapshot[] Build(ProblemData data) => Build(data, () => false).Routes;

    /// <summary>If time runs out, the routes so far are joined along a space-filling curve instead.</summary>
    public static (RouteSnapshot[] Routes, bool RanOutOfTime) Build(ProblemData data, Func<bool> isOutOfTime)
    {
        var (fullTrips, demands) = FullTruckloads.UntilTheRestFits(data);
        var start = new SavingsStart(data, demands, isOutOfTime);
        foreach (int firstOrder in data.Addresses.FirstOrders)
            start.PackOrders(data.Addresses.OrdersWith(firstOrder));
        bool finished = start.JoinBySavings();
        if (!finished)
            start.JoinAlongCurve();
        return ([.. fullTrips, .. start.routes.ToRoutes()], !finished);
    }

    /// <summary>
    /// No join saves more than one within an address. Each vehicle takes the largest orders that still fit.
    /// </summary>
    private void PackOrders(ReadOnlySpan<int> orders)
    {
        if (orders.Length == 1)
            return;
        SortedSet<(long Demand, int Customer)> waiting =
        [
            .. orders.ToArray().Select(order => (routes.LoadAt(order), order)),
        ];
        while (waiting.Count > 0)
        {
            int last = waiting.Max.Customer;
            waiting.Remove(waiting.Max);
            while (waiting.Count > 0 && routes.LoadAt(last) + waiting.Min.Demand <= capacity)
            {
                long room = capacity - routes.LoadAt(last);
                var next = waiting.GetViewBetween(waiting.Min, (room, int.MaxValue)).Max;
                if (!routes.TryJoin(last, next.Customer))
                    break;
                waiting.Remove(next);
                last = next.Customer;
            }
        }
    }

    /// <summary>Returns false if time ran out.</summary>
    private bool JoinBySavings()
    {
        int joined;
        do
        {
            int[] ends = EndsWithRoom();
            if (PairsBySaving(ends) is not { } pairs)
                return false;
            joined = 0;
            foreach (var (from, to) in pairs)
            {
                if (routes.TryJoin(from, to))
                    joined++;
            }
        } while (joined > 0);
        return true;
    }

    private int[] EndsWithRoom()
    {
        int[] ends = [.. data.Customers.Where(routes.IsEnd)];
        long lightest = ends.Min(routes.LoadAt);
        return Array.FindAll(ends, end => routes.LoadAt(end) + lightest <= capacity);
    }

    /// <summary>The joins that save something, the largest saving first. Null if time ran out.</summary>
    [MethodImpl(Hot.Loop)]
    private List<(int From, int To)>? PairsBySaving(int[] ends)
    {
        if (ends.Length > EndsPerClockCheck && isOutOfTime())
            return null;
        List<(int From, int To)> pairs = [];
        List<float> losses = [];
        var search = new NearestSearch(data.Distances, ends);

        // As the ends get fewer each can afford more partners, which it needs, as fewer of them fit.
        int affordable = FewestPartners * data.NodeCount / (4 * ends.Length + 1);
        var partners = new int[Math.Clamp(affordable, FewestPartners, MostPartners)];
        for (int index = 0; index < ends.Length; index++)
        {
            if ((index + 1) % EndsPerClockCheck == 0 && isOutOfTime())
                return null;
            int end = ends[index];
            foreach (int partner in search.Find(end, partners))
            {
                if (!routes.FitTogether(end, partner))
                    continue;
                AddIfItSaves(end, partner);
                if (!data.Distances.IsSymmetric)
                    AddIfItSaves(partner, end);
            }
        }
        CollectionsMarshal.AsSpan(losses).Sort(CollectionsMarshal.AsSpan(pairs));
        return pairs;

        void AddIfItSaves(int from, int to)
        {
            float saving = routes.Saving(from, to);
            if (saving < 0)
                return;
            pairs.Add((from, to));
            losses.Add(-saving);
        }
    }

    private void JoinAlongCurve()
    {
        int[] firsts = [.. routes.Firsts()];
        Array.Sort(Array.ConvertAll(firsts, data.Distances.PositionOnCurve), firsts);
        int last = routes.OtherEnd(firsts[0]);
        foreach (int first in firsts.AsSpan(1))
        {
            int nextLast = routes.OtherEnd(first);
            if (data.Distances.Between(last, first) <= data.Distances.LongestOpenRoad)
                routes.TryJoin(last, first);
            last = nextLast;
        }
    }
}
