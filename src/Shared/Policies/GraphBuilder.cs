using System.Runtime.InteropServices;
using Google.Protobuf;
using Onnx;
using static Onnx.AttributeProto.Types;
using static Onnx.TensorShapeProto.Types;

namespace Nlns.Policies;

/// <summary>
/// Writes an ONNX graph node by node. Each step returns the name of its result. A weight becomes an initializer when a
/// node first names it.
/// </summary>
internal sealed class GraphBuilder(Weights weights)
{
    public const int FloatType = (int)TensorProto.Types.DataType.Float;

    private readonly GraphProto graph = new() { Name = "nlns" };

    public static AttributeProto Axis(int axis) =>
        new()
        {
            Name = "axis",
            Type = AttributeType.Int,
            I = axis,
        };

    public static AttributeProto Permutation(params long[] order) =>
        new()
        {
            Name = "perm",
            Type = AttributeType.Ints,
            Ints = { order },
        };

    /// <summary>A side of the shape is a number, or the name of a size that varies.</summary>
    public string Input(string name, params object[] shape)
    {
        graph.Input.Add(Describe(name, shape));
        return name;
    }

    public string Node(string operation, string[] inputs, params AttributeProto[] attributes)
    {
        foreach (string name in inputs.Where(weights.ContainsKey))
            AddInitializer(name);
        string output = $"{operation}_{graph.Node.Count}";
        var node = new NodeProto
        {
            OpType = operation,
            Input = { inputs },
            Output = { output },
        };
        node.Attribute.Add(attributes);
        graph.Node.Add(node);
        return output;
    }

    public string MatMul(string left, string right) => Node("MatMul", [left, right]);

    public string Linear(string input, string layer) =>
        Node("Add", [MatMul(input, layer + ".weight"), layer + ".bias"]);

    public string LinearRelu(string input, string layer) => Node("Relu", [Linear(input, layer)]);

    public string TanhOfSum(string left, string right) => Node("Tanh", [Node("Add", [left, right])]);

    /// <summary>
    /// Adds the input mask, and returns it as 0 for a real row and a huge negative number for padding.
    /// </summary>
    public string MaskAsBias()
    {
        // Its exponential is 0, and no infinity is made that could turn into NaN.
        const float Huge = 1e9f;
        string mask = Input("mask", "batch", "ends");
        string one = Node(
            "Constant",
            [],
            new AttributeProto
            {
                Name = "value_float",
                Type = AttributeType.Float,
                F = 1,
            }
        );
        string huge = Node(
            "Constant",
            [],
            new AttributeProto
            {
                Name = "value_float",
                Type = AttributeType.Float,
                F = Huge,
            }
        );
        return Node("Mul", [Node("Sub", [mask, one]), huge]);
    }

    public string Unsqueeze(string input, int axis)
    {
        string axes = Node(
            "Constant",
            [],
            new AttributeProto
            {
                Name = "value_ints",
                Type = AttributeType.Ints,
                Ints = { axis },
            }
        );
        return Node("Unsqueeze", [input, axes]);
    }

    /// <summary>Names the last node's result as the graph's output.</summary>
    public GraphProto Finish(string name, params object[] shape)
    {
        graph.Node[^1].Output[0] = name;
        graph.Output.Add(Describe(name, shape));
        return graph;
    }

    private static ValueInfoProto Describe(string name, object[] shape)
    {
        var tensor = new TypeProto.Types.Tensor { ElemType = FloatType, Shape = new TensorShapeProto() };
        foreach (object side in shape)
        {
            tensor.Shape.Dim.Add(
                side is int size ? new Dimension { DimValue = size } : new Dimension { DimParam = (string)side }
            );
        }

        return new ValueInfoProto
        {
            Name = name,
            Type = new TypeProto { TensorType = tensor },
        };
    }

    private void AddInitializer(string name)
    {
        if (graph.Initializer.Any(known => known.Name == name))
            return;
        var bytes = ByteString.CopyFrom(MemoryMarshal.AsBytes(weights[name].Values.AsSpan()));
        graph.Initializer.Add(
            new TensorProto
            {
                Name = name,
                DataType = FloatType,
                Dims = { weights[name].Shape },
                RawData = bytes,
            }
        );
    }
}
