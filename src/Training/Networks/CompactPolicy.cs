using Nlns.Models;
using static TorchSharp.torch;

namespace Nlns.Training.Networks;

/// <summary>The compact policy: a logit for each row.</summary>
internal sealed class CompactPolicy(Weights weights, Device device) : Network(nameof(CompactPolicy), weights, device)
{
    public static Weights Random(int first, int second, Rng rng) =>
        new RandomWeights(rng).Layer("first", CompactNetwork.RowWidth, first).Layer("second", first, second).Draw("score", second, second).Weights;

    public override Tensor forward(Batch batch) => Rectified(Rectified(batch.Rows, "first"), "second").mv(this["score"]);
}
