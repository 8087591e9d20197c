using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Distances;
using Nlns.Distances.Vectors;
using Nlns.Model;
using Nlns.Repair.Tries;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Tries;

/// <summary>
/// The legs between the removed customers and the few nodes that they may be put next to, in small tables with a row
/// for each node and a column for each customer. The first rows are the customers themselves, once for each way in
/// which the routes' vehicles travel.
/// </summary>
internal sealed class LegTables<V>
    where V : struct, ILanes<V>
{
    public const int RowLength = RemovedCustomers.Most;

    /// <summary>As a length, it is more than any try may cost.</summary>
    private const float Barred = 1e20f;

    private const int CustomerRows = FleetEdges<V>.MostRoutes * RemovedCustomers.Most;
    private const int Size = (CustomerRows + FleetEdges<V>.Most) * RowLength;

    /// <summary>The first of the customers' rows for each route.</summary>
    private readonly AlignedFloats firstRows = new(FleetEdges<V>.MostRoutes);
    private bool hasOwnTravel;

    private readonly int[] customers = new int[RowLength];
    private readonly AlignedFloats keys = new(RowLength);
    private readonly AlignedFloats ys = new(RowLength);
    private ProblemData data = null!;
    private int count;

    /// <summary>
    /// Whether the tables of durations are filled. Otherwise a duration is a length times
    /// <see cref="TimePerDistance"/>.
    /// </summary>
    public bool HasDurations { get; private set; }

    public float TimePerDistance { get; private set; }

    /// <summary>The distances from each node to each customer.</summary>
    public AlignedFloats LengthsIn { get; } = new(Size);
    public AlignedFloats DurationsIn { get; } = new(Size);

    /// <summary>The distances from each customer to each node.</summary>
    public AlignedFloats LengthsOut { get; } = new(Size);
    public AlignedFloats DurationsOut { get; } = new(Size);

    /// <summary>A candidate edge has one row, with the legs from its start and the legs to its end.</summary>
    public static int RowOfEdge(int number) => CustomerRows + number;

    /// <summary>Returns the row of each lane's customer, for the vehicle of its route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V RowOfCustomer(V route, V column) =>
        hasOwnTravel ? V.Gather(ref firstRows[0], route, 1, 0) + column : column;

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
        hasOwnTravel = (data.Rules & Rules.OwnTravel) != Rules.None;
        HasDurations = hasOwnTravel || routes[0].Vehicle.Durations is not null;
        TimePerDistance = (float)routes[0].Vehicle.TimePerDistance;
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
        int nextRow = 0;
        for (int route = 0; route < (hasOwnTravel ? routes.Length : 1); route++)
        {
            int alike = 0;
            while (alike < route && !routes[alike].Vehicle.TravelsAs(routes[route].Vehicle))
                alike++;
            firstRows[route] = alike < route ? firstRows[alike] : nextRow;
            if (alike < route)
                continue;
            FillCustomerRows<TDistances>(nextRow, routes[route].Vehicle);
            nextRow += RowLength;
        }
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
    private void FillCustomerRows<TDistances>(int firstRow, VehicleType type)
        where TDistances : IDistanceLanes<TDistances, V>, allows ref struct
    {
        bool[] picksUp = data.Fleet!.PicksUp;
        bool hasBackhauls = data.Fleet.PickupOrder != PickupOrder.Anywhere;
        for (int index = 0; index < count; index++)
        {
            int customer = customers[index];
            FillRow<TDistances>(firstRow + index, type, customer, customer);
            if (hasBackhauls)
                Bar(firstRow + index, followsPickup: picksUp[customer], precedesDelivery: !picksUp[customer]);
        }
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
            DistanceMatrix? own = type.OwnDistances;
            V lengthIn = own is null ? start.Outward(ref keys[0], ref ys[0], first) : Outward(own, from, first);
            V lengthOut = own is null ? end.Inward(ref keys[0], ref ys[0], first) : Inward(own, to, first);
            lengthIn.Store(ref LengthsIn[0], cell);
            lengthOut.Store(ref LengthsOut[0], cell);
            if (!HasDurations)
                continue;
            DistanceMatrix? durations = type.Durations;
            float pace = (float)type.TimePerDistance;
            (durations is null ? lengthIn * pace : Outward(durations, from, first)).Store(ref DurationsIn[0], cell);
            (durations is null ? lengthOut * pace : Inward(durations, to, first)).Store(ref DurationsOut[0], cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V Outward(DistanceMatrix matrix, int node, int first) =>
        new MatrixLanes<V>(matrix, node).Outward(ref keys[0], ref ys[0], first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V Inward(DistanceMatrix matrix, int node, int first) =>
        new MatrixLanes<V>(matrix, node).Inward(ref keys[0], ref ys[0], first);

    private static void ClearRow(int row, AlignedFloats lengths, AlignedFloats durations)
    {
        lengths.Span.Slice(row * RowLength, RowLength).Clear();
        durations.Span.Slice(row * RowLength, RowLength).Clear();
    }

    [MethodImpl(Hot.Loop)]
    private void BarDeliveriesAfterPickups(ReadOnlySpan<Route> routes, ReadOnlySpan<InsertionPoint> edges)
    {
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
