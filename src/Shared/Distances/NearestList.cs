using System.Runtime.CompilerServices;

namespace Nlns.Distances;

/// <summary>The nearest of the nodes offered so far, nearest first, in the caller's buffers.</summary>
internal ref struct NearestList(Span<int> nodes, Span<float> distances)
{
    private readonly Span<int> nodes = nodes;
    private readonly Span<float> distances = distances;

    public int Count { get; private set; }

    /// <summary>A node has to be nearer than this to get in.</summary>
    public float Reach { get; private set; } = float.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int node, float distance)
    {
        if (distance >= Reach)
            return;
        Count = Math.Min(Count + 1, nodes.Length);
        int place = Count - 1;
        while (place > 0 && distances[place - 1] > distance)
        {
            nodes[place] = nodes[place - 1];
            distances[place] = distances[place - 1];
            place--;
        }
        nodes[place] = node;
        distances[place] = distance;
        if (Count == nodes.Length)
            Reach = distances[Count - 1];
    }
}
