using Nlns.Destroy;
using Nlns.Policies;
using Nlns.Training.Import;
using Nlns.Training.Learning;
using Nlns.Training.Networks;
using TorchSharp;

namespace Nlns.Tests.Training;

public class LearnerTests : InFolder
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Updates_leave_no_tensors_behind(bool attention)
    {
        TrainingSettings settings = TrainingSettings.Default(
            attention ? PolicyKind.Attention : PolicyKind.Compact,
            null
        ) with
        {
            BatchSize = 4,
            Pool = 4,
        };
        var (source, destroy, weights) = (
            new InstanceSource("uniform20", null, new(), 1),
            DestroySpec.Parse("point:5"),
            Samples.RandomWeights(settings.Policy)
        );
        using Learner learner = attention
            ? new AttentionLearner(
                settings,
                destroy,
                source,
                new NetworkWeights(weights, Critic.Random(new Rng(1)), 0),
                new Rng(1),
                new Hardware(torch.CPU, 1)
            )
            : new CompactLearner(settings, destroy, source, weights, new Rng(1), new Hardware(torch.CPU, 1));
        long[] live =
        [
            .. Enumerable
                .Range(0, 10)
                .Select(_ => learner.Learn(0))
                .Select(_ => DisposeScopeManager.Statistics.ThreadTotalLiveCount),
        ];
        Assert.Equal(live[2], live[^1]);
        Assert.NotEqual(weights["score"].Values, learner.Policy.Export()["score"].Values);
    }

    [Fact]
    public void Both_of_PyTorchs_layouts_import_to_the_same_operator()
    {
        RandomWeights theirs = new RandomWeights(new Rng(1))
            .Draw("pointer.v", 128, 1, 1, 128)
            .Draw("pointer.encoder_attn.v", 128, 1, 1, 128)
            .Draw("pointer.encoder_attn.W", 256, 1, 128, 256);
        foreach (
            var (layer, inputs) in new[]
            {
                ("all_embed.embed", 4),
                ("all_embed.embed_2", 128),
                ("origin_embed.embed", 4),
                ("origin_embed.embed_2", 128),
                ("pointer.fc1", 256),
                ("pointer.fc2", 128),
            }
        )
        {
            theirs.Draw(layer + ".weight", inputs, 128, inputs).Draw(layer + ".bias", inputs, 128);
        }

        Write("new.pt", TorchSamples.Save(theirs.Weights, zipped: true));
        Run("nlns-train import new.pt -o set").Succeeded();

        OperatorModel legacy = AuthorsWeights.Convert(TorchSamples.Save(theirs.Weights, zipped: false), "old", false);
        Assert.Equal(legacy.File.Bytes, File.ReadAllBytes(PathOf("set/new.onnx")));
        Assert.Equal("point:0.25", $"{legacy.Destroy}");
        Assert.Equal(
            theirs.Weights["pointer.encoder_attn.W"].Values[3 * 256 + 128 + 5],
            legacy.KernelWeights!["attendOrigin.weight"].Values[5 * 128 + 3]
        );
    }

    [Fact]
    public void A_PyTorch_file_that_names_anything_else_is_refused()
    {
        Write("odd.pt", [0x80, 2, .. "cdecimal\nDecimal\n)R."u8]);
        Run("nlns-train import odd.pt -o set").Refused(2, "odd.pt", "decimal.Decimal");
    }
}
