using Onnx;

namespace Nlns.Models;

/// <summary>The compact policy: one small two-layer network scores each end on its own.</summary>
internal static class CompactNetwork
{
    public const int EndFeatures = 16, SharedFeatures = 7, RowWidth = EndFeatures + SharedFeatures;

    /// <summary>The kernel computes this many units at a time, so layer widths are multiples of it.</summary>
    public const int UnitBlock = 8;

    public static bool Fits(Weights weights)
    {
        int first = weights.LengthOf("first.bias"), second = weights.LengthOf("second.bias");
        return first > 0 && second > 0 && first % UnitBlock == 0 && second % UnitBlock == 0
            && weights.HasLayer("first", RowWidth, first) && weights.HasLayer("second", first, second) && weights.Has("score", second);
    }

    public static GraphProto Graph(Weights weights)
    {
        var graph = new GraphBuilder(weights);
        graph.Times(graph.Rectified(graph.Rectified(graph.Input("rows", "batch", "ends", RowWidth), "first"), "second"), "score");
        return graph.Finish("logits", "batch", "ends");
    }
}
