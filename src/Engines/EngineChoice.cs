using Nlns.CommandLine;
using Nlns.Policies;

namespace Nlns.Engines;

/// <summary>The engine that the user's options and a set of models call for.</summary>
internal sealed class EngineChoice(EngineKind kind, Device device, int? batchSize = null)
{
    private readonly Dictionary<ModelSet, IEngine> chosen = [];
    private readonly List<string> notes = [];
    private OnnxEngine? onCpu;
    private OnnxEngine? onCuda;

    /// <summary>Opens a model on the GPU. Tests put a stand-in here.</summary>
    public Func<OperatorModel, IModelRunner> OpenOnCuda { get; init; } = model => SessionRunner.Open(model, cuda: true);

    /// <summary>Why an option had no effect, or why the GPU is not used, a line each.</summary>
    public IEnumerable<string> Notes =>
        [
            .. notes.Distinct(),
            .. onCuda?.FallbackReason is { } reason
                ? [$"went on with the CPU, as CUDA failed: {reason}"]
                : (string[])[],
        ];

    /// <summary>Several threads may ask at once.</summary>
    public IEngine For(ModelSet models)
    {
        lock (chosen)
        {
            if (chosen.TryGetValue(models, out IEngine? known))
                return known;

            chosen[models] = Choose(models);
            if (batchSize is not null && chosen[models] is SimdEngine)
                notes.Add("--batch-size was not used, as the SIMD engine has no batches; add --engine onnx");
            return chosen[models];
        }
    }

    private IEngine Choose(ModelSet models)
    {
        if (kind == EngineKind.Simd)
        {
            return device == Device.Cuda
                ? throw new InputException("the SIMD engine runs on the CPU; drop --engine simd or --device cuda")
                : SimdEngine.Widest;
        }

        // A compact decision takes a fraction of a microsecond here, less than copying it to a GPU would.
        bool hasKernels = kind == EngineKind.Auto && models.Operators.All(model => model.KernelWeights is not null);
        bool isCompact = models.Operators.All(model => model.Kind != PolicyKind.Attention);
        if (device == Device.Cuda || (device == Device.Auto && !(hasKernels && isCompact)))
        {
            string? failure = WhyNotCuda(models);
            if (failure is null)
                return onCuda!;
            if (device == Device.Cuda)
                throw new MissingException($"CUDA is not available: {failure}");
            notes.Add($"running on the CPU, as CUDA is not available: {failure}");
        }
        return hasKernels ? SimdEngine.Widest : OnCpu();
    }

    private OnnxEngine OnCpu()
    {
        onCpu ??= OnnxEngine.OnCpu(batchSize);
        return onCpu;
    }

    private string? WhyNotCuda(ModelSet models)
    {
        onCuda ??= OnnxEngine.OnCuda(OpenOnCuda, batchSize, mayFallBack: device == Device.Auto);
        return models
            .Operators.Select(model => CudaProbe.Failure(model, onCuda, OnCpu()))
            .FirstOrDefault(failure => failure is not null);
    }
}
