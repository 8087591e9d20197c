using Onnx;

namespace Nlns.Models;

/// <summary>The paper's policy (equations 1 to 5) and its critic.</summary>
internal static class AttentionNetwork
{
    public const int RowWidth = 4, Width = 128;

    public static bool Fits(Weights weights) =>
        weights.HasLayer("embed1", RowWidth, Width) && weights.HasLayer("embed2", Width, Width)
        && weights.HasLayer("origin1", RowWidth, Width) && weights.HasLayer("origin2", Width, Width)
        && weights.Has("attendEnd.weight", Width, Width) && weights.Has("attendOrigin.weight", Width, Width) && weights.Has("attendScore", Width, 1)
        && weights.HasLayer("query1", 2 * Width, Width) && weights.HasLayer("query2", Width, Width) && weights.Has("score", Width);

    public static GraphProto Graph(Weights weights)
    {
        var graph = new GraphBuilder(weights);
        string ends = graph.Dense(graph.Rectified(graph.Input("rows", "batch", "ends", RowWidth), "embed1"), "embed2");
        string origin = graph.Dense(graph.Rectified(graph.Input("origin", "batch", 1, RowWidth), "origin1"), "origin2");
        string match = graph.Node("Tanh", [graph.Node("Add", [graph.Times(ends, "attendEnd.weight"), graph.Times(origin, "attendOrigin.weight")])]);
        string scores = graph.Node("Transpose", [graph.Times(match, "attendScore")], GraphBuilder.Permutation(0, 2, 1));
        string context = graph.Times(graph.Node("Softmax", [scores], GraphBuilder.Axis(2)), ends);
        string query = graph.Rectified(graph.Rectified(graph.Node("Concat", [origin, context], GraphBuilder.Axis(2)), "query1"), "query2");
        graph.Times(graph.Node("Tanh", [graph.Node("Add", [ends, query])]), "score");
        return graph.Finish("logits", "batch", "ends");
    }

    /// <summary>Each end's share of the expected repair cost; their sum over the open ends is the baseline.</summary>
    public static GraphProto CriticGraph(Weights weights)
    {
        var graph = new GraphBuilder(weights);
        graph.Dense(graph.Rectified(graph.Rectified(graph.Input("rows", "batch", "ends", RowWidth), "first"), "second"), "share");
        return graph.Finish("shares", "batch", "ends", 1);
    }
}
