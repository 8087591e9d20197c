using Nlns.Policies;
using static TorchSharp.torch;

namespace Nlns.Training.Networks;

/// <summary>The compact policy: a logit for each row.</summary>
internal sealed class CompactPolicy(Weights weights, Device device) : Network(nameof(CompactPolicy), weights, device)
{
    private const int WidestLayer = 1024;

    /// <summary>With the two layer widths as --hidden gives them.</summary>
    public static Weights Random(string hidden, Rng rng)
    {
        int[] widths = Array.ConvertAll(hidden.Split(','), text => int.TryParse(text, out int width) ? width : 0);
        if (
            widths is not [int first, int second]
            || !widths.All(width => CompactNetwork.IsLayerWidth(width) && width <= WidestLayer)
        )
        {
            throw new InputException(
                $"--hidden takes two multiples of {CompactNetwork.UnitBlock} up to {WidestLayer}, such as 32,16, "
                    + $"not '{hidden}'"
            );
        }

        return new RandomWeights(rng)
            .Layer("first", CompactNetwork.RowWidth, first)
            .Layer("second", first, second)
            .Draw("score", second, second)
            .Weights;
    }

    public override Tensor forward(DecisionBatch batch) =>
        LinearRelu(LinearRelu(batch.Rows, "first"), "second").mv(this["score"]);
}
