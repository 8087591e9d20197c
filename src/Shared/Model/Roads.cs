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
        if (instance.Matrix is { } matrix)
            return ShortestPaths(instance, matrix, Instance.Depot, outward, _ => perStop);
        return [.. Enumerable.Range(0, instance.NodeCount).Select(node => instance.Distance(Instance.Depot, node))];
    }

    /// <summary>
    /// Finds the shortest paths in any matrix of the instance, from or to any depot. Each customer on the way adds an
    /// amount of its own.
    /// </summary>
    public static double[] ShortestPaths(
        Instance instance,
        double[] cells,
        int depot,
        bool outward,
        Func<int, double> addedBy
    )
    {
        int count = instance.NodeCount;
        double Step(int near, int far) => near == far ? 0 : cells[outward ? near * count + far : far * count + near];
        double[] lengths = [.. Enumerable.Range(0, count).Select(node => Step(depot, node))];
        List<int> unsettled = [.. instance.Customers];
        int nearest = unsettled.MinBy(node => lengths[node]);
        while (unsettled.Count > 1)
        {
            int settled = nearest;
            unsettled.Remove(settled);
            nearest = unsettled[0];
            double leaving = lengths[settled] + addedBy(settled);
            foreach (int node in unsettled)
            {
                lengths[node] = Math.Min(lengths[node], leaving + Step(settled, node));
                if (lengths[node] < lengths[nearest])
                    nearest = node;
            }
        }
        return lengths;
    }
}
