using System.Text.Json;

namespace Nlns.Tests.Commands;

public class OutputTests : InFolder
{
    private const string Stops = "id,name,x,y,demand\nD,Yard,0,0,0\nB1,Bakery,3,0,2\nC2,Cafe,3,4,3\nD3,Deli,-5,0,4\n";
    private const string Matrix = "0,3,5,5\n3,0,4,8\n5,4,0,9\n5,8,9,0\n";

    [Fact]
    public void Each_output_gives_each_routes_length_and_load_and_the_ids()
    {
        Write("stops.csv", Stops);
        string text = Run("nlns solve stops.csv --capacity 5 -o plan.csv").Succeeded().Output;
        Assert.Contains("# Bakery > Cafe\n# length 12, load 5; customers 1 2; ids B1 > C2\n", text);
        Assert.StartsWith(
            "route,stop,customer,name,quantity,id,route_length,route_load\n1,1,1,Bakery,2,B1,12,5\n",
            Read("plan.csv")
        );
        JsonElement json = Run("nlns solve stops.csv --capacity 5 --json").Json;
        Assert.Equal("[12,10]", json.GetProperty("lengths").GetRawText());
        Assert.Equal("[5,4]", json.GetProperty("loads").GetRawText());
        Assert.Equal("""[["B1","C2"],["D3"]]""", json.GetProperty("ids").GetRawText());
    }

    [Fact]
    public void A_benchmarks_plan_keeps_its_plain_layout()
    {
        Write("tiny.vrp", Samples.Tsplib);
        Finished finished = Run("nlns solve tiny.vrp -o plan.txt").Succeeded();
        Assert.Equal("Route #1: 1\nRoute #2: 2 3\nCost 18\n", Read("plan.txt"));
        Assert.Contains(
            """
            route  stops  distance  load  full
            1          1         6     6   60%
            2          2        12     9   90%
            total      3        18    15
            """,
            finished.Errors
        );
    }

    [Theory]
    [InlineData("plot stops.csv plan.sol --matrix matrix.csv -o matrix.csv", "overwrite")]
    [InlineData("solve stops.csv --matrix matrix.csv -o link/matrix.csv", "overwrite")]
    [InlineData("solve stops.csv --initial plan.sol --plot plan.sol", "overwrite")]
    [InlineData("solve stops.csv --initial plan.sol -o plan.sol", "overwrite")]
    [InlineData("solve stops.csv --plot x.png", ".svg")]
    [InlineData("solve stops.csv --plot-cost x.csv", ".svg")]
    [InlineData("solve stops.csv -o x.html", "--plot")]
    [InlineData("solve stops.csv -o x.geojson", "latitudes")]
    [InlineData("solve stops.csv -o x.csv -o x.csv", "overwrite")]
    [InlineData("solve stops.csv --plot x.html --tiles http://localhost/{z}/{x}/{y}", "latitudes")]
    [InlineData("batch stops.csv -o plan.sol/inner", "is a file")]
    public void No_input_is_overwritten_and_no_file_holds_another_format(string command, string cause)
    {
        Write("stops.csv", Stops);
        Write("matrix.csv", Matrix);
        Write("plan.sol", "Route #1: 1 2\n");
        Directory.CreateSymbolicLink(PathOf("link"), PathOf(""));
        Run($"nlns {command} --capacity 5").Refused(2, cause);
        Assert.Equal((Matrix, "Route #1: 1 2\n"), (Read("matrix.csv"), Read("plan.sol")));
        Assert.Equal(3, Directory.GetFiles(PathOf("")).Length);
    }

    [Fact]
    public void A_plan_that_still_fits_can_be_improved_in_place()
    {
        Write("tiny.vrp", Samples.Tsplib);
        Write("plan.sol", "Route #1: 1\nRoute #2: 2\nRoute #3: 3\n");
        Run("nlns solve tiny.vrp --initial plan.sol -o plan.sol").Succeeded();
        Assert.EndsWith("Cost 18\n", Read("plan.sol"));
    }

    [Theory]
    [InlineData("nlns engines in/stops.csv")]
    [InlineData("nlns-train train --instances in --batches 1 -o set")]
    public void The_advice_to_pass_a_capacity_can_be_followed(string command)
    {
        Write("in/stops.csv", Stops);
        Run(command).Refused(2, "--capacity");
        Run($"{command} --capacity 5").Succeeded();
    }

    [Fact]
    public void Running_out_of_memory_gives_one_line()
    {
        Write(
            "huge.vrp",
            "DIMENSION: 9000\nCAPACITY: 1\nEDGE_WEIGHT_FORMAT: LOWER_ROW\nEDGE_WEIGHT_SECTION\n1\nDEMAND_SECTION\n1 0"
        );
        Run($"{Programs.BuiltSolver} solve huge.vrp", ("DOTNET_GCHeapHardLimit", "0x8000000"))
            .Refused(3, "out of memory");
    }
}
