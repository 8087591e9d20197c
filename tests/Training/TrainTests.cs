using Nlns.Policies;
using Nlns.Training.Learning;

namespace Nlns.Tests.Training;

public class TrainTests : InFolder
{
    private const string Small = "nlns-train train --family uniform20 --threads 1 --pool 40";

    [Fact]
    public void A_short_training_beats_random_weights_in_the_built_solver()
    {
        Run($"{Small} -o untrained --batches 0").Succeeded();
        Run($"{Small} -o trained --batches 300").Succeeded();
        double[] costs =
        [
            .. new[] { "untrained", "trained" }.Select(set =>
                Run($"nlns solve EXAMPLE --models {set} --operators learned --iterations 40000 --threads 1 --json").Cost
            ),
        ];
        Assert.True(costs[1] < 0.99 * costs[0], $"{costs[1]} against {costs[0]}");
        Assert.Contains(
            "the new set is better",
            Run(
                    "nlns-train evaluate trained untrained --family uniform50 --count 12 "
                        + "--iterations 3000 --operators learned"
                )
                .Succeeded()
                .Output
        );
        Assert.StartsWith("batch,seconds", File.ReadAllText(Directory.GetFiles(PathOf("trained"), "*.csv").Single()));
    }

    [Theory]
    [InlineData("--batches 700 --batch-size 4")]
    [InlineData("--batches 150 --batch-size 16 --policy attention --destroy point:0.2 --split")]
    public void A_killed_training_resumes_to_the_very_weights_of_an_unbroken_one(string settings)
    {
        var process = Start($"{Small} -o broken {settings}");
        WaitUntil(() =>
            Directory.Exists(PathOf("broken")) && Directory.GetFiles(PathOf("broken"), "*.checkpoint").Length > 0
        );
        Assert.NotEqual(0, Signal(process, "KILL").Code);
        Run($"{Small} -o broken {settings}").Refused(2, "--resume");
        Run("nlns-train train -o broken --resume --seed 9").Refused(2, "another");
        Assert.Contains("resuming at batch", Run("nlns-train train -o broken --resume --threads 1").Succeeded().Errors);
        Run($"{Small} -o whole {settings}").Succeeded();
        Checkpoint[] ends =
        [
            .. new[] { "broken", "whole" }.Select(folder =>
                Checkpoint.Read(Directory.GetFiles(PathOf(folder), "*.checkpoint").Single())
            ),
        ];
        Assert.Equal(ends[1].ToModel(ends[1].Latest).File.Bytes, ends[0].ToModel(ends[0].Latest).File.Bytes);
    }

    [Fact]
    public void One_command_trains_the_papers_four_operators_with_their_critics()
    {
        Run("nlns generate uniform20 --count 6 -o own").Succeeded();
        Run("nlns-train train --policy attention --instances own --batches 2 --batch-size 8 -o set").Succeeded();
        Assert.Equal(
            ["point:0.2", "point:0.3", "tour:0.2", "tour:0.3"],
            ModelSet.Read(PathOf("set")).Operators.Select(model => $"{model.Destroy}")
        );
        Assert.Equal(4, Directory.GetFiles(PathOf("set"), "*.critic.onnx").Length);
        Run("nlns-train export set/attention-tour-0.3.checkpoint -o again").Succeeded();
        Assert.Equal(
            File.ReadAllBytes(PathOf("set/attention-tour-0.3.onnx")),
            File.ReadAllBytes(PathOf("again/attention-tour-0.3.onnx"))
        );
        Assert.Equal(
            4,
            Run("nlns solve EXAMPLE --search paper --models set --iterations 900 --json")
                .Json.GetProperty("operators")
                .GetArrayLength()
        );
    }

    [Fact]
    public void The_selector_learns_to_avoid_the_untrained_set_and_the_solver_says_what_it_chose()
    {
        Write("sets/a-untrained/random.onnx", Samples.Untrained(PolicyKind.Compact, "mixed:9").File.Bytes);
        Write("sets/b-shipped/shipped.onnx", ModelSet.Shipped(split: false).Operators[0].File.Bytes);
        Assert.Contains(
            "b-shipped (the best single set)",
            Run("nlns-train selector sets --family uniform50 --count 24 --iterations 2000 --operators learned")
                .Succeeded()
                .Output
        );
        Assert.Contains(
            "the selector chose 'b-shipped'",
            Run("nlns solve EXAMPLE --models sets --iterations 100").Succeeded().Errors
        );
    }
}
