using Onnx;

namespace Nlns.Policies;

/// <summary>The policy of Hottung and Tierney (2020, equations 1 to 5) and its critic, as ONNX graphs.</summary>
internal static class AttentionNetwork
{
    public const int RowWidth = 4;
    public const int Width = 128;

    public static bool Fits(Weights weights) =>
        weights.HasLayer("embed1", RowWidth, Width)
        && weights.HasLayer("embed2", Width, Width)
        && weights.HasLayer("origin1", RowWidth, Width)
        && weights.HasLayer("origin2", Width, Width)
        && weights.Has("attendEnd.weight", Width, Width)
        && weights.Has("attendOrigin.weight", Width, Width)
        && weights.Has("attendScore", Width, 1)
        && weights.HasLayer("query1", 2 * Width, Width)
        && weights.HasLayer("query2", Width, Width)
        && weights.Has("score", Width);

    public static GraphProto Graph(Weights weights, bool masked)
    {
        var graph = new GraphBuilder(weights);
        string rows = graph.Input("rows", "batch", "ends", RowWidth);
        string ends = graph.Linear(graph.LinearRelu(rows, "embed1"), "embed2");
        string originRow = graph.Input("origin", "batch", 1, RowWidth);
        string origin = graph.Linear(graph.LinearRelu(originRow, "origin1"), "origin2");

        // Equations 1 to 3: the attention and the context.
        string fromEnds = graph.MatMul(ends, "attendEnd.weight");
        string fromOrigin = graph.MatMul(origin, "attendOrigin.weight");
        string match = graph.MatMul(graph.TanhOfSum(fromEnds, fromOrigin), "attendScore");
        string scores = graph.Node("Transpose", [match], GraphBuilder.Permutation(0, 2, 1));
        if (masked)
            scores = graph.Node("Add", [scores, graph.Unsqueeze(graph.MaskAsBias(), axis: 1)]);
        string context = graph.MatMul(graph.Node("Softmax", [scores], GraphBuilder.Axis(2)), ends);

        // Equations 4 and 5, up to the softmax.
        string joined = graph.Node("Concat", [origin, context], GraphBuilder.Axis(2));
        string query = graph.LinearRelu(graph.LinearRelu(joined, "query1"), "query2");
        graph.MatMul(graph.TanhOfSum(ends, query), "score");
        return graph.Finish("logits", "batch", "ends");
    }

    /// <summary>Each end's share of the expected repair cost. Their sum over the open ends is the baseline.</summary>
    public static GraphProto CriticGraph(Weights weights)
    {
        var graph = new GraphBuilder(weights);
        string rows = graph.Input("rows", "batch", "ends", RowWidth);
        string hidden = graph.LinearRelu(graph.LinearRelu(rows, "first"), "second");
        graph.Linear(hidden, "share");
        return graph.Finish("shares", "batch", "ends", 1);
    }
}
