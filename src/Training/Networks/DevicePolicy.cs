using Nlns.Policies;
using Nlns.Repair;
using static TorchSharp.torch;

namespace Nlns.Training.Networks;

/// <summary>
/// Scores the attention policy's decisions on the training device, a whole update's at once. It has a copy of the
/// weights, so that a gradient step can go on meanwhile.
/// </summary>
internal sealed class DevicePolicy(Weights weights, Device device) : IPolicy, IDisposable
{
    private readonly AttentionPolicy network = new(weights, device);
    private readonly DecisionLog log = new(PolicyKind.Attention);

    public int BatchSize => int.MaxValue;

    public void Score(ReadOnlySpan<Decision> decisions)
    {
        log.Clear();
        foreach (Decision decision in decisions)
            log.AddRows(decision);

        using var scope = NewDisposeScope();
        using var withoutGradients = no_grad();
        DecisionBatch batch = DecisionLog.ToBatch([log], device);
        float[] table = batch.Table(network.forward(batch)).cpu().data<float>().ToArray();
        for (int index = 0; index < decisions.Length; index++)
            table.AsSpan(index * batch.Widest, decisions[index].RowCount).CopyTo(decisions[index].Logits);
    }

    public void Dispose() => network.Dispose();
}
