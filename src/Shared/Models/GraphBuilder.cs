using System.Runtime.InteropServices;
using Google.Protobuf;
using Onnx;

namespace Nlns.Models;

/// <summary>Writes an ONNX graph node by node. A weight becomes an initializer when a node first names it.</summary>
internal sealed class GraphBuilder(Weights weights)
{
    private const int FloatType = (int)TensorProto.Types.DataType.Float;
    private readonly GraphProto graph = new() { Name = "nlns" };

    /// <summary>A side of the shape is a number, or the name of a size that varies.</summary>
    public string Input(string name, params object[] shape)
    {
        graph.Input.Add(Describe(name, shape));
        return name;
    }

    public string Node(string operation, string[] inputs, params AttributeProto[] attributes)
    {
        foreach (string name in inputs.Where(name => weights.ContainsKey(name) && graph.Initializer.All(known => known.Name != name)))
        {
            var bytes = ByteString.CopyFrom(MemoryMarshal.AsBytes(weights[name].Values.AsSpan()));
            graph.Initializer.Add(new TensorProto { Name = name, DataType = FloatType, Dims = { weights[name].Shape }, RawData = bytes });
        }
        string output = $"{operation}_{graph.Node.Count}";
        graph.Node.Add(new NodeProto { OpType = operation, Input = { inputs }, Output = { output }, Attribute = { attributes } });
        return output;
    }

    public string Times(string left, string right) => Node("MatMul", [left, right]);

    public string Dense(string input, string layer) => Node("Add", [Times(input, layer + ".weight"), layer + ".bias"]);

    public string Rectified(string input, string layer) => Node("Relu", [Dense(input, layer)]);

    public static AttributeProto Axis(int axis) => new() { Name = "axis", Type = AttributeProto.Types.AttributeType.Int, I = axis };

    public static AttributeProto Permutation(params long[] order) => new() { Name = "perm", Type = AttributeProto.Types.AttributeType.Ints, Ints = { order } };

    /// <summary>Names the last node's result as the graph's output.</summary>
    public GraphProto Finish(string name, params object[] shape)
    {
        graph.Node[^1].Output[0] = name;
        graph.Output.Add(Describe(name, shape));
        return graph;
    }

    public static Weights WeightsOf(GraphProto graph)
    {
        var found = new Weights();
        foreach (TensorProto tensor in graph.Initializer.Where(tensor => tensor.DataType == FloatType))
            found[tensor.Name] = new([.. tensor.Dims], [.. MemoryMarshal.Cast<byte, float>(tensor.RawData.Span), .. tensor.FloatData]);
        return found;
    }

    private static ValueInfoProto Describe(string name, object[] shape)
    {
        var sides = shape.Select(side => side is int size ? new TensorShapeProto.Types.Dimension { DimValue = size } : new() { DimParam = (string)side });
        return new() { Name = name, Type = new() { TensorType = new() { ElemType = FloatType, Shape = new() { Dim = { sides } } } } };
    }
}
