using Google.Protobuf;
using Nlns.Policies;
using Nlns.Training.Networks;
using Onnx;

namespace Nlns.Tests.Policies;

public class ModelFileTests : InFolder
{
    private const string Solve = "nlns solve EXAMPLE --iterations 300 --models set --operators learned --json";

    [Fact]
    public void Another_architecture_with_the_same_contract_runs_through_OnnxRuntime()
    {
        WriteForeign("Tanh");
        var result = Run(Solve).Json;
        Assert.Equal(
            ("onnx", 300),
            (
                result.GetProperty("engine").GetString(),
                result.GetProperty("operators").EnumerateArray().Sum(use => use.GetProperty("calls").GetInt32())
            )
        );
        Run(Solve + " --engine simd").Refused(2, "own.onnx", "--engine onnx");
    }

    [Fact]
    public void Our_weights_in_a_changed_graph_are_not_taken_for_our_architecture()
    {
        Assert.NotNull(Samples.Untrained(PolicyKind.Compact).KernelWeights);
        WriteChanged(model => model.Graph.Node.First(node => node.OpType == "Relu").OpType = "Sigmoid");
        Assert.Null(ModelSet.Read(PathOf("set")).Operators[0].KernelWeights);
    }

    [Fact]
    public void A_model_that_returns_NaN_is_refused()
    {
        WriteForeign("Sqrt");
        Finished refused = Run(Solve);
        Assert.Equal((2, ""), (refused.Code, refused.Output));
        Assert.EndsWith("own.onnx: the model returns NaN", refused.Errors.TrimEnd());
    }

    [Fact]
    public void A_missing_corrupt_newer_or_misshapen_model_is_refused()
    {
        Run(Solve).Refused(2, "set", "no such");
        Write("set/own.onnx", Samples.Untrained(PolicyKind.Compact).File.Bytes[..500]);
        Run(Solve).Refused(2, "own.onnx", "damaged");
        WriteChanged(model => model.MetadataProps.First(entry => entry.Key == "nlns.format").Value = "3");
        Run(Solve).Refused(2, "own.onnx", "newer");
        WriteChanged(model => model.Graph.Input[0].Type.TensorType.Shape.Dim[2].DimValue = 5);
        Run(Solve).Refused(2, "own.onnx", "shape [batch, ends, 23]");
    }

    [Fact]
    public void Without_a_gpu_auto_falls_back_and_cuda_says_what_is_missing()
    {
        Assert.Equal(
            "cpu",
            Run("nlns solve EXAMPLE --iterations 300 --engine onnx --device auto --json")
                .Json.GetProperty("device")
                .GetString()
        );
        Run("nlns solve EXAMPLE --device cuda").Refused(3, "CUDA", "-p:Cuda=true");
        Run("nlns-train train -o set --device cuda").Refused(3, "CUDA", "-p:Cuda=true");
    }

    private void WriteForeign(string activation)
    {
        var graph = new GraphBuilder(
            new RandomWeights(new Rng(1)).Layer("only", CompactNetwork.RowWidth, 5).Draw("out", 5, 5).Weights
        );
        graph.MatMul(
            graph.Node(
                activation,
                [graph.Linear(graph.Input("rows", "batch", "ends", CompactNetwork.RowWidth), "only")]
            ),
            "out"
        );
        Write(
            "set/own.onnx",
            ModelFile
                .Create(
                    graph.Finish("logits", "batch", "ends"),
                    ModelFile.FirstFormat,
                    ("features", "compact"),
                    ("destroy", "point:5")
                )
                .Bytes
        );
    }

    private void WriteChanged(Action<ModelProto> change)
    {
        ModelProto model = ModelProto.Parser.ParseFrom(Samples.Untrained(PolicyKind.Compact).File.Bytes);
        change(model);
        Write("set/own.onnx", model.ToByteArray());
    }
}
