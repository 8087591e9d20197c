using System.Runtime.CompilerServices;

namespace Nlns.Distances;

/// <summary>
/// Finds the nodes nearest to a place (Bentley, 1975). The tree is one array: each range has its splitting node in the
/// middle.
/// </summary>
internal sealed class KdTree
{
    /// <summary>So few nodes are quicker to scan than to split.</summary>
    private const int LeafSize = 12;

    private readonly Entry[] entries;

    public KdTree(float[] xs, float[] ys, int[] nodes)
    {
        entries = Array.ConvertAll(nodes, node => new Entry(node, xs[node], ys[node]));
        Build(entries);
    }

    /// <summary>Offers the list every node that can get into it, with its squared distance.</summary>
    public void Search(float x, float y, ref NearestList nearest) => Descend(entries, x, y, ref nearest);

    [MethodImpl(Hot.Loop)]
    private static void Descend(ReadOnlySpan<Entry> range, float x, float y, ref NearestList nearest)
    {
        if (range.Length <= LeafSize)
        {
            foreach (Entry entry in range)
                nearest.Offer(entry.Node, entry.SquaredDistanceTo(x, y));
            return;
        }
        int middle = range.Length / 2;
        Entry pivot = range[middle];
        float side = pivot.CutsX ? x - pivot.X : y - pivot.Y;
        ReadOnlySpan<Entry> lower = range[..middle];
        ReadOnlySpan<Entry> upper = range[(middle + 1)..];
        Descend(side < 0 ? lower : upper, x, y, ref nearest);
        nearest.Offer(pivot.Node, pivot.SquaredDistanceTo(x, y));
        if (side * side < nearest.Reach)
            Descend(side < 0 ? upper : lower, x, y, ref nearest);
    }

    [MethodImpl(Hot.Loop)]
    private static void Build(Span<Entry> range)
    {
        if (range.Length <= LeafSize)
            return;
        bool cutsX = IsWiderThanTall(range);
        int middle = range.Length / 2;
        Select(range, middle, cutsX);
        range[middle] = range[middle] with { CutsX = cutsX };
        Build(range[..middle]);
        Build(range[(middle + 1)..]);
    }

    [MethodImpl(Hot.Loop)]
    private static bool IsWiderThanTall(ReadOnlySpan<Entry> range)
    {
        var (left, right, bottom, top) = (range[0].X, range[0].X, range[0].Y, range[0].Y);
        foreach (Entry entry in range)
        {
            left = float.MinNative(left, entry.X);
            right = float.MaxNative(right, entry.X);
            bottom = float.MinNative(bottom, entry.Y);
            top = float.MaxNative(top, entry.Y);
        }
        return right - left >= top - bottom;
    }

    /// <summary>
    /// Hoare's selection: afterwards no entry before the rank is larger than it, and none after it smaller.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private static void Select(Span<Entry> range, int rank, bool alongX)
    {
        int first = 0;
        int last = range.Length - 1;
        while (first < last)
        {
            float pivot = range[rank].Coordinate(alongX);
            int low = first;
            int high = last;
            while (low <= high)
            {
                while (range[low].Coordinate(alongX) < pivot)
                    low++;
                while (range[high].Coordinate(alongX) > pivot)
                    high--;
                if (low > high)
                    break;
                (range[low], range[high]) = (range[high], range[low]);
                low++;
                high--;
            }
            if (high < rank)
                first = low;
            if (rank < low)
                last = high;
        }
    }

    private readonly record struct Entry(int Node, float X, float Y, bool CutsX = false)
    {
        public float Coordinate(bool alongX) => alongX ? X : Y;

        public float SquaredDistanceTo(float x, float y) => (x - X) * (x - X) + (y - Y) * (y - Y);
    }
}
