using Microsoft.ML.OnnxRuntime;
using Nlns.Models;
using Nlns.Repair;

namespace Nlns.Inference.Engines;

/// <summary>Runs any model that keeps the contract. Threads share a model's session.</summary>
internal sealed class OnnxEngine(bool cuda) : IEngine
{
    private const int CpuBatch = 64, CudaBatch = 1024;
    private readonly Dictionary<OperatorModel, InferenceSession> sessions = [];

    public string Name => "onnx";
    public string Device => cuda ? "cuda" : "cpu";

    public IPolicy Open(OperatorModel model)
    {
        lock (sessions)
        {
            if (!sessions.TryGetValue(model, out InferenceSession? session)) sessions[model] = session = OnnxRuntime.Open(model.Source, model.File.Bytes, cuda);
            return new OnnxPolicy(model, session, cuda ? CudaBatch : CpuBatch);
        }
    }
}
