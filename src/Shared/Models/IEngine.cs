using Nlns.Repair;

namespace Nlns.Models;

/// <summary>Runs models.</summary>
internal interface IEngine
{
    string Name { get; }
    string Device { get; }

    /// <summary>A policy for one thread.</summary>
    IPolicy Open(OperatorModel model);
}

/// <summary>The fused kernels, for the two architectures that the trainer exports.</summary>
internal sealed class SimdEngine(Kernels kernels) : IEngine
{
    public static SimdEngine Widest { get; } = new(Kernels.Widest);

    public string Name => "simd";
    public string Device => "cpu";

    public IPolicy Open(OperatorModel model) => kernels.Policy(model.Kind,
        model.FusedWeights ?? throw new InputException($"{model.Source}: the SIMD engine does not implement this architecture; run it with nlns --engine onnx"));
}
