using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Distances.Vectors;
using Nlns.Model;
using Nlns.Repair.Tries;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Tries;

/// <summary>
/// The legs between the removed customers and the few nodes that they may be put next to, in small tables with a row
/// for each node and a column for each customer. The first rows are the customers themselves.
/// </summary>
internal sealed class LegTables<V>
    where V : struct, ILanes<V>
{
    public const int RowLength = RemovedCustomers.Most;

    /// <summary>As a length, it is more than any try may cost.</summary>
    private const float Barred = 1e20f;

    private const int Size = (RemovedCustomers.Most + FleetEdges<V>.Most) * RowLength;

    private readonly int[] customers = new int[RowLength];
    private readonly AlignedFloats keys = new(RowLength);
    private readonly AlignedFloats ys = new(RowLength);
    private ProblemData data = null!;
    private int count;

    /// <summary>The distances from each node to each customer.</summary>
    public AlignedFloats LengthsIn { get; } = new(Size);
    public AlignedFloats DurationsIn { get; } = new(Size);

    /// <summary>The distances from each customer to each node.</summary>
    public AlignedFloats LengthsOut { get; } = new(Size);
    public AlignedFloats DurationsOut { get; } = new(Size);

    /// <summary>A candidate edge has one row, with the legs from its start and the legs to its end.</summary>
    public static int RowOfEdge(int number) => RemovedCustomers.Most + number;

    [MethodImpl(Hot.Loop)]
    public void Fill(
        ProblemData problem,
        ReadOnlySpan<int> removed,
        ReadOnlySpan<Route> routes,
        ReadOnlySpan<InsertionPoint> edges
    )
    {
        data = problem;
        count = removed.Length;
        removed.CopyTo(customers);

        // The padding may hold another instance's keys, which must not be looked up.
        keys.Span.Clear();
        for (int index = 0; index < count; index++)
        {
            keys[index] = data.Distances.Keys[removed[index]];
            ys[index] = data.Distances.Y[removed[index]];
        }
        DistanceLoops.Run<Filling, V>(data.Distances.Kind, new Filling(this, routes, edges));
    }

    [MethodImpl(Hot.Loop)]
    private void Fill<TDistances>(ReadOnlySpan<Route> routes, ReadOnlySpan<InsertionPoint> edges)
        where TDistances : IDistanceLanes<TDistances, V>, allows ref struct
    {
        for (int row = 0; row < count; row++)
            FillRow<TDistances>(row, routes[0].Vehicle, customers[row], customers[row]);
        for (int number = 0; number < edges.Length; number++)
        {
            var (candidate, position, _) = edges[number];
            Route route = routes[candidate];
            int row = RowOfEdge(number);
            FillRow<TDistances>(row, route.Vehicle, route.NodeAt(position), route.NodeAt(position + 1));
            if (route.Vehicle.OpenStart && position == 0)
                ClearRow(row, LengthsIn, DurationsIn);
            if (route.Vehicle.OpenEnd && position == route.Count)
                ClearRow(row, LengthsOut, DurationsOut);
        }
        if (data.Fleet!.PickupOrder != PickupOrder.Anywhere)
            BarDeliveriesAfterPickups(routes, edges);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FillRow<TDistances>(int row, VehicleType type, int from, int to)
        where TDistances : IDistanceLanes<TDistances, V>, allows ref struct
    {
        TDistances start = TDistances.Around(data.Distances, from);
        TDistances end = TDistances.Around(data.Distances, to);
        for (int first = 0; first < count; first += V.Count)
        {
            int cell = row * RowLength + first;
            start.Outward(ref keys[0], ref ys[0], first).Store(ref LengthsIn[0], cell);
            end.Inward(ref keys[0], ref ys[0], first).Store(ref LengthsOut[0], cell);
            if (type.Durations is not { } matrix)
                continue;
            new MatrixLanes<V>(matrix, from).Outward(ref keys[0], ref ys[0], first).Store(ref DurationsIn[0], cell);
            new MatrixLanes<V>(matrix, to).Inward(ref keys[0], ref ys[0], first).Store(ref DurationsOut[0], cell);
        }
    }

    private static void ClearRow(int row, AlignedFloats lengths, AlignedFloats durations)
    {
        lengths.Span.Slice(row * RowLength, RowLength).Clear();
        durations.Span.Slice(row * RowLength, RowLength).Clear();
    }

    [MethodImpl(Hot.Loop)]
    private void BarDeliveriesAfterPickups(ReadOnlySpan<Route> routes, ReadOnlySpan<InsertionPoint> edges)
    {
        bool[] picksUp = data.Fleet!.PicksUp;
        for (int row = 0; row < count; row++)
            Bar(row, followsPickup: picksUp[customers[row]], precedesDelivery: !picksUp[customers[row]]);
        for (int number = 0; number < edges.Length; number++)
        {
            var (candidate, position, _) = edges[number];
            int linehauls = routes[candidate].Summary!.Loads.Linehauls;
            Bar(RowOfEdge(number), followsPickup: position > linehauls, precedesDelivery: position < linehauls);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Bar(int row, bool followsPickup, bool precedesDelivery)
    {
        bool[] picksUp = data.Fleet!.PicksUp;
        for (int column = 0; column < count; column++)
        {
            bool isPickup = picksUp[customers[column]];
            LengthsIn[row * RowLength + column] += Barred * (followsPickup & !isPickup ? 1 : 0);
            LengthsOut[row * RowLength + column] += Barred * (precedesDelivery & isPickup ? 1 : 0);
        }
    }

    private readonly ref struct Filling(
        LegTables<V> tables,
        ReadOnlySpan<Route> routes,
        ReadOnlySpan<InsertionPoint> edges
    ) : IDistanceLoop<V>
    {
        private readonly ReadOnlySpan<Route> routes = routes;
        private readonly ReadOnlySpan<InsertionPoint> edges = edges;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Run<TDistances>()
            where TDistances : IDistanceLanes<TDistances, V>, allows ref struct =>
            tables.Fill<TDistances>(routes, edges);
    }
}
