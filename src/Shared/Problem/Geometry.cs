using System.Runtime.CompilerServices;

namespace Nlns.Problem;

/// <summary>
/// The search's single-precision view of an instance, shared by all threads. Euclidean distances are computed as
/// needed, which beats a matrix in memory and, a vector at a time, in speed.
/// </summary>
internal sealed class Geometry
{
    private const int NeighbourCount = 96, MostCachedNodes = 2500;
    private readonly float[]? cached;
    private readonly int[]?[] neighbours;
    private readonly KdTree? tree;

    public Geometry(Instance instance)
    {
        Instance = instance;
        (Demands, Capacity, NodeCount, Split) = (instance.Cargo.Demands, instance.Cargo.Capacity, instance.NodeCount, instance.Split);
        (MaxLength, ServiceTime) = (instance.MaxRouteLength ?? double.PositiveInfinity, instance.ServiceTime);
        IsEuclidean = instance.Metric is Metric.Rounded or Metric.Exact;
        Rounder = instance.Metric == Metric.Rounded ? 1 << 23 : 0;

        // Measured from the depot, so that a large offset costs no precision.
        Point[] points = instance.Points ?? new Point[NodeCount];
        double squeeze = instance.Metric == Metric.GreatCircle ? double.CosPi(points[0].Y / 180) : 1;
        X = [.. points.Select(point => (float)((point.X - points[0].X) * squeeze))];
        Y = [.. points.Select(point => (float)(point.Y - points[0].Y))];
        Corner = (X.Min(), Y.Min());
        Extent = (X.Max() - Corner.X, Y.Max() - Corner.Y);

        neighbours = new int[NodeCount][];
        tree = instance.Matrix is null ? new KdTree(X, Y) : null;
        if (!IsEuclidean && NodeCount <= MostCachedNodes)
        {
            cached = new float[NodeCount * NodeCount];
            for (int cell = 0; cell < cached.Length; cell++) cached[cell] = (float)instance.Distance(cell / NodeCount, cell % NodeCount);
        }
        IsSymmetric = instance.Matrix is null || Enumerable.Range(0, NodeCount)
            .All(from => Enumerable.Range(0, from).All(to => instance.Distance(from, to) == instance.Distance(to, from)));
    }

    public Instance Instance { get; }
    public int NodeCount { get; }
    public long[] Demands { get; }
    public long Capacity { get; }
    public bool Split { get; }
    public double MaxLength { get; }
    public double ServiceTime { get; }
    public float[] X { get; }
    public float[] Y { get; }
    public (float X, float Y) Corner { get; }
    public (float X, float Y) Extent { get; }
    public bool IsEuclidean { get; }
    public bool IsSymmetric { get; }

    /// <summary>Adding this and taking it away again rounds a float to an integer, or, when it is zero, does nothing.</summary>
    public float Rounder { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Distance(int from, int to)
    {
        if (!IsEuclidean) return cached is null ? (float)Instance.Distance(from, to) : cached[from * NodeCount + to];
        float dx = X[from] - X[to], dy = Y[from] - Y[to];
        return MathF.Sqrt(dx * dx + dy * dy) + Rounder - Rounder;
    }

    /// <summary>The mean of both directions.</summary>
    public float Separation(int one, int other) => IsSymmetric ? Distance(one, other) : (Distance(one, other) + Distance(other, one)) / 2;

    /// <summary>The customer itself, then its nearest customers by rising distance.</summary>
    public int[] Neighbours(int customer) => neighbours[customer] ??= FindNeighbours(customer);

    private int[] FindNeighbours(int customer)
    {
        IEnumerable<int> nearest = tree?.Nearest(X[customer], Y[customer], NeighbourCount)
            ?? Enumerable.Range(1, NodeCount - 1).OrderBy(other => Separation(customer, other)).Take(NeighbourCount);
        return [customer, .. nearest.Where(other => other != customer)];
    }
}
