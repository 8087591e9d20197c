using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Distances;
using Nlns.Routing.Summaries;
using Nlns.Simd;

namespace Nlns.Routing;

/// <summary>
/// A route being searched. Position 0 is its vehicle's start, and position Count + 1 its end. What is known of each
/// position lies in the rows of one padded block, so that a vector prices many insertions at once.
/// </summary>
internal sealed class Route(ProblemData data)
{
    // Row 0 holds the nodes.
    private const int KeyRow = 1;
    private const int YRow = 2;
    private const int EdgeRow = 3;
    private const int RowCount = 4;

    /// <summary>Room in a row for the route's two ends, and for a vector that starts at the last of them.</summary>
    private const int Padding = Lanes.Most + 2;

    private const int FirstRowLength = 2 * Lanes.Most;

    private readonly DistanceData distances = data.Distances;
    private int[] block = new int[RowCount * FirstRowLength];
    private int rowLength = FirstRowLength;

    /// <summary>What each position delivers. This is kept only under split delivery.</summary>
    private long[]? quantities = data.Split ? new long[FirstRowLength] : null;

    public ProblemData Data => data;

    /// <summary>Null without a fleet. With one, it has the route's costs, loads and times.</summary>
    public RouteSummary? Summary { get; } = data.Fleet is null ? null : new RouteSummary(data.Fleet);

    public VehicleType Vehicle { get; private set; } = data.SoleVehicleType;

    /// <summary>The number of visits and reloads.</summary>
    public int Count { get; private set; }

    public int Reloads => Summary is null ? 0 : Summary.Totals.Reloads;

    public int VisitCount => Count - Reloads;

    public long Load { get; private set; }

    /// <summary>Exact after <see cref="Measure"/>. Edits keep it to single precision.</summary>
    public double Length { get; private set; }

    /// <summary>Tells apart the routes that a solution has had at one index.</summary>
    public long Version { get; set; }

    public long ExcessLoad => Math.Max(0, Load - Vehicle.Capacity);

