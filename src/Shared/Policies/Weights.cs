using System.Runtime.InteropServices;
using Nlns.Simd;
using Onnx;

namespace Nlns.Policies;

/// <summary>A network's tensors by name.</summary>
internal sealed class Weights : Dictionary<string, WeightTensor>
{
    public static Weights Of(GraphProto graph)
    {
        var weights = new Weights();
        foreach (TensorProto tensor in graph.Initializer.Where(tensor => tensor.DataType == GraphBuilder.FloatType))
        {
            // A file keeps the values in one of two fields.
            float[] values = [.. MemoryMarshal.Cast<byte, float>(tensor.RawData.Span), .. tensor.FloatData];
            weights[tensor.Name] = new WeightTensor([.. tensor.Dims], values);
        }
        return weights;
    }

    /// <summary>The length of a vector, or 0 if there is none of that name.</summary>
    public int LengthOf(string name) => this.GetValueOrDefault(name)?.Shape is [long length] ? (int)length : 0;

    public bool Has(string name, params long[] shape) =>
        TryGetValue(name, out WeightTensor? tensor)
        && tensor.Shape.SequenceEqual(shape)
        && tensor.Values.Length == WeightTensor.SizeOf(shape);

    public bool HasLayer(string name, int inputs, int outputs) =>
        Has(name + ".weight", inputs, outputs) && Has(name + ".bias", outputs);

    public bool AnyWeight(Predicate<float> matches) => Values.Any(tensor => Array.Exists(tensor.Values, matches));

    public Layer Layer(string name) => new(Aligned(name + ".weight"), Aligned(name + ".bias"));

    public AlignedFloats Aligned(string name) => new(this[name].Values);
}
