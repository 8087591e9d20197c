using System.Numerics;
using Nlns.Problem;
using Nlns.Repair;

namespace Nlns.Models;

/// <summary>The paper's input (section 3.2): position in the unit square, the fragment's load over the capacity, and its state.</summary>
internal sealed class AttentionFeatures : IFeatures
{
    private const float Single = 1, Loose = 2, Anchored = 3;

    public int RowWidth => AttentionNetwork.RowWidth;
    public bool AnchoredFirst => false;

    /// <summary>The side of the square that holds the instance.</summary>
    public static float SideOf(Geometry geometry) => Math.Max(geometry.Extent.X, geometry.Extent.Y) is > 0 and var side ? side : 1;

    public static Vector4 Row(RepairProblem problem, int end)
    {
        Geometry geometry = problem.Geometry;
        OpenEnds ends = problem.Ends;
        int node = ends.Nodes[end];
        Vector2 place = new Vector2(geometry.X[node] - geometry.Corner.X, geometry.Y[node] - geometry.Corner.Y) / SideOf(geometry);
        return end == 0 ? new(place, -1, -1) : new(place, (float)ends.Loads[end] / geometry.Capacity, ends.IsSingle(end) ? Single : ends.Mates[end] == 0 ? Anchored : Loose);
    }

    public float Observe(Decision decision) => 0;

    public void WriteRow(Decision decision, int end, Span<float> row) => Row(decision.Problem, end).CopyTo(row);
}
