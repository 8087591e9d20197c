using Nlns.CommandLine;
using Nlns.Models;

namespace Nlns.Inference.Engines;

internal enum EngineKind { Auto, Onnx, Simd }

/// <summary>The engine that the user's two flags and the models call for.</summary>
internal sealed record EngineChoice(EngineKind Engine, Device Device)
{
    public IEngine For(ModelSet models)
    {
        if (Device == Device.Cuda)
        {
            if (Engine == EngineKind.Simd) throw new InputException("the SIMD engine runs on the CPU; drop --engine simd or --device cuda");
            return OnnxRuntime.WhyNoCuda() is { } reason ? throw new MissingException($"CUDA is not available: {reason}") : new OnnxEngine(cuda: true);
        }
        if (Engine == EngineKind.Simd) return SimdEngine.Widest;

        // A compact decision takes a fraction of a microsecond here, less than copying it to a GPU would.
        bool fused = Engine == EngineKind.Auto && models.Operators.All(model => model.FusedWeights is not null);
        if (fused && models.Operators.All(model => model.Kind == PolicyKind.Compact)) return SimdEngine.Widest;
        if (Device == Device.Auto && OnnxRuntime.WhyNoCuda() is null) return new OnnxEngine(cuda: true);
        return fused ? SimdEngine.Widest : new OnnxEngine(cuda: false);
    }
}
