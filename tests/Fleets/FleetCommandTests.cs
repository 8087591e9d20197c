namespace Nlns.Tests.Fleets;

public class FleetCommandTests : InFolder
{
    private const string Stops = """
        name,x,y,weight,volume,window,needs
        Bakery,10,0,5,1,08:00-09:00,
        North,0,0,,,,
        Dairy,20,0,1,3,10:00-11:00,cold
        South,100,0,,,,
        Farm,90,0,5,1,,
        """;

    private const string Vans = """
        Vehicle;Count;Max weight (kg);volume;Fixed cost;Start;Shift;Skills;Driver
        Van;2;10;3;5;North;07:00-15:00;;Kim
        Cooler;1;10;3;7,5;North;07:00-15:00;cold;Sam
        Bike;1;5;1;0;South;07:00-15:00;;Lee
        """;

    // The volume keeps the bakery out of the cooler.
    private const string Cost = "92.5";

    [Theory]
    [InlineData("plan.sol")]
    [InlineData("plan.csv")]
    [InlineData("plan.json")]
    public void A_plan_keeps_its_vehicles_in_every_layout_even_if_their_rows_move(string plan)
    {
        Write("stops.csv", Stops);
        Write("vans.csv", Vans);
        Write("moved.csv", string.Join('\n', Vans.Split('\n').Take(1).Concat(Vans.Split('\n').Skip(1).Reverse())));
        Finished solved = Run($"nlns solve stops.csv --fleet vans.csv -o {plan} --plot plan.svg").Succeeded();
        Assert.Contains($"Cost {Cost}", solved.Output);
        Assert.Contains("'Driver of the vehicles'", solved.Errors);
        Assert.Contains(": Cooler, ", Read("plan.svg"));
        Assert.Contains(
            $"feasible: cost {Cost}",
            Run($"nlns check stops.csv {plan} --fleet moved.csv").Succeeded().Output
        );
    }

    [Fact]
    public void Travel_times_come_from_an_osrm_reply_or_from_a_vehicle_s_own_matrix()
    {
        Write("stops.csv", "name,x,y,demand,closes\nBakery,3,4,1,12:00\nDepot,0,0,0,");
        Write("osrm.json", """{"code": "Ok", "durations": [[0, 1200], [600, 0]]}""");
        Write("fleet/bike.csv", ",Depot,Bakery\nDepot,0,45\nBakery,15,0");
        Write("fleet/vans.csv", "name,capacity,durations\nBike,1,bike.csv");
        const string Solve = "nlns solve stops.csv --capacity 1";
        Assert.Contains("back 00:30, load 1, cost 10", Run($"{Solve} --durations osrm.json").Succeeded().Output);
        Assert.Contains("back 00:30, load 1, cost 1800", Run($"{Solve} --matrix osrm.json").Succeeded().Output);
        Assert.Contains("arrival 00:45", Run($"{Solve} --fleet fleet/vans.csv").Succeeded().Output);
    }

    [Fact]
    public void The_manual_s_example_serves_every_order()
    {
        Write("orders.csv", File.ReadAllText(Repository.File("tools/examples/orders.csv")));
        Write("vans.csv", File.ReadAllText(Repository.File("tools/examples/vans.csv")));
        Finished solved = Run("nlns solve orders.csv --fleet vans.csv --iterations 5000").Succeeded();
        Assert.DoesNotContain("warning", solved.Errors);
    }

    [Fact]
    public void A_workbook_has_a_sheet_of_vehicles_and_time_cells_past_midnight()
    {
        object?[][] stops =
        [
            ["name", "x", "y", "demand", "volume", "from", "to"],
            ["Yard", 0, 0, 0],
            ["Bakery", 30, 0, 1, 9, new TimeOnly(1, 0), new TimeOnly(2, 30)],
        ];
        object?[][] vans =
        [
            ["name", "capacity", "start", "end"],
            ["Night van", 5, new TimeOnly(22, 0), new TimeOnly(6, 0)],
        ];
        Write("day.xlsx", Workbooks.Of(("Vehicles", vans), ("Orders", stops)));
        Finished solved = Run("nlns solve day.xlsx --speed 30").Succeeded();
        Assert.Contains("leaves 24:00, back 26:00", solved.Output);
        Assert.Contains("the column 'volume' seems to hold amounts", solved.Errors);
    }

    [Fact]
    public void A_required_stop_left_out_gives_the_partial_plan_and_exit_code_1()
    {
        Write("stops.csv", Stops);
        Write("vans.csv", Vans.Replace("cold", ""));
        Finished solved = Run("nlns solve stops.csv --fleet vans.csv -o plan.csv --plot plan.svg");
        Assert.Equal(1, solved.Code);
        Assert.Contains("(Dairy): no vehicle with the skill", solved.Errors);
        Assert.Contains("no vehicle with the skill", Read("plan.csv"));
        Assert.Contains("class=\"left-out\"", Read("plan.svg"));
        Assert.Equal(
            "failed: customer 2 (Dairy) is not visited\n",
            Run("nlns check stops.csv plan.csv --fleet vans.csv").Output
        );
        Assert.Equal(1, Run("nlns batch stops.csv --fleet vans.csv -o out").Code);
        Assert.Contains("Bakery", Read("out/stops.sol"));
    }

    [Theory]
    [InlineData("--split", "split delivery cannot be combined")]
    [InlineData("--search paper", "the paper's search knows only")]
    [InlineData("-o vans.csv", "would overwrite an input")]
    public void What_cannot_serve_a_fleet_says_so(string options, string cause)
    {
        Write("stops.csv", Stops);
        Write("vans.csv", Vans);
        Finished refused = Run($"nlns solve stops.csv --fleet vans.csv {options}");
        Assert.Equal(2, refused.Code);
        Assert.Contains(cause, refused.Errors);
    }

    [Fact]
    public void Yesterday_s_plan_is_repaired_for_today_s_windows()
    {
        Write("vans.csv", Vans);
        Write("stops.csv", Stops);
        Run("nlns solve stops.csv --fleet vans.csv -o plan.json").Succeeded();
        Write("stops.csv", Stops + "\nMill,15,0,1,1,12:00-13:00,");
        Finished today = Run("nlns solve stops.csv --fleet vans.csv --initial plan.json --iterations 0").Succeeded();
        Assert.Contains("Bakery > Mill", today.Output);
    }

    [Fact]
    public void A_fleet_policy_trains_resumes_and_runs_alike_on_both_engines()
    {
        const string Train = "nlns-train train --policy fleet --pool 3 --batch-size 4 --threads 1 -o set";
        Run("nlns-train train --family fleet -o other").Refused(2, "only --policy fleet");
        Run($"{Train} --batches 2").Succeeded();
        Assert.Contains("4 batches", Run($"{Train} --batches 4 --resume").Succeeded().Errors);
        Run("nlns generate fleet -o in").Succeeded();
        string[] engines = Run("nlns engines in/fleet-s1-0001.json --models set").Succeeded().Output.Split('\n');
        Assert.Equal(2, engines.Count(line => line.Contains("logits differ by at most")));
    }
}
