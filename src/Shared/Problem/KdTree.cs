namespace Nlns.Problem;

/// <summary>Finds the customers nearest to a place. Each range of the array has its splitting customer in the middle.</summary>
internal sealed class KdTree
{
    private const int LeafSize = 12;
    private readonly float[] xs, ys;
    private readonly int[] customers;

    public KdTree(float[] xs, float[] ys)
    {
        (this.xs, this.ys) = (xs, ys);
        customers = [.. Enumerable.Range(1, xs.Length - 1)];
        Build(customers, new float[customers.Length], alongX: true);
    }

    /// <summary>The <paramref name="count"/> nearest customers, nearest first.</summary>
    public int[] Nearest(float x, float y, int count)
    {
        var farthestFirst = new PriorityQueue<int, float>(count);
        float reach = float.PositiveInfinity;
        Visit(customers, alongX: true);
        var nearest = new int[farthestFirst.Count];
        for (int rank = nearest.Length - 1; rank >= 0; rank--) nearest[rank] = farthestFirst.Dequeue();
        return nearest;

        void Visit(ReadOnlySpan<int> range, bool alongX)
        {
            if (range.Length <= LeafSize)
            {
                foreach (int customer in range) Offer(customer);
                return;
            }
            int middle = range.Length / 2;
            float side = alongX ? x - xs[range[middle]] : y - ys[range[middle]];
            Visit(side < 0 ? range[..middle] : range[(middle + 1)..], !alongX);
            Offer(range[middle]);
            if (side * side < reach) Visit(side < 0 ? range[(middle + 1)..] : range[..middle], !alongX);
        }

        void Offer(int customer)
        {
            float dx = x - xs[customer], dy = y - ys[customer], squared = dx * dx + dy * dy;
            if (squared >= reach) return;
            if (farthestFirst.Count < count) farthestFirst.Enqueue(customer, -squared);
            else farthestFirst.DequeueEnqueue(customer, -squared);
            if (farthestFirst.Count == count && farthestFirst.TryPeek(out _, out float negated)) reach = -negated;
        }
    }

    private void Build(Span<int> range, Span<float> keys, bool alongX)
    {
        if (range.Length <= LeafSize) return;
        for (int index = 0; index < range.Length; index++) keys[index] = (alongX ? xs : ys)[range[index]];
        keys[..range.Length].Sort(range);
        int middle = range.Length / 2;
        Build(range[..middle], keys, !alongX);
        Build(range[(middle + 1)..], keys, !alongX);
    }
}
