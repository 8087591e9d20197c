using Nlns.Policies;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace Nlns.Training.Networks;

/// <summary>A TorchSharp module whose parameters have the names and the layout of the ONNX file's weights.</summary>
internal abstract class Network : nn.Module<DecisionBatch, Tensor>
{
    private readonly Dictionary<string, Parameter> tensors = [];

    protected Network(string name, Weights weights, Device device)
        : base(name)
    {
        // A saved optimizer is matched to the parameters by their order.
        foreach (var (key, weight) in weights.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            tensors[key] = nn.Parameter(tensor(weight.Values, weight.Shape, device: device));
            register_parameter(key.Replace('.', '_'), tensors[key]);
        }
    }

    protected Tensor this[string key] => tensors[key];

    public Weights Export()
    {
        using var scope = NewDisposeScope();
        var weights = new Weights();
        foreach (var (key, parameter) in tensors)
            weights[key] = new WeightTensor(parameter.shape, parameter.detach().cpu().data<float>().ToArray());
        return weights;
    }

    protected Tensor Linear(Tensor input, string layer) => this[layer + ".bias"].addmm(input, this[layer + ".weight"]);

    protected Tensor LinearRelu(Tensor input, string layer) => Linear(input, layer).relu_();
}
