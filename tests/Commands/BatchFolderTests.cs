namespace Nlns.Tests.Commands;

/// <summary>What a batch reuses, keeps and replaces in its folder.</summary>
public class BatchFolderTests : InFolder
{
    private const string Heavy = "x,y,demand\n0,0,0\n3,0,2\n3,4,2\n";
    private const string Light = "x,y,demand\n0,0,0\n3,0,1\n3,4,1\n";
    private const string Far = "x,y,demand\n0,0,0\n30,0,1\n30,40,1\n";

    [Fact]
    public void A_result_is_reused_only_while_its_input_and_options_match()
    {
        Write("stops.csv", Heavy);
        Assert.Equal(16, Batch("stops.csv --capacity 2 --json").Cost);
        Assert.Contains("skipped 1", Batch("stops.csv --capacity 2").Errors);
        Assert.Equal(12, Batch("stops.csv --capacity 4 --json").Cost);
        Assert.Equal(16, Batch("stops.csv --capacity 2 --json").Cost);
        Assert.DoesNotContain("skipped", Batch("stops.csv --capacity 2 --seed 2").Errors);
        Write("stops.csv", Light);
        Assert.Equal(12, Batch("stops.csv --capacity 2 --seed 2 --json").Cost);
        Assert.Matches("stops,solved,2,12,1,.*,stops.csv,[0-9a-f]{32},capacity=2 seed=2,", Read("out/summary.csv"));
        Assert.Single(Directory.GetFiles(PathOf("out"), "*.sol"));
    }

    [Fact]
    public void A_changed_matrix_file_is_noticed()
    {
        Write("stops.csv", Light);
        Write("matrix.csv", "0,1,1\n1,0,1\n1,1,0");
        Assert.Equal(3, Batch("stops.csv --capacity 2 --matrix matrix.csv --json").Cost);
        Write("matrix.csv", "0,1,1\n1,0,9\n1,9,0");
        Assert.Equal(4, Batch("stops.csv --capacity 2 --matrix matrix.csv --json").Cost);
    }

    [Fact]
    public void A_longer_search_goes_on_from_the_saved_plan_and_a_shorter_one_keeps_it()
    {
        double first = Batch("EXAMPLE --iterations 100 --json").Cost;
        Assert.Contains("skipped 1", Batch("EXAMPLE --iterations 10").Errors);
        Assert.True(Batch("EXAMPLE --iterations 20000 --json").Cost < first);
    }

    [Fact]
    public void A_file_that_the_batch_did_not_write_is_kept()
    {
        const string Foreign = "Route #1: 2\nRoute #2: 3 1\nCost 99\n";
        Write("stops.csv", Light);
        Write("out/stops.sol", Foreign);
        Assert.Contains("stops.sol was not written by this batch", Batch("stops.csv --capacity 2").Errors);
        Assert.Contains("skipped 1", Batch("stops.csv --capacity 2").Errors);
        Assert.Equal(Foreign, Read("out/stops.sol"));
        Assert.EndsWith("Cost 12\n", Read("out/stops~2.sol"));

        Write("out/summary.csv", "my own notes");
        Run("nlns batch stops.csv -o out --capacity 2").Refused(2, "summary.csv", "overwritten");
    }

    [Fact]
    public void Inputs_of_one_name_keep_their_results_in_any_order_and_across_runs()
    {
        Write("mon/stops.csv", Light);
        Write("tue/stops.csv", Far);
        foreach (string inputs in (string[])["mon", "tue", "tue mon"])
            Batch($"{inputs} --capacity 2");
        Assert.EndsWith("Cost 12\n", Read("out/stops.sol"));
        Assert.EndsWith("Cost 120\n", Read("out/stops~2.sol"));
        Assert.Matches(
            "stops~2,solved,2,120,.*tue/stops.csv.*\nstops,solved,2,12,.*mon/stops.csv",
            Read("out/summary.csv")
        );
    }

    [Fact]
    public void Only_a_real_summary_is_passed_over()
    {
        Write("out/north.csv", Light);
        Write("out/summary-south.csv", Far);
        Assert.Contains("2 of 2 solved, mean cost 66", Batch("out --capacity 2").Errors);
        Assert.Contains("2 of 2 solved, mean cost 66", Batch("out --capacity 2").Errors);
    }

    [Theory]
    [InlineData("out/tiny.partial.sol", "start/tiny.sol")]
    [InlineData("start/tiny.sol", "out/tiny.partial.sol")]
    public void The_better_of_a_partial_plan_and_the_initial_one_is_kept(string better, string worse)
    {
        Write("tiny.vrp", Samples.Tsplib);
        Write(better, "Route #1: 1 3\nRoute #2: 2\n");
        Write(worse, "Route #1: 1\nRoute #2: 2\nRoute #3: 3\n");
        Assert.Equal(22, Batch("tiny.vrp --initial start --iterations 0 --json").Cost);
    }

    [Fact]
    public void Merge_refuses_shards_of_different_runs()
    {
        Write("a.csv", Light);
        Write("b.csv", Far);
        Batch("a.csv b.csv --capacity 2 --shard 1/2");
        Batch("b.csv a.csv --capacity 1 --shard 2/2");
        Run("nlns merge out").Refused(2, "different runs");
        Batch("a.csv b.csv --capacity 1 --shard 2/2");
        Run("nlns merge out").Refused(2, "different runs");
        Batch("a.csv b.csv --capacity 2 --shard 2/2");
        Assert.StartsWith("2 of 2 solved, mean cost 66", Run("nlns merge out").Succeeded().Output);
    }

    [Theory]
    [InlineData("x,y,demand\n0,0,0\n3,0,one\n", 2)]
    [InlineData("x,y,demand\n0,0,0\n1,0,2\n0,1,2\n1,1,2\n", 1)]
    public void Merge_exits_as_the_batch_did(string bad, int code)
    {
        Write("a.csv", Light);
        Write("bad.csv", bad);
        Batch("a.csv bad.csv --capacity 3 --vehicles 2 --shard 1/2");
        Assert.Equal(code, Run("nlns batch a.csv bad.csv -o out --capacity 3 --vehicles 2 --shard 2/2").Code);
        Assert.Equal(code, Run("nlns merge out").Code);
    }

    private Finished Batch(string arguments) => Run($"nlns batch {arguments} -o out").Succeeded();
}
