using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Distances;

/// <summary>
/// All distances in single precision. Nodes get their slots so that near ones share cache lines, and the distances into
/// a node lie side by side as those out of it do.
/// </summary>
internal sealed class DistanceMatrix
{
    /// <summary>A cache line holds this many distances, so the order within so few nodes does not matter.</summary>
    private const int LeafSize = 8;

    private readonly int size;
    private readonly float[] outward;
    private readonly float[] inward;

    public DistanceMatrix(int nodeCount, Func<int, int, double> distance)
        : this(SlotsOf(nodeCount, distance), distance) { }

    /// <summary>With the slots of another, so that one key finds a node in both.</summary>
    [MethodImpl(Hot.Loop)]
    public DistanceMatrix(int[] slots, Func<int, int, double> distance)
    {
        size = slots.Length;
        Slots = slots;
        outward = GC.AllocateUninitializedArray<float>(size * size);
        IsExact = true;
        for (int from = 0; from < size; from++)
        {
            Span<float> row = outward.AsSpan(Slots[from] * size, size);
            for (int to = 0; to < size; to++)
            {
                double exact = distance(from, to);
                row[Slots[to]] = (float)exact;
                IsExact &= (float)exact == exact;
            }
        }
        IsSymmetric = EqualsItsTranspose();
        inward = IsSymmetric ? outward : Transposed();
    }

    /// <summary>Each node's row and column.</summary>
    public int[] Slots { get; }

    public int Size => size;

    /// <summary>The first of all distances, in a row for each node that they lead from.</summary>
    public ref float Outward => ref outward.First();

    /// <summary>The first of all distances, in a row for each node that they lead to.</summary>
    public ref float Inward => ref inward.First();

    public bool IsSymmetric { get; }

    /// <summary>Whether single precision lost nothing, as with whole seconds or metres.</summary>
    public bool IsExact { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Between(int from, int to) => outward[Slots[from] * size + Slots[to]];

    /// <summary>The mean of both directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Separation(int one, int other)
    {
        int cell = Slots[one] * size + Slots[other];
        return (outward[cell] + inward[cell]) / 2;
    }

    /// <summary>The distances from a node, by slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float From(int node) => ref Unsafe.Add(ref Outward, Slots[node] * size);

    /// <summary>The distances to a node, by slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float To(int node) => ref Unsafe.Add(ref Inward, Slots[node] * size);

    /// <summary>Whether two nodes have the same distances to and from every node, each other included.</summary>
    public bool AreAlike(int one, int other) =>
        Row(outward, one).SequenceEqual(Row(outward, other)) && Row(inward, one).SequenceEqual(Row(inward, other));

    private static int[] SlotsOf(int size, Func<int, int, double> distance)
    {
        int[] nodes = [.. Enumerable.Range(0, size)];
        Bisect(nodes, new double[size], (one, other) => Math.Min(distance(one, other), distance(other, one)));
        var slots = new int[size];
        for (int slot = 0; slot < size; slot++)
            slots[nodes[slot]] = slot;
        return slots;
    }

    // Sorts along the line between two far nodes, which needs no coordinates, and then sorts each half.
    private static void Bisect(Span<int> nodes, Span<double> keys, Func<int, int, double> separation)
    {
        if (nodes.Length <= LeafSize)
            return;
        int one = Farthest(nodes, nodes[0], separation);
        int other = Farthest(nodes, one, separation);
        for (int index = 0; index < nodes.Length; index++)
            keys[index] = separation(other, nodes[index]) - separation(one, nodes[index]);
        keys[..nodes.Length].Sort(nodes);
        Bisect(nodes[..(nodes.Length / 2)], keys, separation);
        Bisect(nodes[(nodes.Length / 2)..], keys, separation);
    }

    private static int Farthest(ReadOnlySpan<int> nodes, int from, Func<int, int, double> separation)
    {
        (int Node, double Distance) farthest = (from, 0);
        foreach (int node in nodes)
        {
            double distance = separation(from, node);
            if (distance > farthest.Distance)
                farthest = (node, distance);
        }
        return farthest.Node;
    }

    private ReadOnlySpan<float> Row(float[] cells, int node) => cells.AsSpan(Slots[node] * size, size);

    [MethodImpl(Hot.Loop)]
    private bool EqualsItsTranspose()
    {
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < row; column++)
            {
                if (outward[row * size + column] != outward[column * size + row])
                    return false;
            }
        }
        return true;
    }

    [MethodImpl(Hot.Loop)]
    private float[] Transposed()
    {
        float[] cells = GC.AllocateUninitializedArray<float>(size * size);
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
                cells[row * size + column] = outward[column * size + row];
        }
        return cells;
    }
}
