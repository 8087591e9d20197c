using System.Runtime.CompilerServices;

namespace Nlns.Problem;

/// <summary>The search's view of an instance, shared by all threads.</summary>
internal sealed class Geometry
{
    private readonly Neighbours neighbours;

    public Geometry(Instance instance)
    {
        Instance = instance;
        (Demands, Capacity, NodeCount, Split) = (instance.Cargo.Demands, instance.Cargo.Capacity, instance.NodeCount, instance.Split);
        (MaxLength, ServiceTime) = (instance.MaxRouteLength ?? double.PositiveInfinity, instance.ServiceTime);
        Distances = new Distances(instance);
        Addresses = new Addresses(instance, Distances);
        neighbours = new Neighbours(Distances, Addresses);
    }

    public Instance Instance { get; }
    public Distances Distances { get; }
    public Addresses Addresses { get; }
    public int NodeCount { get; }
    public long[] Demands { get; }
    public long Capacity { get; }
    public bool Split { get; }
    public double MaxLength { get; }
    public double ServiceTime { get; }
    public float[] X => Distances.X;
    public float[] Y => Distances.Y;
    public (float X, float Y) Corner => Distances.Corner;
    public (float X, float Y) Extent => Distances.Extent;
    public bool IsSymmetric => Distances.IsSymmetric;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Distance(int from, int to) => Distances.Between(from, to);

    public float Separation(int one, int other) => Distances.Separation(one, other);

    public int[] Neighbours(int customer) => neighbours.Of(customer);
}
