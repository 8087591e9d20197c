using Nlns.Destroy;
using Onnx;

namespace Nlns.Models;

internal enum PolicyKind { Compact, Attention }

/// <summary>A learned operator as its file holds it. docs/onnx-contract.md states what the file must keep to.</summary>
internal sealed class OperatorModel
{
    public OperatorModel(string source, ModelFile file)
    {
        (Source, File) = (source, file);
        Kind = file["features"] switch
        {
            "compact" => PolicyKind.Compact,
            "attention" => PolicyKind.Attention,
            var other => throw new InputException($"the features '{other}' are unknown; 'compact' and 'attention' are"),
        };
        Destroy = DestroySpec.Parse(file["destroy"]);
        RequireContract(file.Graph);

        Weights weights = GraphBuilder.WeightsOf(file.Graph);
        if (weights.Values.Any(tensor => Array.Exists(tensor.Values, float.IsNaN))) throw new InputException("a weight is NaN");
        bool fits = Kind == PolicyKind.Compact ? CompactNetwork.Fits(weights) : AttentionNetwork.Fits(weights);
        FusedWeights = fits && GraphOf(Kind, weights).Node.Equals(file.Graph.Node) ? weights : null;

        // Below this no layer can overflow, so the fused kernels need not check what they return.
        if (FusedWeights?.Values.Any(tensor => Array.Exists(tensor.Values, weight => Math.Abs(weight) > 1e4f)) == true) FusedWeights = null;
    }

    public string Source { get; }
    public string Name => Path.GetFileNameWithoutExtension(Source);
    public ModelFile File { get; }
    public PolicyKind Kind { get; }
    public DestroySpec Destroy { get; }
    public bool ForSplit => File.Find("problem") == "sdvrp";

    /// <summary>Null unless the graph is, node for node, one that the SIMD engine implements.</summary>
    public Weights? FusedWeights { get; }

    public static OperatorModel Create(string name, PolicyKind kind, Weights weights, DestroySpec destroy, bool split, string training) =>
        new(name + ".onnx", ModelFile.Create(GraphOf(kind, weights),
            ("features", kind.ToString().ToLowerInvariant()), ("destroy", destroy.ToString()), ("problem", split ? "sdvrp" : "cvrp"), ("training", training)));

    private static GraphProto GraphOf(PolicyKind kind, Weights weights) => kind == PolicyKind.Compact ? CompactNetwork.Graph(weights) : AttentionNetwork.Graph(weights);

    private void RequireContract(GraphProto graph)
    {
        Require(graph.Input, "input", "rows", [0, 0, Kind == PolicyKind.Compact ? CompactNetwork.RowWidth : AttentionNetwork.RowWidth]);
        if (Kind == PolicyKind.Attention) Require(graph.Input, "input", "origin", [0, 1, AttentionNetwork.RowWidth]);
        Require(graph.Output, "output", "logits", [0, 0]);
    }

    // A side of 0 is one that varies.
    private static void Require(IEnumerable<ValueInfoProto> values, string role, string name, long[] shape)
    {
        var tensor = values.FirstOrDefault(value => value.Name == name)?.Type?.TensorType;
        if (tensor?.ElemType != (int)TensorProto.Types.DataType.Float || tensor.Shape?.Dim.Select(side => side.DimValue).SequenceEqual(shape) != true)
            throw new InputException($"the model needs a float {role} '{name}' of shape [{string.Join(", ", shape.Select((side, axis) => side > 0 ? $"{side}" : axis == 0 ? "batch" : "ends"))}]");
    }
}
