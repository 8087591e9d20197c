using Nlns.Formats.Input;

namespace Nlns.Tests.Formats;

/// <summary>Tables as firms' own programs export them.</summary>
public class ExportTests : InFolder
{
    private const string Orders =
        "Who,East,North,Mass,Class,Called at\nA,10,0,900,plain,07:10\nYard,0,0,,,\nB,20,0,900,gold,07:20\n";

    [Theory]
    [InlineData("date-times/utc.csv", "3", 80, "2 3 1")]
    [InlineData("date-times/local.csv", "3", 80, "2 3 1")]
    [InlineData("date-times/closes-later.csv", "vans.csv", 7.3, "1")]
    [InlineData("date-times/plus-one.csv", "night-van.csv", 60, "1 2")]
    [InlineData("date-times/two-days.csv", "3", 40, "2 1")]
    [InlineData("workbook-cells/past-midnight.xlsx", "5", 40, "1 2")]
    [InlineData("units/orders.csv", "pounds.csv", 0, "")]
    [InlineData("units/orders.csv", "tonnes.csv", 76.7, "1")]
    [InlineData("odd-windows/nine-to-five.csv", "evening-van.csv", 0, "")]
    [InlineData("odd-windows/zeros.csv", "vans.csv", 7.3, "1")]
    [InlineData("priorities/letters.csv", "5", 40, "2")]
    [InlineData("priorities/words.csv", "5", 40, "2")]
    [InlineData("vehicle-table/stops.csv", "own-places.csv", 50, null)]
    [InlineData("headings/second-window.csv", "vans.csv", 60, "1")]
    [InlineData("headings/types.csv", "5", 40, "1 2")]
    [InlineData("headings/pallets.csv", "pallet-vans.csv", 16.4, null)]
    [InlineData("depot-sheet/orders.xlsx", "", 60, "1 2 3")]
    [InlineData("computed-amounts/stops.csv", "20", 40, null)]
    public void An_awkward_table_gets_its_right_plan(string name, string vehicles, double cost, string? visits)
    {
        Plan plan = Solver.Solve(Case(name, vehicles));
        Assert.Equal(cost, plan.Cost, precision: 1);
        if (visits is not null)
            Assert.Equal(visits, string.Join(' ', plan.Routes.SelectMany(route => route)));
    }

    [Fact]
    public void The_only_urgent_order_is_served() =>
        Assert.Contains(1, Solver.Solve(Case("priorities/urgent.csv", "100")).Routes[0]);

    [Fact]
    public void An_error_cell_is_named() =>
        Assert.Contains(
            "sheet 'Sheet', row 4, column 'window end'",
            Assert.Throws<InputException>(() => Case("workbook-cells/errors.xlsx", "5")).Message
        );

    [Fact]
    public void A_date_alone_is_that_whole_day_and_the_service_times_stay() =>
        Assert.Equal(50, Solver.Solve(Case("workbook-cells/dates.xlsx", "5")).Timetables[0].Duration);

    [Fact]
    public void An_export_keeps_its_window_and_its_driver()
    {
        Plan plan = Solver.Solve(Case("headings/export.csv", "vans.csv"));
        Assert.Equal(("Bob", 13 * 60), (plan.VehicleNames[0], plan.Timetables[0].Visits[0].Start));
    }

    [Fact]
    public void Routes_have_their_drivers_names() =>
        Assert.Equal(["Ann"], Solver.Solve(Case("vehicle-table/stops.csv", "driver.csv")).VehicleNames);

    [Fact]
    public void A_total_is_neither_a_vehicle_nor_a_stop()
    {
        Instance day = Instance.Read(
            Repository.File("tools/examples/orders.csv"),
            new() { FleetFile = Repository.File("tests/Cases/vehicle-table/total.csv") }
        );
        Assert.Equal(2, day.Fleet.Types.Length);

        Instance stops = Samples.Parse(
            "name,x,y,demand\na,0,0,0\nb,1,0,1\nc,0,1,1\nTotal,1,1,2",
            new() { Capacity = 5 }
        );
        Assert.Equal(2, stops.CustomerCount);
        Assert.Contains(stops.Warnings, warning => warning.Contains("taken for a total"));
    }

    [Theory]
    [InlineData("optimoroute.csv")]
    [InlineData("routific.csv")]
    [InlineData("onfleet.csv")]
    [InlineData("route4me.csv")]
    public void The_layout_of_another_planner_needs_only_its_vehicles(string name)
    {
        Instance day = Case($"exports/{name}", "vans.csv");
        Plan plan = Solver.Solve(day);
        Assert.Equal(["Bakery", "Cafe", "Deli"], day.Customers.Select(node => day.Names![node]));
        Assert.Empty(day.Report.Doubtful);
        Assert.Equal(16.9, plan.Cost, precision: 1);
        Assert.Contains(plan.Timetables.SelectMany(timetable => timetable.Visits), visit =>
            visit is { Start: 780, End: 790 }
        );
    }

