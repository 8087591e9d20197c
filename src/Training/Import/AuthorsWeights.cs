using Nlns.Destroy;
using Nlns.Policies;
using static Nlns.Policies.AttentionNetwork;

namespace Nlns.Training.Import;

/// <summary>Turns an operator saved by the paper's own program into one of ours.</summary>
internal static class AuthorsWeights
{
    private static readonly (string Ours, string Theirs, int Inputs)[] Layers =
    [
        ("embed1", "all_embed.embed", RowWidth),
        ("embed2", "all_embed.embed_2", Width),
        ("origin1", "origin_embed.embed", RowWidth),
        ("origin2", "origin_embed.embed_2", Width),
        ("query1", "pointer.fc1", 2 * Width),
        ("query2", "pointer.fc2", Width),
    ];

    public static OperatorModel Convert(byte[] bytes, string name, bool split)
    {
        var file = new TorchFile(bytes);
        Dictionary<object, object?> parameters = TorchFile.AsDictionary(file.Root.GetValueOrDefault("parameters"));
        var weights = new Weights();
        foreach (var (ours, theirs, inputs) in Layers)
        {
            weights[ours + ".weight"] = Transposed(Tensor(theirs + ".weight", Width, inputs), 0, inputs);
            weights[ours + ".bias"] = Tensor(theirs + ".bias", Width);
        }
        WeightTensor attention = Tensor("pointer.encoder_attn.W", 1, Width, 2 * Width);
        weights["attendEnd.weight"] = Transposed(attention, 0, Width);
        weights["attendOrigin.weight"] = Transposed(attention, Width, Width);
        weights["attendScore"] = Tensor("pointer.encoder_attn.v", 1, 1, Width) with { Shape = [Width, 1] };
        weights["score"] = Tensor("pointer.v", 1, 1, Width) with { Shape = [Width] };
        return OperatorModel.Create(
            name,
            PolicyKind.Attention,
            weights,
            DestroyOf(file.Root),
            split,
            "imported from PyTorch"
        );

        WeightTensor Tensor(string key, params long[] shape) =>
            file.Tensor(parameters.GetValueOrDefault(key), key, shape);
    }

    // PyTorch has a row for each output; our graphs have one for each input.
    private static WeightTensor Transposed(WeightTensor matrix, int firstInput, int inputs)
    {
        var values = new float[inputs * Width];
        for (int input = 0; input < inputs; input++)
        {
            for (int output = 0; output < Width; output++)
                values[input * Width + output] = matrix.Values[output * matrix.Shape[^1] + firstInput + input];
        }
        return new WeightTensor([inputs, Width], values);
    }

    private static DestroySpec DestroyOf(Dictionary<object, object?> root)
    {
        DestroyKind kind = root.GetValueOrDefault("destroy_operation") switch
        {
            "P" => DestroyKind.Point,
            "T" => DestroyKind.Tour,
            "R" => DestroyKind.Random,
            _ => throw new InputException("'destroy_operation' is not P, T or R"),
        };
        if (root.GetValueOrDefault("p_destruction") is double degree and > 0 and < 1)
            return new DestroySpec(kind, degree);
        throw new InputException("'p_destruction' is not a number between 0 and 1");
    }
}
