using System.Numerics;
using Nlns.Distances;
using Nlns.Repair;
using Nlns.Repair.Plain.Links;

namespace Nlns.Policies;

/// <summary>
/// The input of Hottung and Tierney (2020, section 3.2): an end's position in the unit square, its fragment's load over
/// the capacity, and its state.
/// </summary>
internal sealed class AttentionFeatures : IFeatures
{
    private const float DepotMark = -1;
    private const float SingleState = 1;
    private const float LooseState = 2;
    private const float AnchoredState = 3;

    public int RowWidth => AttentionNetwork.RowWidth;

    public Decision NewDecision() => new UndirectedDecision(anchoredFirst: false);

    /// <summary>The side of the square that holds the instance.</summary>
    public static float SideOf(DistanceData distances)
    {
        float side = Math.Max(distances.Extent.X, distances.Extent.Y);
        return side > 0 ? side : 1;
    }

    public static Vector4 Row(RepairProblem problem, int end)
    {
        DistanceData distances = problem.Data.Distances;
        OpenEnds ends = problem.Ends;
        int node = ends.Nodes[end];
        var fromCorner = new Vector2(distances.X[node] - distances.Corner.X, distances.Y[node] - distances.Corner.Y);
        Vector2 position = fromCorner / SideOf(distances);
        if (end == OpenEnds.Depot)
            return new Vector4(position, DepotMark, DepotMark);
        return new Vector4(position, (float)ends.Loads[end] / problem.Vehicle.Capacity, StateOf(ends, end));
    }

    public float Observe(Decision decision) => 0;

    public void WriteRow(Decision decision, int end, Span<float> row) =>
        Row(UndirectedDecision.ProblemOf(decision), end).CopyTo(row);

    private static float StateOf(OpenEnds ends, int end)
    {
        if (ends.IsSingle(end))
            return SingleState;
        return ends.IsAnchored(end) ? AnchoredState : LooseState;
    }
}
