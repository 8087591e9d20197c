using System.CommandLine;
using Nlns.CommandLine;

namespace Nlns.Engines;

/// <summary>The options of every command that runs models.</summary>
internal sealed class EngineFlags
{
    private const int LargestBatch = 16_384;

    private readonly Option<Device?> device = Flags.Device();
    private readonly Option<EngineKind?> engine = Flags.Choice<EngineKind>(
        "--engine",
        "What runs the networks (default auto)."
    );
    private readonly Option<int?> batchSize = BatchSize();

    public Symbol[] All => [device, engine, batchSize];

    public static Option<int?> BatchSize() =>
        Flags.Number(
            "--batch-size",
            $"The most decisions in a call of ONNX Runtime (default {OnnxEngine.CpuBatch}, "
                + $"or {OnnxEngine.CudaBatch} on a GPU).",
            1,
            LargestBatch
        );

    public EngineChoice Read(ParseResult line) =>
        new(line.GetValue(engine) ?? EngineKind.Auto, line.GetValue(device) ?? Device.Auto, line.GetValue(batchSize));
}
