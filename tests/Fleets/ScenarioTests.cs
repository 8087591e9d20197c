namespace Nlns.Tests.Fleets;

/// <summary>
/// Faults that users of other solvers have met. Stops lie on a line, and a unit of distance takes a minute.
/// </summary>
public class ScenarioTests
{
    private static readonly Vehicle OneVan = new() { Count = 1 };

    [Fact]
    public void A_vehicle_that_is_early_waits()
    {
        Plan plan = Solve([At(10, 0, 10), At(20, 60, 70)], [OneVan]);
        Assert.Equal(
            [
                [1, 2],
            ],
            plan.Routes
        );
        Assert.Equal(40, plan.Cost);
        Visit second = plan.Timetables[0].Visits[1];
        Assert.Equal((20, 40, 60), (second.Arrival, second.Wait, second.Start));
    }

    [Fact]
    public void A_window_bounds_the_start_of_service_and_not_its_end()
    {
        Timetable timetable = Solve([At(10, 0, 15) with { ServiceTime = 30 }], [OneVan]).Timetables.Single();
        Assert.Equal((10, 40, 50), (timetable.Visits[0].Start, timetable.Visits[0].End, timetable.Return));
    }

    [Fact]
    public void Service_time_keeps_two_stops_apart()
    {
        Stop[] stops = [At(10, 0, 20) with { ServiceTime = 30 }, At(11, 0, 20) with { ServiceTime = 30 }];
        Plan plan = Solve(stops, [new Vehicle()]);
        Assert.Equal(42, plan.Cost);
        Assert.Equal([50, 52], plan.Timetables.Select(route => route.Return - route.Departure).Order());
        AssertOneRequiredStopFindsNoRoom(Solve(stops, [OneVan]));
    }

    [Fact]
    public void Windows_decide_the_order()
    {
        Plan plan = Solve([At(10, 100, 110), At(-20, 20, 25)], [OneVan]);
        Assert.Equal(
            [
                [2, 1],
            ],
            plan.Routes
        );
        Assert.Equal((60, 5), (plan.Cost, plan.Timetables[0].Departure));
    }

    [Fact]
    public void A_shift_is_not_overrun_to_save_a_vehicle()
    {
        var van = new Vehicle { Hours = new(0, 50) };
        Assert.Equal([40, 40], Solve([At(20), At(-20)], [van]).Timetables.Select(route => route.Distance));
        AssertOneRequiredStopFindsNoRoom(Solve([At(20), At(-20)], [van with { Count = 1 }]));
    }

    [Fact]
    public void The_dearer_vehicle_goes_when_only_its_shift_is_long_enough()
    {
        Plan plan = Solve([At(20)], [new() { Hours = new(0, 30) }, new() { Hours = new(0, 100), FixedCost = 50 }]);
        Assert.Equal((90, 1), (plan.Cost, plan.Vehicles.Single()));
    }

    [Fact]
    public void A_vehicle_leaves_late_to_keep_its_longest_duration()
    {
        Timetable route = Solve([At(20, 300, 310)], [new() { Hours = new(0, 600), MaxDuration = 60 }]).Timetables[0];
        Assert.Equal((280, 320), (route.Departure, route.Return));
    }

    [Theory]
    [InlineData(100, 0)]
    [InlineData(0, 100)]
    public void The_free_vehicle_goes_however_they_are_listed(double first, double second)
    {
        Vehicle van = OneVan with { Capacities = [5] };
        Assert.Equal(20, Solve([At(10)], [van with { FixedCost = first }, van with { FixedCost = second }]).Cost);
    }

    [Fact]
    public void A_depot_that_is_not_needed_is_in_no_route()
    {
        Plan plan = BothWays.Solve(
            Instance.FromStops([At(0), At(5)], [At(-10), At(-12)], [new(), new() { Depot = 1 }])
        );
        Assert.Equal((24, 0), (plan.Cost, plan.Vehicles.Single()));
        Assert.Equal([1, 2], plan.Routes.Single().Order());
    }

    [Fact]
    public void The_farthest_optional_stop_is_left_out()
    {
        Stop[] stops = [Optional(10, 4, 1000), Optional(20, 4, 1000), Optional(30, 4, 1000)];
        Plan plan = Solve(stops, [OneVan with { Capacities = [8] }]);
        Assert.Equal((1040, 40), (plan.Cost, plan.Timetables.Single().Distance));
        Assert.Equal((3, false), (plan.LeftOut.Single().Customer, plan.LeftOut.Single().IsRequired));
    }

