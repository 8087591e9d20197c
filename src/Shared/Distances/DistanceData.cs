using System.Runtime.CompilerServices;
using Nlns.Distances.Vectors;
using Nlns.Model;

namespace Nlns.Distances;

/// <summary>
/// An instance's distances as the search sees them: fast in single precision, and exact for what it commits.
/// </summary>
internal sealed class DistanceData
{
    /// <summary>Taken away before rounding, it rounds down, and leaves a whole number as it is.</summary>
    public const float JustUnderHalf = 0.499f;

    /// <summary>Rounds like <see cref="WholeNumberRounder"/>, but negative numbers too.</summary>
    public const float SignedRounder = 3 << 22;

    /// <summary>Up to this size a rare formula is worked out once for all pairs, which takes 25 MB.</summary>
    private const int MostTabulatedNodes = 2500;

    /// <summary>Adding 2^23 to a float and taking it away again rounds it to a whole number.</summary>
    private const float WholeNumberRounder = 1 << 23;

    private readonly Instance instance;
    private readonly Point[] points;
    private readonly Sphere? sphere;
    private readonly ClosedRoads? closedRoads;

    public DistanceData(Instance instance)
    {
        this.instance = instance;
        points = instance.Points ?? new Point[instance.NodeCount];
        sphere = instance.Metric == Metric.GreatCircle ? new Sphere(points) : null;
        closedRoads = instance.Matrix is null ? null : new ClosedRoads(instance, instance.Matrix);
        Rounder = instance.Metric == Metric.Rounded ? WholeNumberRounder : 0;

        // Measured from the depot, so that a large offset costs no precision.
        X = sphere?.X ?? Array.ConvertAll(points, point => (float)(point.X - points[Instance.Depot].X));
        Y = sphere?.Y ?? Array.ConvertAll(points, point => (float)(point.Y - points[Instance.Depot].Y));
        Corner = (X.Min(), Y.Min());
        Extent = (X.Max() - Corner.X, Y.Max() - Corner.Y);

        Kind = instance.Metric switch
        {
            // A fleet's matrices are read by the slots of this one.
            _ when instance.Fleet.Travels.Any(travel => (travel.Distances ?? travel.Durations) is not null) == true =>
                DistanceKind.Matrix,
            Metric.Rounded or Metric.Exact or Metric.Thousandths => DistanceKind.Plane,
            Metric.Tenths => DistanceKind.Tenths,
            Metric.GreatCircle when sphere!.IsCompact => DistanceKind.Sphere,
            Metric.Matrix => DistanceKind.Matrix,
            _ => instance.NodeCount <= MostTabulatedNodes ? DistanceKind.Matrix : DistanceKind.Formula,
        };
        LaneError = Kind switch
        {
            DistanceKind.Plane or DistanceKind.Matrix => 0,
            DistanceKind.Sphere => X.Zip(Y, Sphere.Enlargement).Max() - 1,
            _ => float.PositiveInfinity,
        };
        Matrix = Kind == DistanceKind.Matrix ? new DistanceMatrix(instance.NodeCount, Exact) : null;
        IsSymmetric = Matrix?.IsSymmetric ?? true;
        Keys = Kind switch
        {
            DistanceKind.Matrix => Array.ConvertAll(Matrix!.Slots, BitConverter.Int32BitsToSingle),
            DistanceKind.Formula => [.. Enumerable.Range(0, instance.NodeCount).Select(BitConverter.Int32BitsToSingle)],
            _ => X,
        };
    }

    public DistanceKind Kind { get; }
    public DistanceMatrix? Matrix { get; }
    public bool IsSymmetric { get; }

    /// <summary>Plane coordinates, all zero if the instance has none.</summary>
    public float[] X { get; }
    public float[] Y { get; }

    /// <summary>
    /// The largest share by which a distance of <see cref="INodeLanes{TSelf, V}"/>, once rounded, is off. It is
    /// infinite where there is neither a matrix nor a flat map.
    /// </summary>
    public float LaneError { get; }

