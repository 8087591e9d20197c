using Nlns.Policies;
using static Nlns.Policies.AttentionNetwork;
using static TorchSharp.torch;

namespace Nlns.Training.Networks;

/// <summary>
/// The critic of Hottung and Tierney (2020, section 3.2.2): a repair's expected cost, as a sum over its ends.
/// </summary>
internal sealed class Critic(Weights weights, Device device) : Network(nameof(Critic), weights, device)
{
    public static Weights Random(Rng rng) =>
        new RandomWeights(rng)
            .Layer("first", RowWidth, Width)
            .Layer("second", Width, Width)
            .Layer("share", Width, 1)
            .Weights;

    public static bool Fits(Weights weights) =>
        weights.HasLayer("first", RowWidth, Width)
        && weights.HasLayer("second", Width, Width)
        && weights.HasLayer("share", Width, 1);

    public override Tensor forward(DecisionBatch batch)
    {
        Tensor hidden = LinearRelu(LinearRelu(batch.Rows, "first"), "second");
        return batch.SumByDecision(Linear(hidden, "share")).squeeze(1);
    }
}
