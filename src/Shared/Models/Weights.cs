using Nlns.Simd;

namespace Nlns.Models;

/// <summary>A float tensor in row-major order. A layer's matrix has a row for each input.</summary>
internal sealed record WeightTensor(long[] Shape, float[] Values);

/// <summary>A network's tensors by name.</summary>
internal sealed class Weights : Dictionary<string, WeightTensor>
{
    /// <summary>The length of a vector, or 0 if there is none of that name.</summary>
    public int LengthOf(string name) => TryGetValue(name, out WeightTensor? tensor) && tensor.Shape is [long length] ? (int)length : 0;

    public bool Has(string name, params long[] shape) =>
        TryGetValue(name, out WeightTensor? tensor) && tensor.Shape.SequenceEqual(shape) && tensor.Values.Length == shape.Aggregate(1L, (size, side) => size * side);

    public bool HasLayer(string name, int inputs, int outputs) => Has(name + ".weight", inputs, outputs) && Has(name + ".bias", outputs);

    public Layer Layer(string name) => new(Pinned(name + ".weight"), Pinned(name + ".bias"));

    public AlignedFloats Pinned(string name) => new(this[name].Values);
}

internal sealed record Layer(AlignedFloats Weight, AlignedFloats Bias);