    /// <summary>The bounding box of the coordinates.</summary>
    public (float X, float Y) Corner { get; }
    public (float X, float Y) Extent { get; }

    /// <summary>
    /// What vector code needs of a node besides <see cref="Y"/>: its X where distances come from coordinates, else the
    /// bits of the index to look it up by.
    /// </summary>
    public float[] Keys { get; }

    /// <summary>Added to a Euclidean distance and taken away again. Zero leaves the distance unrounded.</summary>
    public float Rounder { get; }

    /// <summary>Whether nodes near in <see cref="X"/> and <see cref="Y"/> are near in distance.</summary>
    public bool FollowsCoordinates => instance.Matrix is null;

    /// <summary>Whether some road has a price in place of its distance.</summary>
    public bool HasClosedRoads => closedRoads?.AnyClosed == true;

    public bool HasMissingRoads => closedRoads?.AnyMissing == true;

    /// <summary>Anything longer is the price of a closed road, and says nothing about the instance's scale.</summary>
    public float LongestOpenRoad => (float)(closedRoads?.LongestOpen ?? double.PositiveInfinity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Between(int from, int to)
    {
        if (Kind != DistanceKind.Plane)
            return OffThePlane(from, to);
        float dx = X[from] - X[to];
        float dy = Y[from] - Y[to];
        return MathF.Sqrt(dx * dx + dy * dy) + Rounder - Rounder;
    }

    /// <summary>The mean of both directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Separation(int one, int other) => IsSymmetric ? Between(one, other) : Matrix!.Separation(one, other);

    /// <summary>Returns a number that is mostly near those of the nodes nearby.</summary>
    public long PositionOnCurve(int node)
    {
        if (!FollowsCoordinates)
            return Matrix!.Slots[node];
        float side = Math.Max(Math.Max(Extent.X, Extent.Y), float.Epsilon);
        return HilbertCurve.PositionOf((X[node] - Corner.X) / side, (Y[node] - Corner.Y) / side);
    }

    /// <summary>The instance's own distance, or the price of a closed road.</summary>
    [MethodImpl(Hot.Loop)]
    public double Exact(int from, int to)
    {
        if (sphere is not null)
            return sphere.Exact(from, to);
        double distance = instance.Distance(from, to);
        return closedRoads is null ? distance : closedRoads.PriceOf(distance);
    }

    /// <summary>The exact length of a path through these nodes.</summary>
    [MethodImpl(Hot.Loop)]
    public double ExactLength(ReadOnlySpan<int> nodes)
    {
        double length = 0;
        if (Kind == DistanceKind.Plane)
        {
            for (int next = 1; next < nodes.Length; next++)
                length += OnThePlane(points[nodes[next - 1]], points[nodes[next]]);
        }
        else if (sphere is not null)
        {
            for (int next = 1; next < nodes.Length; next++)
                length += sphere.Exact(nodes[next - 1], nodes[next]);
        }
        else
        {
            for (int next = 1; next < nodes.Length; next++)
                length += Exact(nodes[next - 1], nodes[next]);
        }
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float InTenths(float dx, float dy) =>
        (MathF.Sqrt(dx * dx + dy * dy) * 10 - JustUnderHalf + SignedRounder - SignedRounder) * 0.1f;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OnThePlane(Point from, Point to)
    {
        double dx = from.X - to.X;
        double dy = from.Y - to.Y;
        double distance = Math.Sqrt(dx * dx + dy * dy);
        return Rounder == 0 ? distance : Math.Floor(distance + 0.5);
    }

    [MethodImpl(Hot.Loop)]
    private float OffThePlane(int from, int to) =>
        Kind switch
        {
            DistanceKind.Tenths => InTenths(X[from] - X[to], Y[from] - Y[to]),
            DistanceKind.Sphere => Sphere.Between(X[from], Y[from], X[to], Y[to]),
            DistanceKind.Matrix => Matrix!.Between(from, to),
            _ => (float)Exact(from, to),
        };
}
