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

    public void Measure(Geometry geometry)
    {
        if (System.Runtime.Intrinsics.Vector256.IsHardwareAccelerated) Measure<Lanes256>(geometry.Distances);
        else Measure<Lanes128>(geometry.Distances);
    }

    private void Measure<V>(Distances distances) where V : struct, ILanes<V>
    {
        switch (distances.Kind)
        {
            case DistanceKind.Plane: Measure<PlaneLanes<V>, V>(distances); break;
            case DistanceKind.Sphere: Measure<SphereLanes<V>, V>(distances); break;
            case DistanceKind.Matrix: Measure<MatrixLanes<V>, V>(distances); break;
            default: Measure<FormulaLanes<V>, V>(distances); break;
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Measure<TDistances, V>(Distances distances) where TDistances : IDistanceLanes<TDistances, V>, allows ref struct where V : struct, ILanes<V>
    {
        for (int end = 0; end < Count; end++) (xs[end], ys[end]) = (distances.Keys[Nodes[end]], distances.Y[Nodes[end]]);

        // The padding may hold another instance's keys, which must not be looked up.
        xs.AsSpan(Count..Lanes.Pad(Count)).Clear();
        for (int end = 0; end < Count; end++)
        {
            TDistances around = TDistances.Around(distances, Nodes[end]);
            for (int first = 0; first < Count; first += V.Count)
            {
                V separation = around.Outward(ref xs.First(), ref ys.First(), first);
                if (!distances.IsSymmetric) separation = 0.5f * (separation + around.Inward(ref xs.First(), ref ys.First(), first));
                separation.Store(ref Distances.First(), end * Stride + first);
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
