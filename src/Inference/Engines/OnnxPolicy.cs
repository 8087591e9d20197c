using System.Numerics.Tensors;
using Microsoft.ML.OnnxRuntime;
using Nlns.Models;
using Nlns.Repair;

namespace Nlns.Inference.Engines;

/// <summary>One thread's calls of a session. The tensors live on the host and each run copies them, so none can be stale on a GPU.</summary>
internal sealed class OnnxPolicy(OperatorModel model, InferenceSession session, int batchSize) : IPolicy
{
    private static readonly string[] OutputNames = ["logits"];
    private static readonly RunOptions RunOptions = new();
    private readonly IFeatures features = Kernels.Widest.Features(model.Kind);
    private readonly string[] inputNames = model.Kind == PolicyKind.Attention ? ["rows", "origin"] : ["rows"];

    /// <summary>Views of the same three buffers, one for each shape that has come up.</summary>
    private readonly Dictionary<(int Batch, int Ends), (OrtValue[] Inputs, OrtValue[] Outputs)> views = [];
    private float[] rows = [], origins = [], logits = [];

    public int BatchSize => batchSize;

    public void Score(ReadOnlySpan<Decision> decisions)
    {
        // The attention policy also sees the closed ends, as rows of zeros.
        int ends = 0, width = features.RowWidth;
        foreach (Decision decision in decisions) ends = Math.Max(ends, model.Kind == PolicyKind.Attention ? decision.Problem.Ends.FirstCount : decision.Problem.Ends.Count);
        Reserve(ends);
        for (int index = 0; index < decisions.Length; index++)
        {
            Decision decision = decisions[index];
            Span<float> block = rows.AsSpan(index * ends * width, ends * width);
            for (int end = 0; end < decision.Problem.Ends.Count; end++) features.WriteRow(decision, end, block.Slice(end * width, width));
            block[(decision.Problem.Ends.Count * width)..].Clear();
            block.Slice(decision.Problem.Origin * width, width).CopyTo(origins.AsSpan(index * width));
        }
        Run(decisions.Length, ends);
        for (int index = 0; index < decisions.Length; index++)
        {
            ReadOnlySpan<float> scores = logits.AsSpan(index * ends, decisions[index].Problem.Ends.Count);
            if (TensorPrimitives.IsNaNAny(scores)) throw new InputException($"{model.Source}: the model returns NaN");
            scores.CopyTo(decisions[index].Logits);
        }
    }

    private void Run(int batch, int ends)
    {
        if (!views.TryGetValue((batch, ends), out var view))
        {
            OrtValue[] inputs = [View(rows, batch, ends, features.RowWidth), View(origins, batch, 1, features.RowWidth)];
            views[(batch, ends)] = view = (inputs[..inputNames.Length], [View(logits, batch, ends)]);
            foreach (OrtValue unused in inputs[inputNames.Length..]) unused.Dispose();
        }
        try
        {
            session.Run(RunOptions, inputNames, view.Inputs, OutputNames, view.Outputs);
        }
        catch (OnnxRuntimeException error)
        {
            throw new InputException($"{model.Source}: the model fails on {batch} decisions of {ends} ends: {error.Message}", error);
        }
    }

    private static OrtValue View(float[] buffer, params long[] shape) => OrtValue.CreateTensorValueFromMemory(buffer, shape);

    private void Reserve(int ends)
    {
        if (logits.Length >= batchSize * ends) return;
        foreach (OrtValue value in views.Values.SelectMany(view => view.Inputs.Concat(view.Outputs))) value.Dispose();
        views.Clear();
        logits = GC.AllocateArray<float>(2 * batchSize * ends, pinned: true);
        rows = GC.AllocateArray<float>(logits.Length * features.RowWidth, pinned: true);
        origins = GC.AllocateArray<float>(batchSize * features.RowWidth, pinned: true);
    }
}
