using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Nlns.Policies;
using Nlns.Repair;
using Nlns.Repair.Plain.Links;

namespace Nlns.Engines;

/// <summary>One thread's calls of a model. A decision's logits do not depend on the others in its batch.</summary>
internal sealed class OnnxPolicy(OperatorModel model, OnnxEngine engine) : IPolicy
{
    private readonly IFeatures features = Kernels.Widest.Features(model.Kind);
    private readonly BatchTensors tensors = new(model.RowWidth);
    private readonly bool takesPadding = model.TakesPadding;
    private readonly List<Decision> sorted = [];

    public int BatchSize => engine.BatchSize;

    public void Score(ReadOnlySpan<Decision> decisions)
    {
        // Without a mask, padding could change the logits, so only decisions of one size share a call.
        ReadOnlySpan<Decision> waiting = takesPadding ? decisions : SortedBySize(decisions);
        while (!waiting.IsEmpty)
        {
            int most = Math.Min(waiting.Length, BatchSize);
            int count = takesPadding ? most : 1;
            while (count < most && RowsOf(waiting[count]) == RowsOf(waiting[0]))
                count++;
            ScoreTogether(waiting[..count]);
            waiting = waiting[count..];
        }
    }

    // The attention policy also sees the closed ends, as rows of zeros.
    private int RowsOf(Decision decision) =>
        model.Kind == PolicyKind.Attention
            ? UndirectedDecision.ProblemOf(decision).Ends.InitialCount
            : decision.RowCount;

    private ReadOnlySpan<Decision> SortedBySize(ReadOnlySpan<Decision> decisions)
    {
        sorted.Clear();
        sorted.AddRange(decisions);
        sorted.Sort((one, other) => RowsOf(one) - RowsOf(other));
        return CollectionsMarshal.AsSpan(sorted);
    }

    private void ScoreTogether(ReadOnlySpan<Decision> decisions)
    {
        int widest = 0;
        foreach (Decision decision in decisions)
            widest = Math.Max(widest, RowsOf(decision));
        tensors.Reset(decisions.Length, widest);
        for (int index = 0; index < decisions.Length; index++)
        {
            Decision decision = decisions[index];
            for (int end = 0; end < decision.RowCount; end++)
                features.WriteRow(decision, end, tensors.Row(index, end));
            tensors.Finish(index, RowsOf(decision), decision.OriginRow);
        }

        engine.Run(model, tensors);
        for (int index = 0; index < decisions.Length; index++)
        {
            ReadOnlySpan<float> logits = tensors.LogitsOf(index, decisions[index].RowCount);
            if (TensorPrimitives.IsNaNAny(logits))
                throw new InputException($"{model.Source}: the model returns NaN");
            logits.CopyTo(decisions[index].Logits);
        }
    }
}
