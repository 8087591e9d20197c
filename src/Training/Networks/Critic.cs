using Nlns.Models;
using static Nlns.Models.AttentionNetwork;
using static TorchSharp.torch;

namespace Nlns.Training.Networks;

/// <summary>The paper's critic (section 3.2.2): the cost of repairing a destroyed solution, as a sum over its ends.</summary>
internal sealed class Critic(Weights weights, Device device) : Network(nameof(Critic), weights, device)
{
    public static Weights Random(Rng rng) => new RandomWeights(rng).Layer("first", RowWidth, Width).Layer("second", Width, Width).Layer("share", Width, 1).Weights;

    public override Tensor forward(Batch batch) => batch.SumByDecision(Dense(Rectified(Rectified(batch.Rows, "first"), "second"), "share")).squeeze(1);
}
