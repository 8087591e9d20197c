using Nlns.Generation;

namespace Nlns.Tests.Fleets;

/// <summary>
/// Days on which a search easily goes wrong: overbooked, with a van too many, or with odd times and roads.
/// </summary>
public class HardDayTests
{
    private static readonly SolveOptions Short = new() { Iterations = 20_000, Threads = 1 };

    [Fact]
    public void An_overbooked_van_serves_the_nearest_stops()
    {
        var withVan = new ReadOptions { FleetFile = Repository.Case("overbooked/van.csv") };
        Assert.Equal(40, Solver.Solve(Instance.Read(Repository.Case("overbooked/stops.csv"), withVan), Short).Cost);
        Assert.Equal(40, Solve("overbooked/twelve.json").Cost);
    }

    [Fact]
    public void A_far_village_is_traded_for_a_near_one()
    {
        IEnumerable<Stop> villages = new[] { 300, -200, 20 }.SelectMany(x =>
            Enumerable.Range(0, 25).Select(house => At(x + house) with { Delivery = [1] })
        );
        Plan plan = Solver.Solve(
            Instance.FromStops([At(0)], [.. villages], [new() { Count = 1, Capacities = [25] }]),
            Short
        );
        Assert.Equal((88, 50), (plan.Cost, plan.LeftOut.Count));
    }

    [Theory]
    [InlineData("eight.json")]
    [InlineData("second-vehicle.json")]
    public void A_stop_that_fails_alone_is_reached_through_another(string file) =>
        Assert.Empty(Solve($"reached-through-a-stop/{file}").LeftOut);

    [Fact]
    public void Unix_times_beside_a_vehicle_without_hours_lose_no_job() =>
        Assert.Equal(
            (4, 4),
            (Solve("unix-times/from-zero.json").LeftOut.Count, Solve("unix-times/unix.json").LeftOut.Count)
        );

    [Fact]
    public void Adding_a_constant_to_all_times_changes_no_route()
    {
        for (ulong seed = 0; seed < 15; seed++)
        {
            RandomFleet day = RandomFleet.Draw(seed, customers: 25);
            SolveOptions options = Short with { Iterations = 2000 };
            Assert.Equal(
                Solver.Solve(Later(day, 1000), options).Routes,
                Solver.Solve(Later(day, 1_800_000_000), options).Routes
            );
        }

        static Instance Later(RandomFleet day, double by)
        {
            IEnumerable<Stop> stops = day.Customers.Select(stop =>
                stop with
                {
                    Windows = [.. stop.Windows.Select(Shifted)],
                }
            );
            IEnumerable<Vehicle> vehicles = day.Vehicles.Select(vehicle =>
                vehicle with
                {
                    Hours = Shifted(vehicle.Hours ?? new(0, 300)),
                }
            );
            return (day with { Customers = [.. stops], Vehicles = [.. vehicles] }).Instance;

            TimeWindow Shifted(TimeWindow window) => new(window.Opens + by, window.Closes + by);
        }
    }

    [Fact]
    public void A_move_that_the_estimates_hide_is_made() =>
        Assert.InRange(Solve("one-move-left/day.json").Cost, 0, 404.7);

    [Fact]
    public void The_fewest_vehicles_come_before_the_cost_when_that_is_asked_for()
    {
        // The two large orders in the east fit only with a small one from the west each.
        List<(double, double, decimal)> orders = [(100, 0, 6), (101, 0, 6), (-100, 0, 4), (-101, 0, 4)];
        orders.AddRange(Enumerable.Repeat<(double, double, decimal)>((1, 0, 0), 10));
        Instance instance = Instance.FromCoordinates((0, 0), orders, capacity: 10);
        Plan cheapest = Solver.Solve(instance, Short);
        Plan fewest = Solver.Solve(instance with { FewestVehiclesFirst = true }, Short);
        Assert.Equal((3, 604), (cheapest.Routes.Count, cheapest.Cost));
        Assert.Equal((2, 804), (fewest.Routes.Count, fewest.Cost));
    }

    [Fact]
    public void A_start_that_runs_out_of_time_is_complete_and_says_so()
    {
        Plan plan = Solver.Solve(FleetGenerator.Generate(3000, new Rng(1)), new() { TimeLimit = TimeSpan.Zero });
        Assert.Empty(plan.LeftOut);
        Assert.Collection(
            plan.Warnings,
            start => Assert.Contains("too short to build a good start", start),
            search => Assert.Contains("only 0 repairs", search)
        );
    }

    [Theory]
    [InlineData("hours", "no time left within the working hours")]
    [InlineData("max distance", "it does not fit within the vehicles' max distance")]
    [InlineData("max duration", "it does not fit within the vehicles' max duration")]
    [InlineData("max stops", "no room left for its visit within the max stops")]
    [InlineData("second load", "no room left for its load 2")]
    public void A_reason_names_what_has_run_out(string limit, string reason)
    {
        var van = new Vehicle { Count = 1, Capacities = [100, 100] };
        van = limit switch
        {
            "hours" => van with { Hours = new(0, 50) },
            "max distance" => van with { MaxDistance = 50 },
            "max duration" => van with { MaxDuration = 50 },
            "max stops" => van with { MaxStops = 1 },
            _ => van with { Capacities = [100, 1] },
        };
        Stop[] stops = [At(20) with { Delivery = [1, 1] }, At(-21) with { Delivery = [1, 1] }];
        Assert.Equal(reason, Solver.Solve(Instance.FromStops([At(0)], stops, [van])).LeftOut.Single().Explanation);
    }

    [Fact]
    public void A_reason_names_the_skill_or_the_load_that_no_vehicle_has()
    {
        Stop[] stops = [At(1) with { Skills = ["cold", "crane"] }, At(2) with { Delivery = [1, 9] }];
        Plan plan = Solver.Solve(
            Instance.FromStops([At(0)], stops, [new() { Capacities = [5, 5], Skills = ["cold"] }])
        );
        Assert.Equal(
            ["no vehicle with the skill 'crane'", "too heavy: its load 2 is 9"],
            plan.LeftOut.Select(stop => stop.Explanation)
        );
    }

    private static Stop At(double x) => new() { Coordinates = (x, 0) };

    private static Plan Solve(string file) => Solver.Solve(Instance.Read(Repository.Case(file)), Short);
}
