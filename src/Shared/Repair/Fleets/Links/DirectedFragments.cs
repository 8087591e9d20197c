using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Routing;
using Nlns.Routing.Summaries;

namespace Nlns.Repair.Fleets.Links;

/// <summary>What a destroy leaves of a fleet's cut routes, and the links made among it so far.</summary>
internal sealed class DirectedFragments
{
    /// <summary>The number of the fragment that stands for a route's end.</summary>
    public const int Home = 0;

    private readonly List<Fragment> fragments = [];
    private readonly List<int> heads = [];
    private readonly List<long> versions = [];

    /// <summary>For each fragment, the deliveries and then the pickups of each dimension, in mean demands.</summary>
    private readonly List<float> amounts = [];

    private int amountsEach;

    public Solution Solution { get; private set; } = null!;
    public int Count => fragments.Count;

    /// <summary>The numbers of the heads, one for each cut route.</summary>
    public Span<int> Heads => CollectionsMarshal.AsSpan(heads);

    /// <summary>The mean length of the cut edges between customers, or zero if they have none.</summary>
    public float MeanCutEdge { get; private set; }

    public ref Fragment this[int number] => ref CollectionsMarshal.AsSpan(fragments)[number];

    public ReadOnlySpan<float> AmountsOf(int number) =>
        CollectionsMarshal.AsSpan(amounts).Slice(number * amountsEach, amountsEach);

    public Route RouteOf(int number) => Solution[this[number].Route];

    public ReadOnlySpan<int> CustomersOf(int number) =>
        RouteOf(number).Nodes[Math.Max(1, this[number].First)..(this[number].Last + 1)];

    [MethodImpl(Hot.Loop)]
    public void Begin(Removal removal)
    {
        Solution = removal.Solution;
        amountsEach = 2 * Solution.Data.Fleet!.Dimensions.Length;
        fragments.Clear();
        heads.Clear();
        versions.Clear();
        fragments.Add(new Fragment { Kind = FragmentKind.Home });
        CollectionsMarshal.SetCount(amounts, amountsEach);
        CollectionsMarshal.AsSpan(amounts).Clear();

        float cutLength = 0;
        int cutCount = 0;
        foreach (int index in removal.CutRoutes)
        {
            Route route = Solution[index];
            ReadOnlySpan<int> nodes = route.Nodes;
            heads.Add(Count);
            versions.Add(route.Version);
            int first = 0;
            for (int last = 0; last <= route.Count; last++)
            {
                bool isCutAfter = removal.Contains(nodes[last]) || removal.Contains(nodes[last + 1]);
                if (!isCutAfter && last < route.Count)
                    continue;
                FragmentKind kind = isCutAfter ? FragmentKind.Middle : FragmentKind.Tail;
                Add(first == 0 ? FragmentKind.Head : kind, index, first, last);
                first = last + 1;
                if (last == 0 || last == route.Count)
                    continue;
                cutLength += route.EdgeAfter(last);
                cutCount++;
            }
        }
        MeanCutEdge = cutLength / Math.Max(1, cutCount);
    }

    /// <summary>
    /// Returns the part of a route's duration that its fragments do not show, such as its breaks. The links take it to
    /// stay as it is.
    /// </summary>
    public double UnseenTimeOf(Route route)
    {
        if (route.Vehicle.CostPerTime == 0 || !Solution.Data.Fleet!.HasTimes)
            return 0;
        TimeSegment whole = TimesOfHead(route, route.Count)
            .Then(route.DurationAfter(route.Count), TimeSegment.Of(route.Vehicle.Hours));
        return route.Summary!.Totals.Duration - whole.Duration;
    }

    /// <summary>
    /// Writes the linked routes into a move. Fails if another repair has changed a cut route meanwhile.
    /// </summary>
    public bool TryAssemble(Move move)
    {
        int cut = 0;
        for (int number = 0; number < Count; number++)
        {
            if (this[number].Kind != FragmentKind.Head)
                continue;
            if (this[number].Route >= Solution.RouteCount || RouteOf(number).Version != versions[cut])
                return false;
            cut++;
        }

        move.Begin(Solution);
        foreach (int head in heads)
        {
            Route route = move.Rebuild(this[head].Route);
            for (int number = head; number != Home; number = this[number].Next)
            {
                foreach (int customer in CustomersOf(number))
                    route.Append(customer, Solution.Data.Demands[customer]);
            }
            route.DropEmptyTrips();
        }
        return true;
    }

    [MethodImpl(Hot.Loop)]
    private void Add(FragmentKind kind, int index, int first, int last)
    {
        FleetData fleet = Solution.Data.Fleet!;
        Route route = Solution[index];
        RouteSummary summary = route.Summary!;
        float length = 0;
        for (int position = first; position < last; position++)
            length += route.EdgeAfter(position);
        TimeSegment times = TimeSegment.Of(TimeWindow.Always);
        if (fleet.HasTimes)
            times = first == 0 ? TimesOfHead(route, last) : summary.Times.Between(route, first, last);
        fragments.Add(
            new Fragment
            {
                Kind = kind,
                Route = index,
                First = first,
                Last = last,
                FirstNode = route.Nodes[first],
                LastNode = route.Nodes[last],
                Length = length,
                Times = times,
                HasHalfAShipment =
                    fleet.Jobs is { HasShipments: true } jobs && HasHalfAShipment(jobs, route.Nodes[first..(last + 1)]),
                OldNext = last == route.Count ? Home : Count + 1,
            }
        );

        // A link joins the last trip of a head to the first trip of what follows, and only their loads add up.
        if (route.Reloads > 0 && first == 0)
            first = route.StartOfTrip(last);
        else if (route.Reloads > 0)
            last = route.IsDepotAt(first) ? first : Math.Min(last, route.LastOfTrip(first));

        ReadOnlySpan<int> nodes = route.Nodes[first..(last + 1)];
        foreach (LoadDimension dimension in fleet.Dimensions)
        {
            amounts.Add((float)(dimension.Weight * SumOver(nodes, dimension.Deliveries)));
            amounts.Add(fleet.HasPickups ? (float)(dimension.Weight * SumOver(nodes, dimension.Pickups)) : 0);
        }
    }

    /// <summary>A route with slack keeps no prefixes, so its head is summed up anew.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TimeSegment TimesOfHead(Route route, int last)
    {
        RouteSummary summary = route.Summary!;
        if (summary.Slack is null)
            return summary.Times.Prefix(route, last);

        TimeSegment start = TimeSegment.Of(route.Vehicle.Hours);
        return last == 0 ? start : start.Then(route.DurationAfter(0), summary.Times.Between(route, 1, last));
    }

    private static bool HasHalfAShipment(JobData jobs, ReadOnlySpan<int> nodes)
    {
        foreach (int node in nodes)
        {
            if (jobs.IsShipment(node) && !nodes.Contains(jobs.Partners[node]))
                return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SumOver(ReadOnlySpan<int> nodes, double[] values)
    {
        double sum = 0;
        foreach (int node in nodes)
            sum += values[node];
        return sum;
    }
}
