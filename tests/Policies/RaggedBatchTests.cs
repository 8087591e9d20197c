using Google.Protobuf;
using Nlns.Engines;
using Nlns.Policies;
using Nlns.Training.Networks;
using Onnx;

namespace Nlns.Tests.Policies;

/// <summary>A decision's logits do not depend on the others in its batch.</summary>
public class RaggedBatchTests : InFolder
{
    private const double Tolerance = 1e-4;

    private static readonly Instance Sample = Samples.Random("plain", 4, customers: 60);

    [Theory]
    [InlineData("onnx-models/default")]
    [InlineData("onnx-models/attention-uniform20")]
    [InlineData("tests/Compatibility/version1/attention.onnx")]
    [InlineData("tests/Compatibility/version2")]
    public void On_every_engine_a_batch_of_256_agrees_with_one_at_a_time(string path)
    {
        ModelSet set = ModelSet.Read(Repository.File(path));
        OnnxEngine onnx = OnnxEngine.OnCpu(256);
        Assert.InRange(EngineComparison.LargestDifference(Sample, set, onnx), 0, Tolerance);
        Assert.Equal(256, onnx.Use.LargestBatch);

        var withKernels = new ModelSet("ours", [.. set.Operators.Where(model => model.KernelWeights is not null)]);
        Assert.InRange(EngineComparison.LargestDifference(Sample, withKernels, SimdEngine.Widest), 0, Tolerance);
    }

    [Fact]
    public void A_foreign_model_without_a_mask_gets_no_padding()
    {
        ModelSet set = SetOf(
            Changed("tests/Compatibility/version1/attention.onnx", model =>
                model.Graph.Node.First(node => node.OpType == "Relu").OpType = "Abs"
            )
        );
        Assert.False(set.Operators[0].TakesPadding);
        Assert.InRange(EngineComparison.LargestDifference(Sample, set, OnnxEngine.OnCpu(256)), 0, Tolerance);
    }

    [Fact]
    public void The_engines_command_fails_a_model_that_ignores_its_mask()
    {
        var mask = new GraphBuilder([]);
        mask.Node("Relu", [mask.Input("mask", "batch", "ends")]);
        ValueInfoProto input = mask.Finish("unused").Input[0];
        Write("set/own.onnx", Changed("tests/Compatibility/version1/attention.onnx", model =>
            {
                model.Graph.Input.Add(input);
                model.Graph.Node.First(node => node.OpType == "Relu").OpType = "Abs";
            }));
        Finished finished = Run("nlns engines EXAMPLE --models set");
        Assert.Equal(1, finished.Code);
        Assert.Contains("logits differ", finished.Errors);
    }

    [Fact]
    public void Sampling_on_the_training_device_gives_the_same_logits()
    {
        var set = new ModelSet("one", [Samples.Untrained(PolicyKind.Attention)]);
        Assert.InRange(EngineComparison.LargestDifference(Sample, set, new TorchEngine()), 0, Tolerance);
    }

    [Fact]
    public void Weights_in_a_second_file_load_or_are_asked_for()
    {
        ModelProto model = ModelProto.Parser.ParseFrom(Samples.Untrained(PolicyKind.Compact).File.Bytes);
        TensorProto tensor = model.Graph.Initializer[0];
        byte[] weights = tensor.RawData.ToByteArray();
        tensor.DataLocation = TensorProto.Types.DataLocation.External;
        tensor.ExternalData.Add(new StringStringEntryProto { Key = "location", Value = "own.onnx.data" });
        TensorProto bare = new()
        {
            Name = tensor.Name,
            DataType = tensor.DataType,
            Dims = { tensor.Dims },
            DataLocation = tensor.DataLocation,
            ExternalData = { tensor.ExternalData },
        };
        model.Graph.Initializer[0] = bare;
        Write("set/own.onnx", model.ToByteArray());

        const string Solve = "nlns solve EXAMPLE --models set --iterations 300 --json";
        Run(Solve).Refused(2, "own.onnx.data", "beside");
        Write("set/own.onnx.data", weights);
        Assert.Equal("onnx", Run(Solve).Json.GetProperty("engine").GetString());
    }

    private static byte[] Changed(string path, Action<ModelProto> change)
    {
        ModelProto model = ModelProto.Parser.ParseFrom(File.ReadAllBytes(Repository.File(path)));
        change(model);
        return model.ToByteArray();
    }

    private static ModelSet SetOf(byte[] model) => new("own", [new OperatorModel("own.onnx", new ModelFile(model))]);

    private sealed class TorchEngine : IEngine
    {
        public string Name => "torch";
        public string Device => "cpu";
        public int BatchSize => int.MaxValue;

        public Nlns.Repair.IPolicy Open(OperatorModel model) =>
            new DevicePolicy(model.KernelWeights!, TorchSharp.torch.CPU);
    }
}
