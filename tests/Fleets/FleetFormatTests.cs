using Nlns.Formats.Input;
using Nlns.Formats.Json;
using Nlns.Formats.Plans;
using Nlns.Generation;

namespace Nlns.Tests.Fleets;

public class FleetFormatTests
{
    private const string Depots = """
        TYPE: MDVRPTW
        DIMENSION: 4
        VEHICLES: 3
        CAPACITY: 5
        VEHICLES_MAX_DURATION: 50
        NODE_COORD_SECTION
        1 0 0
        2 100 0
        3 101 1
        4 103 3
        DEMAND_SECTION
        1 0
        2 0
        3 1
        4 1
        VEHICLES_DEPOT_SECTION
        1 1
        2 1
        3 2
        DEPOT_SECTION
        1
        2
        """;

    private static readonly ReadOptions Capacity = new() { Capacity = 5 };

    [Theory]
    [InlineData("08:00-12:00", 480, 720)]
    [InlineData("8:30 – 2:15 PM", 510, 855)]
    [InlineData("1-5pm", 780, 1020)]
    [InlineData("9-5 PM", 540, 1020)]
    [InlineData("12 AM to 12 PM", 0, 720)]
    [InlineData("8h30 à 12h", 510, 720)]
    [InlineData("von 8.30 bis 12 Uhr", 510, 720)]
    [InlineData("8-12", 480, 720)]
    [InlineData("22:00-02:00", 1320, 1560)]
    [InlineData("before 10:30", 0, 630)]
    [InlineData("after 14:00", 840, double.PositiveInfinity)]
    [InlineData("between 9:00 and 11:00", 540, 660)]
    [InlineData("2026-03-02 08:00 - 2026-03-02 09:30", 480, 570)]
    public void A_window_is_read_as_people_type_it(string cell, double opens, double closes) =>
        Assert.Equal([new TimeWindow(opens, closes)], StopWith("Time window", cell).Windows);

    [Theory]
    [InlineData("08:00-12:00; 14:00-17:00")]
    [InlineData("8:00-12:00,14:00-17:00")]
    [InlineData("8-12 and 14-17")]
    public void A_cell_may_hold_several_windows(string cell) =>
        Assert.Equal([new(480, 720), new(840, 1020)], StopWith("window", cell).Windows);

    [Theory]
    [InlineData("service", "15", 15)]
    [InlineData("Service time (h)", "0.25", 15)]
    [InlineData("service_sec", "90", 1.5)]
    [InlineData("service", "1:30", 90)]
    [InlineData("Standzeit", "1 h 5 min", 65)]
    public void A_service_time_is_in_minutes(string heading, string cell, double minutes) =>
        Assert.Equal(minutes, StopWith($"closes,{heading}", $"12:00\",\"{cell}").ServiceTime);

    [Theory]
    [InlineData("name,x,y,demand,window\nYard,0,0,0,\nA,3,0,1,8:00-9:00\nB,3,4,1,14:00-15:00\nC,0,4,1,11:00-12:00", 16)]
    [InlineData("name,x,y,demand,type\nYard,0,0,0,depot\nBakery,3,0,4,delivery\nCafe,3,4,4,pickup", 12)]
    [InlineData("Name,x,y,Menge,Art\nLager,0,0,0,\nBakery,3,0,4,\nCafe,3,4,4,Abholung", 12)]
    [InlineData("name,x,y,demand\nDepot North,0,100,0\nDepot South,0,0,0\nBakery,3,96,1\nCafe,3,4,1", 20)]
    public void A_sheet_alone_may_have_windows_pickups_or_depots(string text, double cost) =>
        Assert.Equal(cost, Solver.Solve(Samples.Parse(text, Capacity)).Cost);

    [Fact]
    public void A_capacity_that_names_no_dimension_bounds_the_first_amount()
    {
        Instance instance = Samples.Parse(
            """
            {"vehicles": [{"capacity": 2}], "depot": {"x": 0, "y": 0},
             "customers": [{"x": 3, "y": 0, "weight": 2, "volume": 9}]}
            """
        );
        Assert.Equal(["volume"], instance.Report.Doubtful);
        Assert.Equal(6, Solver.Solve(instance).Cost);
    }

    [Theory]
    [InlineData("service", "Express")]
    [InlineData("from", "12")]
    [InlineData("time", "09:12")]
    public void A_column_that_holds_something_else_is_left_unused(string heading, string cell)
    {
        Instance instance = Samples.Parse($"name,x,y,demand,{heading}\nYard,0,0,0,\nA,1,0,1,{cell}", Capacity);
        Assert.True(instance.IsPlain);
        Assert.Equal([heading], instance.Report.Unused.Concat(instance.Report.Doubtful));
    }

