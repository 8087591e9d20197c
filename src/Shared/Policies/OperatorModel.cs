using Nlns.Destroy;
using Onnx;

namespace Nlns.Policies;

/// <summary>A learned operator as its file holds it. docs/onnx-contract.md states what the file must keep to.</summary>
internal sealed class OperatorModel
{
    /// <summary>Below this no layer can overflow, so the SIMD kernels need not check what they return.</summary>
    private const float LargestKernelWeight = 1e4f;

    /// <summary>A side of a shape that varies from call to call.</summary>
    private const long Varies = 0;

    public OperatorModel(string source, ModelFile file)
    {
        Source = source;
        File = file;
        Kind = file["features"] switch
        {
            "compact" => PolicyKind.Compact,
            "attention" => PolicyKind.Attention,
            "fleet" => PolicyKind.Fleet,
            var other => throw new InputException(
                $"the features '{other}' are unknown; 'compact', 'attention' and 'fleet' are"
            ),
        };
        Destroy = DestroySpec.Parse(file["destroy"]);
        RequireContract(file.Graph);

        Weights weights = Weights.Of(file.Graph);
        if (weights.AnyWeight(float.IsNaN))
            throw new InputException("a weight is NaN");
        bool isOurs =
            IsOurArchitecture(weights) && !weights.AnyWeight(weight => Math.Abs(weight) > LargestKernelWeight);
        KernelWeights = isOurs ? weights : null;
    }

    public string Source { get; }
    public string Name => Path.GetFileNameWithoutExtension(Source);
    public ModelFile File { get; }
    public PolicyKind Kind { get; }
    public DestroySpec Destroy { get; }
    public int RowWidth => Kind != PolicyKind.Attention ? CompactNetwork.RowWidth : AttentionNetwork.RowWidth;

    /// <summary>
    /// Whether rows of padding leave its logits as they are, once it is <see cref="MaskedIfPossible"/>.
    /// </summary>
    public bool TakesPadding => HasMask || KernelWeights is not null;

    public bool ForSplit => File.Find("problem") == "sdvrp";

    /// <summary>Null unless the graph is, node for node, one that the SIMD engine implements.</summary>
    public Weights? KernelWeights { get; }

    private bool HasMask => File.Graph.Input.Any(input => input.Name == "mask");

    public static OperatorModel Read(string path) => InputException.Naming(path, () =>
        {
            ModelFile file = ModelFile.Read(path);
            foreach (string name in file.WeightFiles)
            {
                if (
                    Path.GetFileName(name) != name
                    || !System.IO.File.Exists(Path.Join(Path.GetDirectoryName(path), name))
                )
                {
                    throw new InputException(
                        $"its weights are in a second file, {Messages.Quote(name)}, which has to lie beside it"
                    );
                }
            }
            return new OperatorModel(path, file);
        });

    public static OperatorModel Create(
        string name,
        PolicyKind kind,
        Weights weights,
        DestroySpec destroy,
        bool split,
        string training
    )
    {
        string plainProblem = split ? "sdvrp" : "cvrp";
        ModelFile file = ModelFile.Create(
            GraphOf(kind, weights, masked: true),
            ModelFile.MaskedFormat,
            ("features", kind.ToString().ToLowerInvariant()),
            ("destroy", destroy.ToString()),
            ("problem", kind == PolicyKind.Fleet ? "fleet" : plainProblem),
            ("training", training)
        );
        return new OperatorModel(name + ".onnx", file);
    }

    /// <summary>The file to run. One of our architectures from before the mask is given one.</summary>
    public ModelFile MaskedIfPossible() =>
        HasMask || KernelWeights is null
            ? File
            : ModelFile.Create(GraphOf(Kind, KernelWeights, masked: true), ModelFile.MaskedFormat);

    private static GraphProto GraphOf(PolicyKind kind, Weights weights, bool masked) =>
        kind != PolicyKind.Attention ? CompactNetwork.Graph(weights, masked) : AttentionNetwork.Graph(weights, masked);

    private static void Require(IEnumerable<ValueInfoProto> values, string role, string name, long[] shape)
    {
        var tensor = values.FirstOrDefault(value => value.Name == name)?.Type?.TensorType;
        bool hasShape = tensor?.Shape?.Dim.Select(side => side.DimValue).SequenceEqual(shape) == true;
        if (hasShape && tensor!.ElemType == GraphBuilder.FloatType)
            return;
        IEnumerable<string> sides = shape.Skip(1).Select(side => side == Varies ? "ends" : $"{side}");
        throw new InputException(
            $"the model needs a float {role} '{name}' of shape [batch, {string.Join(", ", sides)}]"
        );
    }

    private bool IsOurArchitecture(Weights weights)
    {
        bool fits = Kind != PolicyKind.Attention ? CompactNetwork.Fits(weights) : AttentionNetwork.Fits(weights);
        return fits && GraphOf(Kind, weights, HasMask).Node.Equals(File.Graph.Node);
    }

    private void RequireContract(GraphProto graph)
    {
        Require(graph.Input, "input", "rows", [Varies, Varies, RowWidth]);
        if (Kind == PolicyKind.Attention)
            Require(graph.Input, "input", "origin", [Varies, 1, RowWidth]);
        if (HasMask)
            Require(graph.Input, "input", "mask", [Varies, Varies]);
        Require(graph.Output, "output", "logits", [Varies, Varies]);
    }
}
