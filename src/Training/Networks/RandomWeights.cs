using Nlns.Policies;

namespace Nlns.Training.Networks;

/// <summary>Untrained weights, drawn on the host because torch's seed does not reach a GPU.</summary>
internal sealed class RandomWeights(Rng rng)
{
    public Weights Weights { get; } = [];

    public RandomWeights Layer(string name, int inputs, int outputs) =>
        Draw(name + ".weight", inputs, inputs, outputs).Draw(name + ".bias", inputs, outputs);

    /// <summary>Uniform within one over the root of the number of inputs, as PyTorch does.</summary>
    public RandomWeights Draw(string name, int inputs, params long[] shape)
    {
        var values = new float[WeightTensor.SizeOf(shape)];
        for (int index = 0; index < values.Length; index++)
            values[index] = (float)(rng.Between(-1.0, 1.0) / Math.Sqrt(inputs));
        Weights[name] = new WeightTensor(shape, values);
        return this;
    }
}
