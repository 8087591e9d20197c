using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Problem;
using Nlns.Simd;

namespace Nlns.Repair;

/// <summary>
/// The ends that still need a link, as padded columns for vector code. End 0 is the depot. A closed end gives its place
/// to the last one, so that the policy's work shrinks as the repair goes on.
/// </summary>
internal sealed class OpenEnds
{
    private float[] xs = [], ys = [];
    private long capacity;

    public int Count { get; private set; }

    /// <summary>How many there were before the first link.</summary>
    public int FirstCount { get; private set; }

    /// <summary>The length of each column, and of a row of <see cref="Distances"/>.</summary>
    public int Stride { get; private set; }

    public int[] Nodes { get; private set; } = [];

    /// <summary>The other end of the same fragment: the end itself for a lone customer, 0 for a fragment anchored at the depot.</summary>
    public int[] Mates { get; private set; } = [];

    public int[] Ports { get; private set; } = [];

    /// <summary>The place that each end had before any was closed.</summary>
    public int[] Ids { get; private set; } = [];

    public long[] Loads { get; private set; } = [];

    /// <summary>Loads cut off at the capacity, since what lies above it has been paid for.</summary>
    public float[] CappedLoads { get; private set; } = [];

    public float[] Distances { get; private set; } = [];

    public bool IsSingle(int end) => end != 0 && Mates[end] == end;

    public float Distance(int one, int other) => Distances[one * Stride + other];

    public void Begin(int most, long vehicleCapacity)
    {
        if (most > Stride)
        {
            Stride = Lanes.Pad(most);
            (Nodes, Mates, Ports, Ids, Loads) = (new int[Stride], new int[Stride], new int[Stride], new int[Stride], new long[Stride]);
            (CappedLoads, xs, ys, Distances) = (new float[Stride], new float[Stride], new float[Stride], new float[Stride * Stride]);
        }
        (Count, capacity) = (0, vehicleCapacity);
        Add(0, 0, Pieces.DepotPort, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, int mate, int port, long load)
    {
        (Nodes[Count], Mates[Count], Ports[Count], Ids[Count]) = (node, mate, port, Count);
        SetLoad(Count, load);
        FirstCount = ++Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetLoad(int end, long load) => (Loads[end], CappedLoads[end]) = (load, Math.Min(load, capacity));

    [MethodImpl(Hot.Loop)]
    public void Measure(Geometry geometry)
    {
        if (!geometry.IsEuclidean)
        {
            for (int one = 0; one < Count; one++)
                for (int other = 0; other < Count; other++) Distances[one * Stride + other] = geometry.Separation(Nodes[one], Nodes[other]);
            return;
        }
        for (int end = 0; end < Count; end++) (xs[end], ys[end]) = (geometry.X[Nodes[end]], geometry.Y[Nodes[end]]);
        var rounder = new Vector<float>(geometry.Rounder);
        for (int first = 0; first < Count; first += Vector<float>.Count)
        {
            Vector<float> x = new(xs, first), y = new(ys, first);
            for (int end = 0; end < Count; end++)
            {
                Vector<float> dx = x - new Vector<float>(xs[end]), dy = y - new Vector<float>(ys[end]);
                (Vector.SquareRoot(dx * dx + dy * dy) + rounder - rounder).StoreUnsafe(ref Distances.First(), (nuint)(end * Stride + first));
            }
        }
    }

    /// <summary>Removes an end, and follows <paramref name="tracked"/> if that one moves.</summary>
    [MethodImpl(Hot.Loop)]
    public void Close(int end, ref int tracked)
    {
        int last = --Count;
        if (end == last) return;
        int mate = Mates[last];
        (Nodes[end], Mates[end], Ports[end], Ids[end]) = (Nodes[last], mate == last ? end : mate, Ports[last], Ids[last]);
        SetLoad(end, Loads[last]);
        if (mate != 0 && Mates[mate] == last) Mates[mate] = end;
        if (tracked == last) tracked = end;

        float[] distances = Distances;
        for (int other = 0, stride = Stride; other < last; other++)
            distances[end * stride + other] = distances[other * stride + end] = distances[last * stride + other];
        distances[end * Stride + end] = 0;
    }
}
