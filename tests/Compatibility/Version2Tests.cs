namespace Nlns.Tests.Compatibility;

/// <summary>
/// Files that version 2 of each format wrote. They never change, and every later release must open them.
/// </summary>
public class Version2Tests : InFolder
{
    [Theory]
    [InlineData("compact-mixed-5.onnx", "simd")]
    [InlineData("attention.onnx", "simd")]
    [InlineData("transformer.onnx", "onnx")]
    public void Operators_open(string name, string engine)
    {
        Write($"set/{name}", File.ReadAllBytes(Saved(name)));
        Assert.Equal(
            engine,
            Run("nlns solve EXAMPLE --models set --iterations 200 --json").Json.GetProperty("engine").GetString()
        );
    }

    [Fact]
    public void A_batch_folder_resumes_and_still_knows_its_options()
    {
        foreach (string path in Directory.GetFiles(Saved("batch")))
            Write($"out/{Path.GetFileName(path)}", File.ReadAllBytes(path));
        Write("tiny.vrp", Samples.Tsplib);
        Finished resumed = Run("nlns batch tiny.vrp -o out").Succeeded();
        Assert.Contains("skipped 1 already solved", resumed.Errors);
        Assert.DoesNotContain("no record", resumed.Errors);
        Assert.Equal(14, Run("nlns batch tiny.vrp -o out --capacity 20 --json").Cost);
    }

    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.xlsx")]
    public void Plans_open_with_their_reloads(string name)
    {
        Instance instance = Instance.Read(Saved("jobs.csv"), new() { FleetFile = Saved("drivers.csv") });
        Plan plan = Plan.Read(Saved(name), instance);
        Assert.Empty(plan.Check(instance));
        Assert.Contains(0, plan.Routes.SelectMany(route => route));
    }

    private static string Saved(string name) => Repository.File($"tests/Compatibility/version2/{name}");
}