    [Fact]
    public void A_shops_export_has_a_stop_for_each_order_and_its_places_by_postcode()
    {
        Instance day = Instance.Read(
            Repository.File("tests/Cases/exports/shopify.csv"),
            new() { MappingFile = Repository.File("tests/Cases/exports/shop.json") }
        );
        Assert.Equal([4, 4, 4], day.Customers.Select(node => day.Fleet.Stops[node].Delivery[0]));
        Assert.Equal(16.9, Solver.Solve(day).Cost, precision: 1);
    }

    [Fact]
    public void A_mapping_of_version_1_gives_columns_units_and_codes_and_is_saved_alike()
    {
        Write("orders.csv", Orders);
        Write("vans.csv", "Plate,Takes\nB-1,1\n");
        Write("old.json", File.ReadAllBytes(Repository.File("tests/Compatibility/version1/mapping.json")));

        // Only one of the two fits in a tonne, and the farther one is urgent.
        Assert.Equal(
            40,
            Run("nlns solve orders.csv --fleet vans.csv --mapping old.json --save-mapping new.json --json").Cost
        );
        Assert.Equal(40, Run("nlns solve orders.csv --mapping new.json --strict --json").Cost);
    }

    [Fact]
    public void A_column_that_looks_like_a_rule_is_a_warning_and_under_strict_an_error()
    {
        const string Stops = "name,x,y,demand,Gate\nDepot,0,0,0,\nA,1,0,1,09:00-10:00\n";
        Assert.Contains(Samples.Parse(Stops, new() { Capacity = 5 }).Warnings, warning =>
            warning.Contains("'window=Gate'")
        );
        Assert.Throws<InputException>(() => Samples.Parse(Stops, new() { Capacity = 5, Strict = true }));
    }

    [Fact]
    public void One_day_is_picked_from_a_week_and_a_date_that_could_be_either_is_asked_about()
    {
        const string Week =
            "name,x,y,demand,day,deadline\nDepot,0,0,0,,\nA,1,0,1,Mon,5/6/2031 9:00\nB,2,0,1,Tue,7/9/2031 9:00\n";
        Assert.Equal(
            2,
            Solver
                .Solve(
                    Samples.Parse(
                        Week,
                        new()
                        {
                            Capacity = 5,
                            Where = ["day=Mon"],
                            Dates = DateOrder.DayFirst,
                        }
                    )
                )
                .Cost
        );
        Assert.Equal(
            "ReadOptions.Dates",
            Assert.Throws<InputException>(() => Samples.Parse(Week, new() { Capacity = 5 })).Option
        );
    }

    [Fact]
    public void A_geocoder_is_asked_once_for_each_address_and_a_missing_one_is_named()
    {
        using var server = new LocalServer(url =>
            new(
                200,
                url.Contains("Nowhere") ? "[]" : $$"""[{"lat": "52.{{url.Length}}", "lon": "13.4", "place_rank": 30}]"""
            )
        );
        string command =
            $"nlns solve orders.csv --capacity 5 --geocoder {server.Url} --geocoder-pause 0 --quiet --json";
        Write("orders.csv", "name,address,demand\nDepot,1 Yard Way,0\nA,22 Mill Lane,1\nB,22 Mill Lane,1\n");
        Assert.InRange(Run(command).Cost, 1, 50);
        Assert.Equal(2, server.Requests.Length);

        Write("orders.csv", Read("orders.csv") + "C,Nowhere,1\n");
        Run(command).Refused(2, "Nowhere");
        Assert.Equal(3, server.Requests.Length);
    }

    [Fact]
    public void Quiet_says_nothing_of_a_sound_run_and_an_unknown_option_is_named()
    {
        Assert.Equal("", Run("nlns solve EXAMPLE --iterations 10 --quiet").Succeeded().Errors);
        Run("nlns solve --quite EXAMPLE").Refused(2, "'--quite' is not a known option");
    }

    [SkippableFact]
    public void A_write_beyond_the_limit_on_file_size_gives_one_line_and_leaves_nothing()
    {
        Skip.If(OperatingSystem.IsWindows(), "the limit is set by bash");

        // The runtime's own executable pages would count as a file.
        Write(
            "run.sh",
            $"ulimit -f 4; exec {Programs.PathOf("nlns")} solve {Repository.Example} --iterations 10 --quiet --plot "
                + "plan.html >/dev/null"
        );
        Run("bash run.sh", ("DOTNET_EnableWriteXorExecute", "0"), ("LC_ALL", "C"))
            .Refused(2, "plan.html: cannot be written");
        Assert.Equal([PathOf("run.sh")], Directory.GetFiles(PathOf("")));
    }

    /// <param name="name">The file among the cases.</param>
    /// <param name="vehicles">The file of the vehicles beside it, or the capacity of a single one.</param>
    private static Instance Case(string name, string vehicles)
    {
        string path = Repository.File($"tests/Cases/{name}");
        return Instance.Read(
            path,
            vehicles switch
            {
                "" => new ReadOptions(),
                _ when int.TryParse(vehicles, out int capacity) => new ReadOptions
                {
                    Capacity = capacity,
                    Vehicles = 1,
                },
                _ => new ReadOptions { FleetFile = Path.Join(Path.GetDirectoryName(path), vehicles) },
            }
        );
    }
}