    [Theory]
    [InlineData("window\nYard,0,0,0,\nA,1,0,1,8:00-9:00\nB,2,0,1,soon", "line 4: 'soon' is no time")]
    [InlineData("opens,closes\nYard,0,0,0,,\nA,1,0,1,8:00,1400", "line 3: the time 1400 is a bare number")]
    [InlineData("opens,closes\nYard,0,0,0,,\nA,1,0,1,90,40", "line 3: a time window closes at 40, before")]
    public void A_bad_time_gets_line_and_cause(string rest, string cause) =>
        Assert.Contains(cause, Samples.ErrorOf($"name,x,y,demand,{rest}", Capacity));

    [Theory]
    [InlineData("\"shipments\": [{}]", "a shipment has no 'pickup'")]
    [InlineData("\"vehicles\": [{\"capacity\": 1, \"breaks\": [{\"service\": 9}]}]", "a break without a latest start")]
    [InlineData("\"vehicles\": [{\"capacity\": 1, \"start\": \"Barn\"}]", "'Barn' is the id or name of no stop")]
    public void What_makes_no_sense_is_refused_by_name(string field, string cause)
    {
        const string Stops = """[{"x": 0, "y": 0, "demand": 0}, {"x": 1, "y": 0, "demand": 1}]""";
        Assert.Contains(cause, Samples.ErrorOf($"{{{field}, \"stops\": {Stops}}}"));
    }

    [Fact]
    public void Json_has_lists_of_amounts_and_windows_and_a_matrix_of_durations()
    {
        Instance instance = Samples.Parse(
            """
            {"vehicles": [{"name": "Van", "capacity": [4, 2], "end": "open", "skills": ["cold"], "costPerTime": 1}],
             "depot": {"name": "Yard"}, "matrix": [[0, 3], [3, 0]], "durations": [[0, 25], [9, 0]],
             "customers": [{"demand": [1, 2], "windows": [[0, 20], [40, 50]], "service": 5, "skills": ["cold"]}]}
            """
        );
        Plan plan = Solver.Solve(instance);
        Assert.Equal(
            (3 + 25 + 5, 15, 40),
            (plan.Cost, plan.Timetables[0].Departure, plan.Timetables[0].Visits[0].Start)
        );
        Assert.Equal([1, 2], plan.Timetables[0].Load);
    }

    [Fact]
    public void A_benchmark_plan_has_a_route_for_each_vehicle_and_its_family_s_unit()
    {
        Instance instance = Samples.Parse(Depots);
        Plan plan = Plan.FromVehicleRoutes(instance, [(1, [2, 3])]);
        string text = SolPlan.Write(instance, plan);
        Assert.Equal("Route #1:\nRoute #2:\nRoute #3: 2 3\nCost 8485\n", text);
        Assert.Empty(Samples.ParsePlan(text, instance).Check(instance));
        Assert.Contains("above the limit of 50", Samples.ParsePlan("Route #1: 2 3", instance).Check(instance).Single());
        Assert.Equal(plan.Cost, Solver.Solve(instance).Cost, 1e-9);
    }

    [Fact]
    public void Solomon_s_lengths_are_cut_to_one_decimal() =>
        Assert.Equal(
            2.8,
            Solver
                .Solve(
                    Samples.Parse(
                        "C1\nVEHICLE\nNUMBER CAPACITY\n2 10\nCUSTOMER\nCUST NO. X\n0 0 0 0 0 99 0\n1 1 1 5 9 20 3"
                    )
                )
                .Cost
        );

    [Fact]
    public void A_generated_fleet_is_read_back_as_it_was_drawn()
    {
        var options = new SolveOptions { Iterations = 0 };
        for (ulong seed = 0; seed < 20; seed++)
        {
            Instance drawn = FleetGenerator.Generate(30, new Rng(seed));
            Instance read = Samples.Parse(GeneratedFleetWriter.Write(drawn));
            Assert.Equal(Solver.Solve(drawn, options).Cost, Solver.Solve(read, options).Cost);
        }
    }

    [SkippableFact]
    public void Every_published_solution_passes_the_check_with_its_stated_cost()
    {
        string[] solutions = Directory.GetFiles(Repository.PublicData("fleets"), "*.sol", SearchOption.AllDirectories);
        Assert.NotEmpty(solutions);
        foreach (string solution in solutions)
        {
            string path = Path.ChangeExtension(solution, ".vrp");
            Instance instance = Instance.Read(File.Exists(path) ? path : Path.ChangeExtension(solution, ".txt"));
            Plan plan = Plan.Read(solution, instance);
            Assert.NotNull(plan.StatedCost);
            Assert.Empty(plan.Check(instance));
        }
    }

    private static Stop StopWith(string heading, string cell) =>
        Samples.Parse($"name,lat,lon,demand,{heading}\nYard,52,13,0\nA,52.1,13,1,\"{cell}\"", Capacity).Fleet!.Stops[1];
}
