using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Nlns.Data;
using Nlns.Distances;
using Nlns.Distances.Vectors;
using Nlns.Simd;

namespace Nlns.Repair.Plain.Links;

/// <summary>
/// The ends of fragments that still need a link, as padded columns for vector code. A closed end gives its place to the
/// last one, so that the policy's work shrinks as the repair goes on.
/// </summary>
internal sealed class OpenEnds
{
    /// <summary>The end that stands for the depot. It takes any number of links and is never closed.</summary>
    public const int Depot = 0;

    private float[] keys = [];
    private float[] ys = [];
    private long capacity;

    public int Count { get; private set; }

    /// <summary>How many there were before the first link.</summary>
    public int InitialCount { get; private set; }

    /// <summary>The length of each column, and of a row of <see cref="Distances"/>.</summary>
    public int Stride { get; private set; }

    public int[] Nodes { get; private set; } = [];

    /// <summary>
    /// The other end of the same fragment: the end itself for a lone customer, and <see cref="Depot"/> for a fragment
    /// that is anchored there.
    /// </summary>
    public int[] Mates { get; private set; } = [];

    /// <summary>Which side of which of the <see cref="Fragments"/> each end is.</summary>
    public int[] Sides { get; private set; } = [];

    /// <summary>The place that each end had before any was closed.</summary>
    public int[] Ids { get; private set; } = [];

    /// <summary>The load of each end's fragment.</summary>
    public long[] Loads { get; private set; } = [];

    /// <summary>Loads cut off at the capacity, since what lies above it has been paid for.</summary>
    public float[] CappedLoads { get; private set; } = [];

    /// <summary>Between every two ends, as the mean of both directions.</summary>
    public float[] Distances { get; private set; } = [];

    public bool IsSingle(int end) => end != Depot && Mates[end] == end;

    public bool IsAnchored(int end) => Mates[end] == Depot;

    public float Distance(int one, int other) => Distances[one * Stride + other];

    /// <summary>Leaves only the depot, and makes room for this many ends in all.</summary>
    public void Begin(int most, VehicleType vehicle)
    {
        if (most > Stride)
            Allocate(Lanes.Pad(most));
        Count = 0;
        capacity = vehicle.Capacity;
        Add(vehicle.Start, Depot, Fragments.DepotSide, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, int mate, int side, long load)
    {
        int end = Count;
        Nodes[end] = node;
        Mates[end] = mate;
        Sides[end] = side;
        Ids[end] = end;
        SetLoad(end, load);
        Count = end + 1;
        InitialCount = Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetLoad(int end, long load)
    {
        Loads[end] = load;
        CappedLoads[end] = Math.Min(load, capacity);
    }

    /// <summary>Fills <see cref="Distances"/>, once all ends are added.</summary>
    public void Measure(DistanceData distances)
    {
        // Ends are too few to fill wider vectors.
        if (Vector256.IsHardwareAccelerated)
            Measure<Lanes256>(distances);
        else
            Measure<Lanes128>(distances);
    }

    /// <summary>Removes an end, and follows <paramref name="tracked"/> if that one moves.</summary>
    [MethodImpl(Hot.Loop)]
    public void Close(int end, ref int tracked)
    {
        Count--;
        int last = Count;
        if (end == last)
            return;

        int mate = Mates[last];
        Nodes[end] = Nodes[last];
        Mates[end] = mate == last ? end : mate;
        Sides[end] = Sides[last];
        Ids[end] = Ids[last];
        SetLoad(end, Loads[last]);
        if (mate != Depot && Mates[mate] == last)
            Mates[mate] = end;
        if (tracked == last)
            tracked = end;

        float[] distances = Distances;
        int stride = Stride;
        for (int other = 0; other < last; other++)
        {
            float distance = distances[last * stride + other];
            distances[other * stride + end] = distance;
            distances[end * stride + other] = distance;
        }
        distances[end * stride + end] = 0;
    }

    private void Allocate(int stride)
    {
        Stride = stride;
        Nodes = new int[stride];
        Mates = new int[stride];
        Sides = new int[stride];
        Ids = new int[stride];
        Loads = new long[stride];
        CappedLoads = new float[stride];
        Distances = new float[stride * stride];
        keys = new float[stride];
        ys = new float[stride];
    }

    private void Measure<V>(DistanceData distances)
        where V : struct, ILanes<V> =>
        DistanceLoops.Run<Measuring<V>, V>(distances.Kind, new Measuring<V>(this, distances));

    [MethodImpl(Hot.Loop)]
    private void Measure<TDistances, V>(DistanceData distances)
        where TDistances : IDistanceLanes<TDistances, V>, allows ref struct
        where V : struct, ILanes<V>
    {
        for (int end = 0; end < Count; end++)
        {
            keys[end] = distances.Keys[Nodes[end]];
            ys[end] = distances.Y[Nodes[end]];
        }

        // The padding may hold another instance's keys, which must not be looked up.
        keys.AsSpan(Count..Lanes.Pad(Count)).Clear();
        for (int end = 0; end < Count; end++)
        {
            TDistances around = TDistances.Around(distances, Nodes[end]);
            for (int first = 0; first < Count; first += V.Count)
            {
                V separation = around.Outward(ref keys.First(), ref ys.First(), first);
                if (!distances.IsSymmetric)
                    separation = 0.5f * (separation + around.Inward(ref keys.First(), ref ys.First(), first));
                separation.Store(ref Distances.First(), end * Stride + first);
            }
        }
    }

    private readonly struct Measuring<V>(OpenEnds ends, DistanceData distances) : IDistanceLoop<V>
        where V : struct, ILanes<V>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Run<TDistances>()
            where TDistances : IDistanceLanes<TDistances, V>, allows ref struct =>
            ends.Measure<TDistances, V>(distances);
    }
}
