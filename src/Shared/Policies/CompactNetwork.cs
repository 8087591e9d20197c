using Onnx;

namespace Nlns.Policies;

/// <summary>The compact policy: one small network of two layers scores each end on its own.</summary>
internal static class CompactNetwork
{
    /// <summary>A row holds the features of its end, and then those that all ends share.</summary>
    public const int EndFeatures = 16;
    public const int SharedFeatures = 7;
    public const int RowWidth = EndFeatures + SharedFeatures;

    /// <summary>The kernel computes this many units at a time, so layer widths are multiples of it.</summary>
    public const int UnitBlock = 8;

    public static bool IsLayerWidth(int units) => units > 0 && units % UnitBlock == 0;

    public static bool Fits(Weights weights)
    {
        int first = weights.LengthOf("first.bias");
        int second = weights.LengthOf("second.bias");
        return IsLayerWidth(first)
            && IsLayerWidth(second)
            && weights.HasLayer("first", RowWidth, first)
            && weights.HasLayer("second", first, second)
            && weights.Has("score", second);
    }

    public static GraphProto Graph(Weights weights, bool masked)
    {
        var graph = new GraphBuilder(weights);
        string rows = graph.Input("rows", "batch", "ends", RowWidth);
        string hidden = graph.LinearRelu(graph.LinearRelu(rows, "first"), "second");
        string logits = graph.MatMul(hidden, "score");
        if (masked)
            graph.Node("Add", [logits, graph.MaskAsBias()]);
        return graph.Finish("logits", "batch", "ends");
    }
}
