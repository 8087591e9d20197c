using Nlns.Policies;
using Nlns.Training.Learning;

namespace Nlns.Tests.Compatibility;

/// <summary>
/// Files that version 1 of each format wrote. They never change, and every later release must open them.
/// </summary>
public class Version1Tests : InFolder
{
    private const string Operator = "compact-mixed-5";

    [Theory]
    [InlineData("plan.sol", false)]
    [InlineData("plan.json", false)]
    [InlineData("plan.csv", false)]
    [InlineData("split.sol", true)]
    public void Plans_open(string name, bool split)
    {
        Instance instance = Samples.Parse(split ? Samples.Dimacs : Samples.Tsplib);
        Plan plan = Plan.Read(Saved(name), instance);
        Assert.Equal(split ? 26 : 18, plan.Cost);
        Assert.Empty(plan.Check(instance));
    }

    [Fact]
    public void Models_and_their_selector_open_on_the_simd_engine()
    {
        Write("sets/selector.onnx", File.ReadAllBytes(Saved("selector.onnx")));
        Write("sets/compact/compact.onnx", File.ReadAllBytes(Saved(Operator + ".onnx")));
        Write("sets/attention/attention.onnx", File.ReadAllBytes(Saved("attention.onnx")));
        Assert.All(["sets", "sets/compact", "sets/attention"], models =>
            Assert.Equal(
                "simd",
                Run($"nlns solve EXAMPLE --models {models} --iterations 200 --json")
                    .Json.GetProperty("engine")
                    .GetString()
            )
        );
    }

    [Fact]
    public void A_checkpoint_holds_its_model_and_trains_on()
    {
        Checkpoint checkpoint = Checkpoint.Read(
            Write($"set/{Operator}.checkpoint", File.ReadAllBytes(Saved(Operator + ".checkpoint")))
        );
        Assert.Equal(
            ModelSet.Read(Saved(Operator + ".onnx")).Operators[0].KernelWeights!["score"].Values,
            checkpoint.Kept.Policy["score"].Values
        );
        Assert.Contains(
            "resuming at batch 200",
            Run("nlns-train train -o set --resume --batches 202").Succeeded().Errors
        );
    }

    [Fact]
    public void A_batch_folder_resumes()
    {
        foreach (string path in Directory.GetFiles(Saved("batch")))
            Write($"out/{Path.GetFileName(path)}", File.ReadAllBytes(path));
        Write("tiny.vrp", Samples.Tsplib);
        Write("other.vrp", Samples.Tsplib);
        Assert.Contains(
            "skipped 1 already solved",
            Run("nlns batch tiny.vrp other.vrp -o out --iterations 0").Succeeded().Errors
        );
        Assert.Matches("tiny,solved,3,18,2,100,.*\nother,solved,3,18,2,0,", Read("out/summary.csv"));
        Assert.False(File.Exists(PathOf("out/other.partial.sol")));

        // The summary shows that the batch wrote the plan, so it may replace it.
        Run("nlns batch tiny.vrp -o out --capacity 20").Succeeded();
        Assert.EndsWith("Cost 14\n", Read("out/tiny.sol"));
    }

    [Fact]
    public void Damaged_and_newer_files_are_refused()
    {
        byte[] bytes = File.ReadAllBytes(Saved(Operator + ".checkpoint"));
        Assert.Contains(
            "damaged",
            Assert.Throws<InputException>(() => Checkpoint.Read(Write("cut", bytes[..^100]))).Message
        );
        Assert.Contains(
            "newer",
            Assert
                .Throws<InputException>(() => Checkpoint.Read(Write("newer", [.. bytes[..8], 2, .. bytes[9..]])))
                .Message
        );
        Assert.Contains(
            "newer",
            Assert
                .Throws<InputException>(() => Samples.ParsePlan("""{"format": 3}""", Samples.Parse(Samples.Tsplib)))
                .Message
        );
    }

    [Fact]
    public void A_workbook_plan_and_saved_roads_open()
    {
        Instance day = Instance.Read(Saved("day.csv"), new() { RoadsFile = Saved("roads.json") });
        Plan plan = Plan.Read(Saved("plan.xlsx"), day);
        Assert.Equal((62, 2), (Math.Round(plan.Cost, 6), plan.Routes.Count));
        Assert.Empty(plan.Check(day));
    }

    private static string Saved(string name) => Repository.File($"tests/Compatibility/version1/{name}");
}
