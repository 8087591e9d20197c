using System.Runtime.CompilerServices;

namespace Nlns.Distances;

/// <summary>
/// Finds which of some nodes are nearest to a given one: by a k-d tree, or in a matrix by a scan of its row.
/// </summary>
internal sealed class NearestSearch(DistanceData distances, int[] candidates)
{
    private readonly KdTree? tree = distances.FollowsCoordinates
        ? new KdTree(distances.X, distances.Y, candidates)
        : null;

    /// <summary>
    /// Fills a short buffer, nearest first, and returns the part that it filled. A candidate finds itself too.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public Span<int> Find(int node, Span<int> buffer)
    {
        var nearest = new NearestList(buffer, stackalloc float[buffer.Length]);
        if (tree is not null)
        {
            tree.Search(distances.X[node], distances.Y[node], ref nearest);
        }
        else
        {
            DistanceMatrix matrix = distances.Matrix!;
            foreach (int candidate in candidates)
                nearest.Offer(candidate, matrix.Separation(node, candidate));
        }
        return buffer[..nearest.Count];
    }
}
