using Nlns.Policies;
using Nlns.Training.Learning;
using Nlns.Training.Networks;

namespace Nlns.Tests.Training;

/// <summary>Training that goes on from a checkpoint or from a set, on more than one thread or shard.</summary>
public class ResumeTests : InFolder
{
    private const string Small = "nlns-train train --family uniform20 --pool 20 --batch-size 4";

    [Theory]
    [InlineData("--family uniform50", "--family")]
    [InlineData("--instances own", "--instances")]
    [InlineData("--policy attention", "--policy")]
    [InlineData("--from default", "--from")]
    public void Resuming_with_another_source_or_network_is_refused(string option, string named)
    {
        Run($"{Small} -o set --batches 1").Succeeded();
        Run($"nlns-train train -o set --resume {option}").Refused(2, "another", named);
    }

    [Fact]
    public void A_damaged_checkpoint_stops_only_its_own_shard()
    {
        const string Shards = $"{Small} -o set --destroy nearest:5,strings:5 --resume";
        Run($"{Shards} --batches 1").Succeeded();
        Write("set/compact-strings-5.checkpoint", "damaged");
        Assert.Contains("resuming at batch 1", Run($"{Shards} --batches 2 --shard 1/2").Succeeded().Errors);
        Run($"{Shards} --batches 2 --shard 2/2").Refused(2, "compact-strings-5.checkpoint");
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public void An_interrupted_training_saves_and_exits_with_an_error(string signal)
    {
        var process = Start($"{Small} -o set --time-limit 9999");
        WaitUntil(() => File.Exists(PathOf("set/compact-nearest-7.onnx")));
        Assert.Equal(130, Signal(process, signal).Code);
        Assert.True(Checkpoint.Read(PathOf("set/compact-nearest-7.checkpoint")).Latest.Batches > 0);
    }

    [Fact]
    public void From_starts_at_the_sets_weights_and_says_when_the_result_is_no_better()
    {
        Finished finished = Run($"{Small} --from default -o set --batches 0").Succeeded();
        Assert.Contains("verdict: ", finished.Errors);
        foreach (
            var (shipped, copy) in ModelSet.Shipped(split: false).Operators.Zip(ModelSet.Read(PathOf("set")).Operators)
        )
        {
            Assert.Equal(shipped.Destroy, copy.Destroy);
            Assert.Equal(shipped.KernelWeights!["score"].Values, copy.KernelWeights!["score"].Values);
        }
        Write("in/tiny.vrp", Samples.Tsplib);
        Assert.Contains(
            "no better",
            Run("nlns-train train --from set --instances in -o again --batches 1").Succeeded().Errors
        );
    }

    [Theory]
    [InlineData("--batches 30")]
    [InlineData("--batches 4 --policy attention --destroy point:0.2 --sample-on device")]
    public void Training_on_several_threads_repeats(string settings)
    {
        foreach (string folder in (string[])["one", "two"])
            Run($"{Small} --threads 3 -o {folder} {settings}").Succeeded();
        Checkpoint[] ends =
        [
            .. new[] { "one", "two" }.Select(folder =>
                Checkpoint.Read(Directory.GetFiles(PathOf(folder), "*.checkpoint")[0])
            ),
        ];
        float[] untrained = Checkpoint
            .Initial(ends[0].Settings, ends[0].Destroy, split: false)
            .Latest.Policy["score"]
            .Values;
        Assert.NotEqual(untrained, ends[0].Latest.Policy["score"].Values);
        Assert.Equal(ends[0].Latest.Policy["score"].Values, ends[1].Latest.Policy["score"].Values, (one, other) =>
            Math.Abs(one - other) < 1e-5
        );
    }

    [Fact]
    public void Evaluate_and_the_selector_take_a_foreign_model()
    {
        const string Trial = "--family uniform20 --count 6 --iterations 200";
        Write("sets/own/own.onnx", File.ReadAllBytes(Repository.File("tests/Compatibility/version2/transformer.onnx")));
        Write("sets/ours/ours.onnx", ModelSet.Shipped(split: false).Operators[0].File.Bytes);
        Assert.Contains("verdict: ", Run($"nlns-train evaluate sets/own {Trial}").Succeeded().Output);
        Assert.Contains("%  own", Run($"nlns-train selector sets {Trial}").Succeeded().Output);
    }

    [Fact]
    public void The_loaders_own_words_reach_the_user()
    {
        Write("lib/libtorch.so", "not a library, and too short for one");
        Run($"{Small} -o set --libtorch lib").Refused(3, "libtorch cannot be loaded", "libtorch.so: file too short");
        Assert.Contains(
            "GLIBCXX_3.4.30, as in GCC 12",
            Libtorch.Explain("libstdc++.so.6: version `GLIBCXX_3.4.29' not found")
        );
    }
}
