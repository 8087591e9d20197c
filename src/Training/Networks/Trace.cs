using System.Runtime.InteropServices;
using Nlns.Models;
using Nlns.Repair;
using static TorchSharp.torch;

namespace Nlns.Training.Networks;

/// <summary>Records what the policy saw and chose. Sampling runs on the fast engine; the gradients come later, from one pass over the record.</summary>
internal sealed class Trace(PolicyKind kind)
{
    private readonly List<float> rows = [], origins = [], logCounts = [];
    private readonly List<bool> allowed = [];
    private readonly List<int> rowCounts = [];
    private readonly List<long> choices = [], repairs = [];

    public IFeatures Features { get; } = Kernels.Widest.Features(kind);
    public bool IsEmpty => choices.Count == 0;

    public void Clear()
    {
        foreach (System.Collections.IList list in (System.Collections.IList[])[rows, origins, logCounts, allowed, rowCounts, choices, repairs]) list.Clear();
    }

    public void Add(Decision decision, int chosen, int repair)
    {
        OpenEnds ends = decision.Problem.Ends;
        int first = allowed.Count;
        for (int end = 0; end < ends.Count; end++)
        {
            if (end == chosen) choices.Add(allowed.Count - first);

            // The compact policy scores each end alone, so one that cannot be chosen has no effect.
            if (kind == PolicyKind.Attention || decision.Allows(end)) Features.WriteRow(decision, end, AddRow(decision.Allows(end), 0));
        }
        if (kind == PolicyKind.Attention && ends.FirstCount > ends.Count) AddRow(false, MathF.Log(ends.FirstCount - ends.Count)).Clear();
        Features.WriteRow(decision, decision.Problem.Origin, Extend(origins));
        rowCounts.Add(allowed.Count - first);
        repairs.Add(repair);
    }

    /// <summary>The ends of a problem that has just begun, for the critic.</summary>
    public void AddStart(Decision decision)
    {
        for (int end = 0; end < decision.Problem.Ends.Count; end++) Features.WriteRow(decision, end, AddRow(true, 0));
        Extend(origins).Clear();
        rowCounts.Add(decision.Problem.Ends.Count);
    }

    public Batch ToBatch(Device device)
    {
        int widest = rowCounts.Max(), row = 0;
        var cells = new long[allowed.Count];
        for (int decision = 0; decision < rowCounts.Count; decision++)
            for (int place = 0; place < rowCounts[decision]; place++) cells[row++] = (long)decision * widest + place;
        return new(Matrix(rows, device), tensor(cells, device: device), tensor(allowed.ToArray(), device: device), tensor(logCounts.ToArray(), device: device), Matrix(origins, device), widest);
    }

    /// <summary>For each repair, the log probability of all its choices.</summary>
    public Tensor LogProbabilities(Network policy, int repairCount, Device device)
    {
        Batch batch = ToBatch(device);
        Tensor chosen = batch.LogProbabilities(policy.forward(batch)).gather(1, tensor(choices.ToArray(), device: device).unsqueeze(1)).squeeze(1);
        return zeros(repairCount, device: device).index_add(0, tensor(repairs.ToArray(), device: device), chosen, 1);
    }

    private Tensor Matrix(List<float> values, Device device)
    {
        Tensor matrix = empty(values.Count / Features.RowWidth, Features.RowWidth);
        MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(values)).CopyTo(matrix.bytes);
        return matrix.to(device);
    }

    private Span<float> AddRow(bool isAllowed, float logCount)
    {
        allowed.Add(isAllowed);
        logCounts.Add(logCount);
        return Extend(rows);
    }

    private Span<float> Extend(List<float> values)
    {
        CollectionsMarshal.SetCount(values, values.Count + Features.RowWidth);
        return CollectionsMarshal.AsSpan(values)[^Features.RowWidth..];
    }
}
