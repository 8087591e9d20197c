using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Distances;
using Nlns.Distances.Vectors;
using Nlns.Routing.Summaries;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Links;

/// <summary>
/// The fragments that a route may go on to, as the columns of one table, so that a vector reads many at once. Column 0
/// is the way home. After the rows of <see cref="TargetRow"/> come the loads, and then the links of each fragment.
/// </summary>
internal sealed class Targets<V>
    where V : struct, ILanes<V>
{
    /// <summary>The length of a link from a fragment to itself: beyond any other, and far from overflow.</summary>
    private const float Far = 1e15f;

    private const int FixedRows = (int)TargetRow.LeastLink + 1;

    /// <summary>The distance and the duration out of a fragment, and both into it.</summary>
    private const int RowsPerFragment = 4;

    private float[] table = [];
    private int stride;
    private int firstLinkRow;
    private int rowCount;

    public int Count { get; private set; }

    public ref float this[TargetRow row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Cell((int)row, column);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V Load(TargetRow row, int first) => V.Load(ref this[row, 0], first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(TargetRow row, int first, V values) => values.Store(ref this[row, 0], first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NumberAt(int column) => (int)this[TargetRow.Number, column];

    /// <summary>In the order of <see cref="DirectedFragments.AmountsOf"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float Amounts(int index) => ref Cell(FixedRows + index, 0);

    /// <summary>The distances from a fragment's last node to each target's first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float DistancesFrom(int number) => ref LinkRow(number, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float DurationsFrom(int number) => ref LinkRow(number, 1);

    /// <summary>The distances from each target's last node to a fragment's first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float DistancesTo(int number) => ref LinkRow(number, 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float DurationsTo(int number) => ref LinkRow(number, 3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeLanes<V> Times(int first) =>
        new(
            Load(TargetRow.Duration, first),
            Load(TargetRow.TimeWarp, first),
            Load(TargetRow.Earliest, first),
            Load(TargetRow.Latest, first)
        );

    /// <summary>
    /// Lists all fragments but the heads, and measures their links as the first head's vehicle drives.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Begin(DirectedFragments fragments)
    {
        ProblemData data = fragments.Solution.Data;
        firstLinkRow = FixedRows + fragments.AmountsOf(DirectedFragments.Home).Length;
        rowCount = firstLinkRow + RowsPerFragment * fragments.Count;
        stride = (fragments.Count - fragments.Heads.Length + V.Count - 1) / V.Count * V.Count;
        if (table.Length < rowCount * stride)
            table = new float[2 * rowCount * stride];

        // The padding must hold valid keys.
        table.AsSpan(0, firstLinkRow * stride).Clear();
        Count = 0;
        for (int number = 0; number < fragments.Count; number++)
        {
            if (fragments[number].Kind != FragmentKind.Head)
                Add(fragments, number);
        }

        VehicleType type = fragments.RouteOf(fragments.Heads[0]).Vehicle;
        DistanceLoops.Run<Measuring, V>(data.Distances.Kind, new Measuring(this, fragments, type));
    }

    /// <summary>Makes the way home, the tails and the bars those of the head that is routed next.</summary>
    [MethodImpl(Hot.Loop)]
    public void SetVehicle(DirectedFragments fragments, int head)
    {
        VehicleType type = fragments.RouteOf(head).Vehicle;
        DistanceData distances = fragments.Solution.Data.Distances;
        for (int number = 1; number < fragments.Count; number++)
        {
            int last = fragments[number].LastNode;
            float distance = type.OpenEnd ? 0 : type.Distance(distances, last, type.End);
            float duration = type.Durations?.Between(last, type.End) ?? distance * (float)type.TimePerDistance;
            DistancesFrom(number) = distance;
            DurationsFrom(number) = type.OpenEnd ? 0 : duration;
        }

        TimeSegment home = TimeSegment.Of(type.Hours);
        SetTimes(0, home);
        for (int column = 1; column < Count; column++)
        {
            int number = NumberAt(column);
            Unsafe.Add(ref DistancesTo(DirectedFragments.Home), column) = DistancesFrom(number);
            Unsafe.Add(ref DurationsTo(DirectedFragments.Home), column) = DurationsFrom(number);
            bool mayServe = type.Allowed is null || type.MayServe(fragments.CustomersOf(number));
            bool leavesAHalfBehind =
                fragments[number].HasHalfAShipment && fragments[number].Route != fragments[head].Route;
            this[TargetRow.Barred, column] = mayServe && !leavesAHalfBehind ? 0 : float.PositiveInfinity;
            if (fragments[number].Kind != FragmentKind.Tail)
                continue;
            SetTimes(column, fragments[number].Times.Then(DurationsFrom(number), home));
            this[TargetRow.Length, column] = fragments[number].Length + DistancesFrom(number);
        }
    }

    /// <summary>The last target takes the column of the one that has been linked.</summary>
    [MethodImpl(Hot.Loop)]
    public void Remove(int column)
    {
        Count--;
        int last = Count;
        ref float row = ref table.First();
        for (int remaining = rowCount; remaining > 0; remaining--)
        {
            Unsafe.Add(ref row, column) = Unsafe.Add(ref row, last);
            row = ref Unsafe.Add(ref row, stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref float Cell(int row, int column) => ref Unsafe.Add(ref table.First(), row * stride + column);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref float LinkRow(int number, int which) => ref Cell(firstLinkRow + RowsPerFragment * number + which, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetTimes(int column, in TimeSegment times)
    {
        this[TargetRow.Duration, column] = (float)times.Duration;
        this[TargetRow.TimeWarp, column] = (float)times.TimeWarp;
        this[TargetRow.Earliest, column] = (float)times.Earliest;
        this[TargetRow.Latest, column] = (float)times.Latest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(DirectedFragments fragments, int number)
    {
        ProblemData data = fragments.Solution.Data;
        ref Fragment fragment = ref fragments[number];
        int column = Count;
        Count++;
        this[TargetRow.Number, column] = number;
        this[TargetRow.FirstKey, column] = data.Distances.Keys[fragment.FirstNode];
        this[TargetRow.FirstY, column] = data.Distances.Y[fragment.FirstNode];
        this[TargetRow.LastKey, column] = data.Distances.Keys[fragment.LastNode];
        this[TargetRow.LastY, column] = data.Distances.Y[fragment.LastNode];
        this[TargetRow.Length, column] = fragment.Length;
        this[TargetRow.Closes, column] = fragment.Kind == FragmentKind.Middle ? 0 : 1;
        this[TargetRow.BeginsWithPickup, column] = data.Fleet!.PicksUp[fragment.FirstNode] ? 1 : 0;
        SetTimes(column, fragment.Times);
        ReadOnlySpan<float> amounts = fragments.AmountsOf(number);
        for (int index = 0; index < amounts.Length; index++)
            Unsafe.Add(ref Amounts(index), column) = amounts[index];
    }

    [MethodImpl(Hot.Loop)]
    private void Measure<TDistances>(DirectedFragments fragments, VehicleType type)
        where TDistances : IDistanceLanes<TDistances, V>, allows ref struct
    {
        DistanceData distances = fragments.Solution.Data.Distances;
        ref float firstKeys = ref this[TargetRow.FirstKey, 0];
        ref float firstYs = ref this[TargetRow.FirstY, 0];
        ref float lastKeys = ref this[TargetRow.LastKey, 0];
        ref float lastYs = ref this[TargetRow.LastY, 0];
        float pace = (float)type.TimePerDistance;
        for (int number = 1; number < fragments.Count; number++)
        {
            ref Fragment fragment = ref fragments[number];
            TDistances last = TDistances.Around(distances, fragment.LastNode);
            TDistances first = TDistances.Around(distances, fragment.FirstNode);
            bool startsAnywhere = fragment.Last == 0 && fragments.RouteOf(number).Vehicle.OpenStart;
            for (int column = 0; column < Count; column += V.Count)
            {
                V outward = type.OwnDistances is null
                    ? last.Outward(ref firstKeys, ref firstYs, column)
                    : OutwardIn(type.OwnDistances, fragment.LastNode, column);
                V inward = type.OwnDistances is null
                    ? first.Inward(ref lastKeys, ref lastYs, column)
                    : InwardIn(type.OwnDistances, fragment.FirstNode, column);
                V timeOut = type.Durations is null
                    ? outward * pace
                    : OutwardIn(type.Durations, fragment.LastNode, column);
                V timeIn = type.Durations is null
                    ? inward * pace
                    : InwardIn(type.Durations, fragment.FirstNode, column);
                if (startsAnywhere)
                {
                    outward = 0;
                    timeOut = 0;
                }

                V numbers = Load(TargetRow.Number, column);
                V.IfEqual(numbers, number, Far, outward).Store(ref DistancesFrom(number), column);
                V.IfEqual(numbers, number, Far, inward).Store(ref DistancesTo(number), column);
                timeOut.Store(ref DurationsFrom(number), column);
                timeIn.Store(ref DurationsTo(number), column);
            }
        }
        table.AsSpan(firstLinkRow * stride, RowsPerFragment * stride).Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V OutwardIn(DistanceMatrix matrix, int node, int column) =>
        new MatrixLanes<V>(matrix, node).Outward(
            ref this[TargetRow.FirstKey, 0],
            ref this[TargetRow.FirstY, 0],
            column
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private V InwardIn(DistanceMatrix matrix, int node, int column) =>
        new MatrixLanes<V>(matrix, node).Inward(ref this[TargetRow.LastKey, 0], ref this[TargetRow.LastY, 0], column);

    private readonly struct Measuring(Targets<V> targets, DirectedFragments fragments, VehicleType type)
        : IDistanceLoop<V>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Run<TDistances>()
            where TDistances : IDistanceLanes<TDistances, V>, allows ref struct =>
            targets.Measure<TDistances>(fragments, type);
    }
}
