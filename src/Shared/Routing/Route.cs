using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Problem;
using Nlns.Simd;

namespace Nlns.Routing;

/// <summary>
/// A route being searched. Positions 0 and Count + 1 are the depot. Nodes, coordinates and the length of the edge
/// that leaves each position are rows of one padded block, so that a vector prices many insertions at once.
/// </summary>
internal sealed class Route(Geometry geometry)
{
    private const int RowCount = 4, Padding = Lanes.Most + 2;
    private readonly Distances distances = geometry.Distances;
    private int[] block = new int[RowCount * 2 * Lanes.Most];
    private long[]? quantities = geometry.Split ? new long[2 * Lanes.Most] : null;
    private int stride = 2 * Lanes.Most;

    public int Count { get; private set; }
    public long Load { get; private set; }

    /// <summary>Exact after <see cref="Measure"/>; edits keep it to single precision.</summary>
    public double Length { get; private set; }

    /// <summary>Changes whenever a solution's slot gets another route.</summary>
    public long Version { get; set; }

    public long Overload => Math.Max(0, Load - geometry.Capacity);
    public double Overtime { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => double.MaxNative(Length + Count * geometry.ServiceTime - geometry.MaxLength, 0); }
    public ReadOnlySpan<int> Nodes => block.AsSpan(0, Count + 2);
    public ReadOnlySpan<int> Customers => block.AsSpan(1, Count);
    public ref float X => ref Row(1);
    public ref float Y => ref Row(2);
    public ref float Edges => ref Row(3);

    public float EdgeAfter(int position) => Unsafe.Add(ref Edges, position);

    /// <summary>How far over its limit the route would be with one more visit.</summary>
    public double OvertimeWith(float detour) => Length + detour + (Count + 1) * geometry.ServiceTime - geometry.MaxLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long QuantityAt(int position) => quantities is null ? geometry.Demands[block[position]] : quantities[position];

    /// <summary>0 when the route does not visit the customer.</summary>
    public int PositionOf(int customer) => Customers.IndexOf(customer) + 1;

    public void Clear()
    {
        (Count, Load, Length) = (0, 0, 0);
        Place(0, 0);
        Place(1, 0);
        Edges = 0;
    }

    [MethodImpl(Hot.Loop)]
    public void CopyFrom(Route source)
    {
        Reserve(source.Count);
        (Count, Load, Length) = (source.Count, source.Load, source.Length);
        for (int position = 0; position < Count + 2; position += Vector<int>.Count) MoveChunk(source, position, position);
        source.quantities?.AsSpan(0, Count + 2).CopyTo(quantities);
    }

    [MethodImpl(Hot.Loop)]
    public void InsertAfter(int position, int customer, long quantity)
    {
        Reserve(Count + 1);
        int next = position + 1;
        for (int chunk = next + ((Count - position) & -Vector<int>.Count); chunk >= next; chunk -= Vector<int>.Count) MoveChunk(this, chunk, chunk + 1);
        if (quantities is not null)
        {
            Array.Copy(quantities, next, quantities, next + 1, Count - position);
            quantities[next] = quantity;
        }
        Place(next, customer);
        Length += Reconnect(next) - EdgeAfter(position);
        Length += Reconnect(position);
        Load += quantity;
        Count++;
    }

    /// <summary>Adds a visit at the end, or adds to the route's earlier visit of a split customer.</summary>
    public void Append(int customer, long quantity)
    {
        if (quantities is not null && PositionOf(customer) is > 0 and var earlier) TopUp(earlier, quantity);
        else InsertAfter(Count, customer, quantity);
    }

    public void TopUp(int position, long quantity)
    {
        quantities![position] += quantity;
        Load += quantity;
    }

    [MethodImpl(Hot.Loop)]
    public void RemoveRange(int first, int count)
    {
        float cut = EdgeAfter(first - 1);
        for (int position = first; position < first + count; position++)
        {
            cut += EdgeAfter(position);
            Load -= QuantityAt(position);
        }
        for (int chunk = first + count; chunk < Count + 2; chunk += Vector<int>.Count) MoveChunk(this, chunk, chunk - count);
        if (quantities is not null) Array.Copy(quantities, first + count, quantities, first, Count + 1 - first - count);
        Count -= count;
        Length += Reconnect(first - 1) - cut;
    }

    public void Reverse()
    {
        block.AsSpan(1, Count).Reverse();
        quantities?.AsSpan(1, Count).Reverse();
        for (int position = 1; position <= Count; position++) Place(position, block[position]);
        Length = 0;
        for (int position = 0; position <= Count; position++) Length += Reconnect(position);
    }

    [MethodImpl(Hot.Loop)]
    public void Measure()
    {
        if (distances.Matrix is not { IsExact: true })
        {
            Length = distances.ExactLength(Nodes);
            return;
        }
        double length = 0;
        for (int position = 0; position <= Count; position++) length += EdgeAfter(position);
        Length = length;
    }

    public bool SameAs(Route other) => Customers.SequenceEqual(other.Customers)
        && (quantities is null || quantities.AsSpan(1, Count).SequenceEqual(other.quantities.AsSpan(1, Count)));

    public Tour ToTour() => new(Customers.ToArray(), quantities?[1..(Count + 1)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref float Row(int row) => ref Unsafe.As<int, float>(ref Unsafe.Add(ref block.First(), row * stride));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(int position, int node)
    {
        block[position] = node;
        Unsafe.Add(ref X, position) = distances.Keys[node];
        Unsafe.Add(ref Y, position) = distances.Y[node];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Reconnect(int position) => Unsafe.Add(ref Edges, position) = distances.Between(block[position], block[position + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveChunk(Route source, int from, int to)
    {
        ref int origin = ref Unsafe.Add(ref source.block.First(), from), target = ref Unsafe.Add(ref block.First(), to);
        nuint originStride = (nuint)source.stride, targetStride = (nuint)stride;
        Vector.LoadUnsafe(ref origin).StoreUnsafe(ref target);
        Vector.LoadUnsafe(ref origin, originStride).StoreUnsafe(ref target, targetStride);
        Vector.LoadUnsafe(ref origin, 2 * originStride).StoreUnsafe(ref target, 2 * targetStride);
        Vector.LoadUnsafe(ref origin, 3 * originStride).StoreUnsafe(ref target, 3 * targetStride);
    }

    private void Reserve(int count)
    {
        if (count + Padding > stride) Grow(Lanes.Pad(count * 3 / 2 + Padding));
    }

    private void Grow(int wider)
    {
        var larger = new int[RowCount * wider];
        for (int row = 0; row < RowCount; row++) Array.Copy(block, row * stride, larger, row * wider, stride);
        (block, stride) = (larger, wider);
        if (quantities is not null) Array.Resize(ref quantities, wider);
    }
}
