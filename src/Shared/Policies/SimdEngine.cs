using Nlns.Repair;

namespace Nlns.Policies;

/// <summary>Our own vector kernels, for the two architectures that the trainer exports.</summary>
internal sealed class SimdEngine(Kernels kernels) : IEngine
{
    public static SimdEngine Widest { get; } = new(Kernels.Widest);

    public string Name => "simd";
    public string Device => "cpu";
    public int BatchSize => 1;

    public IPolicy Open(OperatorModel model)
    {
        if (model.KernelWeights is null)
        {
            throw new InputException(
                $"{model.Source}: the SIMD engine does not implement this architecture; "
                    + $"run it with {OptionNames.OnnxEngine}"
            );
        }

        return kernels.Policy(model.Kind, model.KernelWeights);
    }
}
