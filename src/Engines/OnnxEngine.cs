using Nlns.CommandLine;
using Nlns.Policies;
using Nlns.Repair;

namespace Nlns.Engines;

/// <summary>Runs any model that keeps the contract, on ONNX Runtime. Threads share a model's session.</summary>
internal sealed class OnnxEngine : IEngine
{
    /// <summary>On a processor, larger batches gain little more.</summary>
    public const int CpuBatch = 64;

    public const int CudaBatch = 1024;

    private readonly Dictionary<OperatorModel, IModelRunner> runners = [];
    private readonly Func<OperatorModel, IModelRunner> open;
    private readonly bool isCuda;

    /// <summary>Takes over if the GPU fails in the middle of a run.</summary>
    private readonly OnnxEngine? fallback;

    private OnnxEngine(Func<OperatorModel, IModelRunner> open, bool isCuda, int batchSize, OnnxEngine? fallback)
    {
        this.open = open;
        this.isCuda = isCuda;
        this.fallback = fallback;
        BatchSize = batchSize;
    }

    public string Name => "onnx";
    public string Device => isCuda && FallbackReason is null ? "cuda" : "cpu";
    public int BatchSize { get; }
    public bool WantsMergedBatches => BatchSize > CpuBatch;

    /// <summary>How the GPU failed, once the run has gone on without it.</summary>
    public string? FallbackReason { get; private set; }

    public EngineUse Use { get; } = new();

    public static OnnxEngine OnCpu(int? batchSize = null) =>
        new(model => SessionRunner.Open(model, cuda: false), isCuda: false, batchSize ?? CpuBatch, null);

    public static OnnxEngine OnCuda(Func<OperatorModel, IModelRunner> open, int? batchSize, bool mayFallBack) =>
        new(open, isCuda: true, batchSize ?? CudaBatch, mayFallBack ? OnCpu(batchSize) : null);

    public IPolicy Open(OperatorModel model)
    {
        // A model that cannot be loaded should fail before the search begins.
        Guard(model, () => RunnerOf(model));
        return new OnnxPolicy(model, this);
    }

    /// <exception cref="EngineException">The model cannot be loaded on this device.</exception>
    public IModelRunner RunnerOf(OperatorModel model)
    {
        lock (runners)
        {
            if (!runners.ContainsKey(model))
                runners[model] = open(model);
            return runners[model];
        }
    }

    public void Run(OperatorModel model, BatchTensors tensors)
    {
        long started = System.Diagnostics.Stopwatch.GetTimestamp();
        if (FallbackReason is null)
            Guard(model, () => RunnerOf(model).Run(tensors));
        if (FallbackReason is not null)
            fallback!.Run(model, tensors);
        Use.Record(tensors.Decisions, started);
    }

    /// <summary>
    /// On the processor a failure is the model's. A model gets to the GPU only after it has run on both.
    /// </summary>
    public void Guard(OperatorModel model, Action use)
    {
        try
        {
            use();
        }
        catch (EngineException error)
        {
            if (!isCuda)
                throw new InputException($"{model.Source}: {error.Message}", error);
            if (fallback is null)
                throw new MissingException($"CUDA failed; a smaller --batch-size may help: {error.Message}", error);
            FallbackReason = error.Message;
        }
    }
}