    [Fact]
    public void One_large_prize_beats_five_small_ones()
    {
        Stop[] stops = [Optional(30, 5, 1000), .. Enumerable.Repeat(Optional(5, 1, 20), 5)];
        Plan plan = Solve(stops, [OneVan with { Capacities = [5] }]);
        Assert.Equal(
            [
                [1],
            ],
            plan.Routes
        );
        Assert.Equal(160, plan.Cost);
    }

    [Fact]
    public void Each_stop_left_out_has_its_reason()
    {
        Stop[] stops =
        [
            At(1) with
            {
                Delivery = [9],
            },
            At(2) with
            {
                Skills = ["crane"],
            },
            At(30, 0, 10),
            At(80),
            At(3) with
            {
                Delivery = [5],
            },
            At(4) with
            {
                Delivery = [5],
            },
            Optional(40, 0, 1),
        ];
        LeftOutReason[] reasons =
        [
            LeftOutReason.TooHeavy,
            LeftOutReason.NoSkill,
            LeftOutReason.WindowMissed,
            LeftOutReason.TooFar,
            LeftOutReason.NoRoom,
            LeftOutReason.NotWorthIt,
        ];
        Plan plan = Solve(stops, [OneVan with { Capacities = [5], MaxDistance = 100 }]);
        Assert.Equal(reasons, plan.LeftOut.Select(stop => stop.Reason));
    }

    [Fact]
    public void A_missing_road_is_driven_around_and_a_stop_without_any_is_left_out()
    {
        const int Nodes = 11;
        var roads = new double[Nodes, Nodes];
        for (int from = 0; from < Nodes; from++)
        {
            for (int to = 0; to < Nodes; to++)
                roads[from, to] = to == Nodes - 1 || (from, to) is (0, 5) or (5, 0) ? -1 : Math.Abs(from - to);
        }
        Stop[] stops = [.. Enumerable.Repeat(new Stop(), Nodes - 1)];
        Instance instance = Instance.FromStops([new()], stops, [OneVan], Travel.FromMatrices(roads, null));
        Plan plan = Solver.Solve(instance, new() { Iterations = 5000, Threads = 1 });
        Assert.Equal(18, plan.Cost);
        Assert.Equal((10, LeftOutReason.NoRoad), (plan.LeftOut.Single().Customer, plan.LeftOut.Single().Reason));
    }

    [Fact]
    public void Setup_is_paid_once_at_a_place()
    {
        Stop flat = At(10) with { SetupTime = 7, ServiceTime = 1 };
        Assert.Equal(20 + 7 + 3, Solve([flat, flat, flat], [OneVan with { CostPerTime = 1 }]).Timetables[0].Return);
    }

    [Fact]
    public void An_overbooked_day_serves_as_many_as_fit()
    {
        Stop[] stops = [.. Enumerable.Range(1, 60).Select(x => At(x) with { Delivery = [x % 3 + 1] })];
        Instance instance = Instance.FromStops([At(0)], stops, [new() { Count = 3, Capacities = [20] }]);
        Plan plan = Solver.Solve(instance, new() { Iterations = 60_000, Threads = 2 });

        // The twenty orders of 1 and the twenty of 2 just fill the three vans.
        Assert.Equal(20, plan.LeftOut.Count);
    }

    private static Stop At(double x) => new() { Coordinates = (x, 0) };

    private static Stop At(double x, double opens, double closes) => At(x) with { Windows = [new(opens, closes)] };

    private static Stop Optional(double x, decimal demand, double prize) =>
        At(x) with
        {
            Delivery = [demand],
            Prize = prize,
        };

    private static Plan Solve(Stop[] customers, Vehicle[] vehicles) =>
        BothWays.Solve(Instance.FromStops([At(0)], customers, vehicles));

    private static void AssertOneRequiredStopFindsNoRoom(Plan plan) =>
        Assert.Equal((LeftOutReason.NoRoom, true), (plan.LeftOut.Single().Reason, plan.LeftOut.Single().IsRequired));
}
