using System.Runtime.InteropServices;
using Nlns.Policies;
using Nlns.Repair;
using Nlns.Repair.Plain.Links;
using static TorchSharp.torch;

namespace Nlns.Training.Networks;

/// <summary>
/// What a policy saw and chose. Sampling needs no gradients, which come later from one pass over the log.
/// </summary>
internal sealed class DecisionLog(PolicyKind kind)
{
    // By row.
    private readonly List<float> rows = [];
    private readonly List<bool> allowed = [];
    private readonly List<float> logCounts = [];

    // By decision.
    private readonly List<float> origins = [];
    private readonly List<int> rowCounts = [];
    private readonly List<long> choices = [];
    private readonly List<int> repairs = [];

    public IFeatures Features { get; } = Kernels.Widest.Features(kind);
    public bool IsEmpty => choices.Count == 0;

    /// <summary>Of all the repairs, those without any choice included.</summary>
    public int RepairCount { get; set; }

    /// <summary>The decisions of several logs, one after another.</summary>
    public static DecisionBatch ToBatch(DecisionLog[] logs, Device device)
    {
        int[] counts = Joined(logs, log => log.rowCounts);
        int widest = counts.Max();
        var cells = new long[counts.Sum()];
        int row = 0;
        for (int decision = 0; decision < counts.Length; decision++)
        {
            for (int place = 0; place < counts[decision]; place++)
                cells[row + place] = (long)decision * widest + place;
            row += counts[decision];
        }
        return new DecisionBatch(
            Rows: Matrix(logs, log => log.rows, device),
            Cells: tensor(cells, device: device),
            Allowed: tensor(Joined(logs, log => log.allowed), device: device),
            LogCounts: tensor(Joined(logs, log => log.logCounts), device: device),
            Origins: Matrix(logs, log => log.origins, device),
            Widest: widest
        );
    }

    /// <summary>For each repair of each log, the log probability of all its choices.</summary>
    public static Tensor LogProbabilities(DecisionLog[] logs, Network policy, Device device)
    {
        DecisionBatch batch = ToBatch(logs, device);
        Tensor chosenRows = tensor(Joined(logs, log => log.choices), device: device).unsqueeze(1);
        Tensor byDecision = batch.LogProbabilities(policy.forward(batch)).gather(1, chosenRows).squeeze(1);

        List<long> repairOfDecision = [];
        long repairCount = 0;
        foreach (DecisionLog log in logs)
        {
            foreach (int repair in log.repairs)
                repairOfDecision.Add(repairCount + repair);
            repairCount += log.RepairCount;
        }
        return zeros(repairCount, device: device)
            .index_add(0, tensor(repairOfDecision.ToArray(), device: device), byDecision, Scalars.One);
    }

    public void Clear()
    {
        rows.Clear();
        allowed.Clear();
        logCounts.Clear();
        origins.Clear();
        rowCounts.Clear();
        choices.Clear();
        repairs.Clear();
        RepairCount = 0;
    }

    public void AddChoice(Decision decision, int chosen, int repair)
    {
        int first = allowed.Count;
        for (int end = 0; end < decision.RowCount; end++)
        {
            if (end == chosen)
                choices.Add(allowed.Count - first);

            // The compact policy scores each end alone, so one that cannot be chosen has no effect.
            if (kind == PolicyKind.Attention || decision.Allows(end))
                Features.WriteRow(decision, end, NewRow(decision.Allows(end)));
        }
        FinishDecision(decision, first);
        repairs.Add(repair);
    }

    /// <summary>All of a decision's rows with no choice among them, for a critic or for scoring.</summary>
    public void AddRows(Decision decision)
    {
        int first = allowed.Count;
        for (int end = 0; end < decision.RowCount; end++)
            Features.WriteRow(decision, end, NewRow(isAllowed: true));
        FinishDecision(decision, first);
    }

    private static T[] Joined<T>(DecisionLog[] logs, Func<DecisionLog, List<T>> part)
    {
        List<T> all = [];
        foreach (DecisionLog log in logs)
            all.AddRange(part(log));
        return [.. all];
    }

    private static Tensor Matrix(DecisionLog[] logs, Func<DecisionLog, List<float>> part, Device device)
    {
        int width = logs[0].Features.RowWidth;
        Tensor matrix = empty(logs.Sum(log => part(log).Count) / width, width);
        Span<float> rest = MemoryMarshal.Cast<byte, float>(matrix.bytes);
        foreach (List<float> values in logs.Select(part))
        {
            values.CopyTo(rest);
            rest = rest[values.Count..];
        }
        return matrix.to(device);
    }

    private void FinishDecision(Decision decision, int firstRow)
    {
        // One row of zeros stands for all the closed ends.
        int closed =
            kind == PolicyKind.Attention
                ? UndirectedDecision.ProblemOf(decision).Ends.InitialCount - decision.RowCount
                : 0;
        if (closed > 0)
            NewRow(isAllowed: false, MathF.Log(closed)).Clear();
        Features.WriteRow(decision, decision.OriginRow, Extend(origins));
        rowCounts.Add(allowed.Count - firstRow);
    }

    private Span<float> NewRow(bool isAllowed, float logCount = 0)
    {
        allowed.Add(isAllowed);
        logCounts.Add(logCount);
        return Extend(rows);
    }

    private Span<float> Extend(List<float> values)
    {
        int width = Features.RowWidth;
        CollectionsMarshal.SetCount(values, values.Count + width);
        return CollectionsMarshal.AsSpan(values)[^width..];
    }
}