    public double ExcessDuration
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => double.MaxNative(Length + Count * data.ServiceTime - Vehicle.MaxDuration, 0);
    }

    public double Cost => Summary is null ? Length : Summary.Totals.Cost;
    public long Rank => Summary is null || Count == 0 ? 0 : Summary.Totals.Rank + data.Fleet!.Ranks.OfRoute;
    public bool IsOverloaded => Summary is null ? ExcessLoad > 0 : Summary.Totals.ExcessLoad > 0;
    public bool IsOverlong => Summary is null ? ExcessDuration > 0 : Summary.Totals.ExcessTime > 0;
    public bool IsFeasible => !IsOverloaded && !IsOverlong && Summary?.Totals.IsForbidden != true;
    public ReadOnlySpan<int> Nodes => block.AsSpan(0, Count + 2);

    /// <summary>The nodes between the start and the end. A reload has its depot's node.</summary>
    public ReadOnlySpan<int> Customers => block.AsSpan(1, Count);

    /// <summary>Each position's entry of <see cref="DistanceData.Keys"/>.</summary>
    public ref float Keys => ref Row(KeyRow);

    public ref float Ys => ref Row(YRow);

    /// <summary>The length of the edge that leaves each position, which is zero at an open end.</summary>
    public ref float Edges => ref Row(EdgeRow);

    public int NodeAt(int position) => block[position];

    public float EdgeAfter(int position) => Unsafe.Add(ref Edges, position);

    /// <summary>How long a fleet's vehicle takes for that edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DurationAfter(int position)
    {
        if (Vehicle.Durations is null)
            return EdgeAfter(position) * Vehicle.TimePerDistance;
        return Vehicle.HasOwnLegs && IsOpenLeg(position)
            ? 0
            : Vehicle.Durations.Between(block[position], block[position + 1]);
    }

    /// <summary>Returns the length of the leg that leaves a position, as the vehicle drives it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public float LegAfter(int position) =>
        IsOpenLeg(position) ? 0 : Vehicle.Distance(distances, block[position], block[position + 1]);

    /// <summary>
    /// How far over its duration limit the route would be with one more visit. Negative if within it.
    /// </summary>
    public double DurationOverLimitWith(float detour) =>
        Length + detour + (Count + 1) * data.ServiceTime - Vehicle.MaxDuration;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long QuantityAt(int position) => quantities is null ? data.Demands[block[position]] : quantities[position];

    /// <summary>0 when the route does not visit the customer.</summary>
    public int PositionOf(int customer) => Customers.IndexOf(customer) + 1;

    /// <summary>Makes this the empty route of a vehicle.</summary>
    public void Clear(VehicleType vehicle)
    {
        Vehicle = vehicle;
        Count = 0;
        Load = 0;
        Place(0, vehicle.Start);
        Place(1, vehicle.End);
        UpdateEdge(0);
        Length = EdgeAfter(0);
        Summary?.Clear();
    }

    /// <summary>Gives a fleet's route to a vehicle of another type.</summary>
    public void ChangeVehicle(VehicleType vehicle)
    {
        bool changesInnerEdges = vehicle.OwnDistances != Vehicle.OwnDistances;
        Vehicle = vehicle;
        Place(0, vehicle.Start);
        Place(Count + 1, vehicle.End);
        UpdateEdge(0);
        UpdateEdge(Count);
        for (int position = 1; changesInnerEdges && position < Count; position++)
            UpdateEdge(position);
        Length = SumOfEdges();
        Summary!.Times.Forget();
        Summarise();
    }

    /// <summary>Brings a fleet's <see cref="Summary"/> up to date after edits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Summarise() => Summary?.Update(this);

    [MethodImpl(Hot.Loop)]
    public void CopyFrom(Route source)
    {
        Reserve(source.Count);
        Vehicle = source.Vehicle;
        Count = source.Count;
        Load = source.Load;
        Length = source.Length;
        for (int position = 0; position < Count + 2; position += Vector<int>.Count)
            CopyChunk(source, position, position);
        source.quantities?.AsSpan(0, Count + 2).CopyTo(quantities);
        Summary?.CopyFrom(source.Summary!, Count);
    }

    [MethodImpl(Hot.Loop)]
    public void InsertAfter(int position, int customer, long quantity)
    {
        Reserve(Count + 1);
        Summary?.NoteInsertion(this, position, customer);
        int inserted = position + 1;

        // From the back, so that no chunk overwrites one that has yet to move.
        int lastChunk = inserted + ((Count - position) & -Vector<int>.Count);
        for (int chunk = lastChunk; chunk >= inserted; chunk -= Vector<int>.Count)
            CopyChunk(this, chunk, chunk + 1);
        if (quantities is not null)
        {
            Array.Copy(quantities, inserted, quantities, inserted + 1, Count - position);
            quantities[inserted] = quantity;
        }

        float replacedEdge = EdgeAfter(position);
        Count++;
        Place(inserted, customer);
        UpdateEdge(inserted);
        UpdateEdge(position);
        Length += EdgeAfter(inserted) - replacedEdge;
        Length += EdgeAfter(position);
        Load += quantity;
    }

    /// <summary>Adds a visit at the end, or adds to the route's earlier visit of a split customer.</summary>
    public void Append(int customer, long quantity)
    {
        int earlier = quantities is null ? 0 : PositionOf(customer);
        if (earlier == 0)
        {
            InsertAfter(Count, customer, quantity);
            return;
        }
        quantities![earlier] += quantity;
        Load += quantity;
    }

    [MethodImpl(Hot.Loop)]
    public void RemoveRange(int first, int count)
    {
        Summary?.NoteRemoval(this, first, count);
        int next = first + count;
        float cutLength = EdgeAfter(first - 1);
        for (int position = first; position < next; position++)
        {
            cutLength += EdgeAfter(position);
            Load -= QuantityAt(position);
        }
        for (int chunk = next; chunk < Count + 2; chunk += Vector<int>.Count)
            CopyChunk(this, chunk, chunk - count);
        if (quantities is not null)
            Array.Copy(quantities, next, quantities, first, Count + 1 - next);
        Count -= count;
        UpdateEdge(first - 1);
        Length += EdgeAfter(first - 1) - cutLength;
    }

    public void Reverse()
    {
        block.AsSpan(1, Count).Reverse();
        quantities?.AsSpan(1, Count).Reverse();
        for (int position = 1; position <= Count; position++)
            Place(position, block[position]);
        for (int position = 0; position <= Count; position++)
            UpdateEdge(position);
        Length = SumOfEdges();
        Summary?.Times.Forget();
    }

    /// <summary>Makes <see cref="Cost"/> and the excesses exact.</summary>
    public void Measure()
    {
        bool edgesWillDo = Summary is not null || distances.Matrix is { IsExact: true };
        Length = edgesWillDo ? SumOfEdges() : distances.ExactLength(Nodes);
        Summary?.Measure(this);
    }

    /// <summary>The length in single-precision distances, without the rounding that edits pile up.</summary>
    [MethodImpl(Hot.Loop)]
    public double SumOfEdges()
    {
        double length = 0;
        for (int position = 0; position <= Count; position++)
            length += EdgeAfter(position);
        return length;
    }

    public bool SameAs(Route other) =>
        Customers.SequenceEqual(other.Customers)
        && Vehicle.Index == other.Vehicle.Index
        && (quantities is null || quantities.AsSpan(1, Count).SequenceEqual(other.quantities.AsSpan(1, Count)));

    public RouteSnapshot ToSnapshot() => new(Vehicle, Customers.ToArray(), quantities?[1..(Count + 1)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref float Row(int row) => ref Unsafe.As<int, float>(ref Unsafe.Add(ref block.First(), row * rowLength));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(int position, int node)
    {
        block[position] = node;
        Unsafe.Add(ref Keys, position) = distances.Keys[node];
        Unsafe.Add(ref Ys, position) = distances.Y[node];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void UpdateEdge(int position) =>
        Unsafe.Add(ref Edges, position) = Vehicle.HasOwnLegs
            ? LegAfter(position)
            : distances.Between(block[position], block[position + 1]);

    private bool IsOpenLeg(int position) =>
        (Vehicle.OpenStart && position == 0) || (Vehicle.OpenEnd && position == Count);

    /// <summary>Copies a vector of positions in every row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyChunk(Route source, int from, int to)
    {
        ref int origin = ref Unsafe.Add(ref source.block.First(), from);
        ref int target = ref Unsafe.Add(ref block.First(), to);
        nuint originRow = (nuint)source.rowLength;
        nuint targetRow = (nuint)rowLength;
        Vector.LoadUnsafe(ref origin).StoreUnsafe(ref target);
        Vector.LoadUnsafe(ref origin, KeyRow * originRow).StoreUnsafe(ref target, KeyRow * targetRow);
        Vector.LoadUnsafe(ref origin, YRow * originRow).StoreUnsafe(ref target, YRow * targetRow);
        Vector.LoadUnsafe(ref origin, EdgeRow * originRow).StoreUnsafe(ref target, EdgeRow * targetRow);
    }

    private void Reserve(int count)
    {
        if (count + Padding > rowLength)
            Grow(Lanes.Pad(count * 3 / 2 + Padding));
    }

    private void Grow(int newRowLength)
    {
        var larger = new int[RowCount * newRowLength];
        for (int row = 0; row < RowCount; row++)
            Array.Copy(block, row * rowLength, larger, row * newRowLength, rowLength);
        block = larger;
        rowLength = newRowLength;
        if (quantities is not null)
            Array.Resize(ref quantities, newRowLength);
    }
}
