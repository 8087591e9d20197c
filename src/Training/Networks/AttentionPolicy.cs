using Nlns.Policies;
using static Nlns.Policies.AttentionNetwork;
using static TorchSharp.torch;

namespace Nlns.Training.Networks;

/// <summary>The policy of Hottung and Tierney (2020, section 3.2.1): a logit for each row.</summary>
internal sealed class AttentionPolicy(Weights weights, Device device)
    : Network(nameof(AttentionPolicy), weights, device)
{
    public static Weights Random(Rng rng) =>
        new RandomWeights(rng)
            .Layer("embed1", RowWidth, Width)
            .Layer("embed2", Width, Width)
            .Layer("origin1", RowWidth, Width)
            .Layer("origin2", Width, Width)
            .Draw("attendEnd.weight", 2 * Width, Width, Width)
            .Draw("attendOrigin.weight", 2 * Width, Width, Width)
            .Draw("attendScore", Width, Width, 1)
            .Layer("query1", 2 * Width, Width)
            .Layer("query2", Width, Width)
            .Draw("score", Width, Width)
            .Weights;

    public override Tensor forward(DecisionBatch batch)
    {
        Tensor ends = Linear(LinearRelu(batch.Rows, "embed1"), "embed2");
        Tensor origins = Linear(LinearRelu(batch.Origins, "origin1"), "origin2");

        // Equations 1 to 3: the attention and the context. W's product with [h_i; h_f] is the sum of its halves'
        // products.
        Tensor fromOrigins = batch.ForEachRow(origins.mm(this["attendOrigin.weight"]));
        Tensor match = fromOrigins.addmm(ends, this["attendEnd.weight"]).tanh_().mm(this["attendScore"]).squeeze(1);
        Tensor attention = batch.Softmax(match.Plus(batch.LogCounts));
        Tensor context = batch.SumByDecision(ends * attention.unsqueeze(1));

        // Equations 4 and 5, up to the softmax.
        Tensor query = LinearRelu(LinearRelu(cat([origins, context], 1), "query1"), "query2");
        return ends.Plus(batch.ForEachRow(query)).tanh_().mv(this["score"]);
    }
}
