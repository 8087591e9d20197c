using Nlns.Policies;

namespace Nlns.Engines;

/// <summary>
/// Finds out whether a model really runs on the GPU. That the provider's library loads proves little: there may be no
/// device, too old a one, or too little memory.
/// </summary>
internal static class CudaProbe
{
    private const int Ends = 24;

    /// <summary>The first decisions of the batch are held against the processor's.</summary>
    private const int Compared = 4;

    /// <summary>Wide enough for another order of summing, and far below what changes a policy.</summary>
    private const float Tolerance = 1e-2f;

    /// <summary>Why not, or null if it does. A model that fails on the processor too is refused as bad input.</summary>
    public static string? Failure(OperatorModel model, OnnxEngine cuda, OnnxEngine cpu)
    {
        BatchTensors onGpu = Sample(model, cuda.BatchSize);
        try
        {
            cuda.RunnerOf(model).Run(onGpu);
        }
        catch (EngineException error)
        {
            return error.Message;
        }

        BatchTensors onCpu = Sample(model, Math.Min(Compared, cuda.BatchSize));
        cpu.Run(model, onCpu);
        for (int cell = 0; cell < onCpu.Decisions * Ends; cell++)
        {
            float expected = onCpu.Logits[cell];
            bool agrees =
                expected.Equals(onGpu.Logits[cell])
                || Math.Abs(onGpu.Logits[cell] - expected) <= Tolerance * (1 + Math.Abs(expected));
            if (!agrees)
                return $"the GPU gives {model.Name} a logit of {onGpu.Logits[cell]} where the CPU gives {expected}";
        }
        return null;
    }

    private static BatchTensors Sample(OperatorModel model, int decisions)
    {
        var rng = new Rng(1);
        var tensors = new BatchTensors(model.RowWidth);
        tensors.Reset(decisions, Ends);
        for (int cell = 0; cell < decisions * Ends * model.RowWidth; cell++)
            tensors.Rows[cell] = (float)rng.Unit();
        for (int decision = 0; decision < decisions; decision++)
            tensors.Finish(decision, Ends, origin: 1);
        return tensors;
    }
}
