namespace Nlns.Model;

/// <summary>The roads of a distance matrix. Where there is none, the distance is infinite.</summary>
internal static class Roads
{
    public const double Missing = double.PositiveInfinity;

    /// <summary>The largest 64-bit integer, as a spreadsheet rounds it.</summary>
    private const double LargestLong = 9.2e18;

    /// <summary>Whether a number is one of those that routing programs write where they found no road.</summary>
    public static bool MeansMissing(double value) => value is < 0 or int.MaxValue or uint.MaxValue or >= LargestLong;

    /// <summary>
    /// Dijkstra's shortest paths from the depot to each node, or back from each. In a matrix the way past other
    /// customers can be shorter than the direct one, or the only one.
    /// </summary>
    /// <param name="instance">An instance with any kind of distances.</param>
    /// <param name="outward">Whether the paths lead away from the depot.</param>
    /// <param name="perStop">What each customer on the way adds.</param>
    public static double[] ShortestPaths(Instance instance, bool outward, double perStop = 0)
    {
        double Step(int near, int far) => outward ? instance.Distance(near, far) : instance.Distance(far, near);

        double[] lengths = [.. Enumerable.Range(0, instance.NodeCount).Select(node => Step(Instance.Depot, node))];
        if (instance.Matrix is null)
            return lengths;

        List<int> unsettled = [.. instance.Customers];
        int nearest = unsettled.MinBy(node => lengths[node]);
        while (unsettled.Count > 1)
        {
            int settled = nearest;
            unsettled.Remove(settled);
            nearest = unsettled[0];
            foreach (int node in unsettled)
            {
                lengths[node] = Math.Min(lengths[node], lengths[settled] + perStop + Step(settled, node));
                if (lengths[node] < lengths[nearest])
                    nearest = node;
            }
        }
        return lengths;
    }
}
