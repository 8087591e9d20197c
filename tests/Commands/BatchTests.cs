using System.Text.Json;

namespace Nlns.Tests.Commands;

public class BatchTests : InFolder
{
    [Theory]
    [InlineData("anneal")]
    [InlineData("paper")]
    public void A_bad_file_is_reported_and_folders_lists_and_pickles_are_solved(string search)
    {
        Write("in/bad.vrp", "DIMENSION : many");
        Write("in/tiny.vrp", Samples.Tsplib);
        Write("more/tiny.sd", Samples.Dimacs);
        Write("more/list.txt", "tiny.sd\n");
        Write("set.pkl", Samples.Pickle);
        Finished finished = Run(
            $"nlns batch in more/list.txt set.pkl -o out --iterations 300 --search {search} --json"
        );
        Assert.Equal(2, finished.Code);
        Assert.Contains("bad.vrp: line 1", finished.Errors);
        Assert.Equal(
            ["set-00000", "tiny", "tiny~2"],
            Lines(finished).Select(line => line.GetProperty("name").GetString()).Order(StringComparer.Ordinal)
        );
        Assert.Matches("(?s)bad,failed.*tiny,solved,3,18,2", Read("out/summary.csv"));
        Run("nlns check more/tiny.sd out/tiny~2.sol").Succeeded();
    }

    [Fact]
    public void After_a_kill_the_rerun_solves_only_what_is_left()
    {
        Run("nlns generate uniform20 --count 30 -o in").Succeeded();
        var process = Start("nlns batch in -o out --time-limit 60 --threads 1");
        WaitUntil(() => Directory.Exists(PathOf("out")) && Directory.GetFiles(PathOf("out"), "*.sol").Length > 0);
        Signal(process, "KILL");
        int saved = Directory.GetFiles(PathOf("out"), "*.sol").Length;
        JsonElement[] lines = Lines(Run("nlns batch in -o out --iterations 100 --json").Succeeded());
        Assert.Equal((30, saved), (lines.Length, lines.Count(line => line.GetProperty("iterations").GetInt32() == 0)));
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public void An_interrupted_instance_is_saved_apart_and_taken_up_again(string signal)
    {
        Write("tiny.vrp", Samples.Tsplib);
        Write("out/tiny.sol", "Route #1: 1\nRoute #2: 2 3\n");
        var process = Start("nlns batch tiny.vrp EXAMPLE -o out --time-limit 9999");
        while (!process.StandardError.ReadLine()!.Contains("skipped"))
            continue;
        Thread.Sleep(3000);
        Assert.Equal(130, Signal(process, signal).Code);
        Assert.Contains("example,interrupted", Read("out/summary.csv"));
        string partial = Read("out/example.partial.sol");
        Run("nlns batch tiny.vrp EXAMPLE -o out --iterations 0").Succeeded();
        Assert.Equal((partial, false), (Read("out/example.sol"), File.Exists(PathOf("out/example.partial.sol"))));
    }

    [Fact]
    public void Shards_cover_the_set_once_and_merge_only_when_all_are_done()
    {
        Run("nlns generate uniform20 --count 5 -o in").Succeeded();
        Run("nlns batch in -o out --iterations 100 --shard 1/2").Succeeded();
        Run("nlns merge out").Refused(2, "shard 2/2");
        Run("nlns batch in -o out --iterations 100 --shard 2/2").Succeeded();
        Assert.StartsWith("5 of 5 solved", Run("nlns merge out").Succeeded().Output);
        Assert.Equal(5, Read("out/summary.csv").Split('\n').Distinct().Count(line => line.Contains(",solved,")));
    }

    private static JsonElement[] Lines(Finished finished) =>
        [
            .. finished
                .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => JsonDocument.Parse(line).RootElement),
        ];
}
