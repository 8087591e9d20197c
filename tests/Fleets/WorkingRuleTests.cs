namespace Nlns.Tests.Fleets;

/// <summary>
/// Shipments, breaks and reloads in small scenarios on a line, where a unit of distance takes a minute.
/// </summary>
public class WorkingRuleTests
{
    private static readonly Break Lunch = new() { Duration = 30, Windows = [new(40, 50)] };

    [Fact]
    public void One_vehicle_does_both_halves_of_a_shipment()
    {
        Vehicle[] vans = [new() { Count = 1, EndDepot = 1 }, new() { Count = 1, Depot = 2 }];
        Plan plan = BothWays.Solve(Instance.FromStops([At(0), At(30), At(100)], Shipment(90, 10), vans));
        Assert.Equal((180, 1), (plan.Cost, plan.Vehicles.Single()));
    }

    [Fact]
    public void A_shipment_is_on_board_only_between_its_halves() =>
        Assert.Equal(
            80,
            Solve([.. Shipment(0, 10), .. Shipment(0, 20), .. Shipment(0, 30)], new() { Capacities = [2] }).Cost
        );

    [Fact]
    public void A_pickup_waits_so_that_the_ride_keeps_its_limit()
    {
        Stop[] halves = Shipment(10, 20);
        Stop[] stops =
        [
            At(5) with
            {
                Windows = [new(5, 5)],
            },
            halves[0],
            halves[1] with
            {
                Windows = [new(100, 100)],
                MaxRide = 15,
            },
        ];
        Assert.Equal([5, 85, 100], Solve(stops, new()).Timetables.Single().Visits.Select(visit => visit.Start));
    }

    [Theory]
    [InlineData(89, 1)]
    [InlineData(90, 0)]
    public void A_break_does_not_interrupt_service(double due, int leftOut)
    {
        Stop[] stops =
        [
            At(10) with
            {
                Windows = [new(10, 10)],
                ServiceTime = 40,
            },
            At(20) with
            {
                Windows = [new(0, due)],
            },
        ];
        Assert.Equal(leftOut, Solve(stops, new() { Breaks = [Lunch] }).LeftOut.Count);
    }

    [Theory]
    [InlineData(20, 0, false, 0)]
    [InlineData(20, 0, true, 1)]
    [InlineData(60, 0, false, 1)]
    [InlineData(60, 200, false, 0)]
    public void A_short_or_a_late_route_needs_no_break_unless_all_are_always_taken(
        double x,
        double opens,
        bool always,
        int breaks
    )
    {
        Plan plan = Solve(
            [At(x) with { Windows = [new(opens, 300)] }],
            new() { Breaks = [Lunch], AlwaysTakesBreaks = always }
        );
        Assert.Equal(breaks, plan.Timetables[0].Activities.Count(activity => activity.Kind == RouteActivityKind.Break));
    }

    [Theory]
    [InlineData(75, 60)]
    [InlineData(74, 20)]
    public void A_second_trip_needs_its_reload_time(double shift, double cost) =>
        Assert.Equal(
            cost,
            Solve(
                [At(10) with { Delivery = [1] }, At(20) with { Delivery = [1] }],
                new()
                {
                    Capacities = [1],
                    ReloadTime = 15,
                    Hours = new(0, shift),
                }
            ).Cost
        );

    [Fact]
    public void A_trip_leaves_only_when_its_goods_are_ready()
    {
        Plan plan = Solve(
            [At(10) with { Windows = [new(0, 10)] }, At(20) with { Release = 100 }],
            new() { ReloadTime = 5 }
        );
        Assert.Equal([1, 0, 2], plan.Routes.Single());
        Assert.Equal(120, plan.Timetables[0].Visits[1].Start);
    }

    [Theory]
    [InlineData(new[] { 2, 1 }, "delivers the shipment 'to 20' before it picks it up")]
    [InlineData(new[] { 1 }, "picks up the shipment 'to 20' and does not deliver it")]
    [InlineData(new[] { 1, 0, 2 }, "above its max ride of 15")]
    [InlineData(new[] { 0, 0, 1, 2 }, "makes 3 trips")]
    public void The_checker_names_the_rule_that_a_route_breaks(int[] route, string fault)
    {
        Instance instance = Instance.FromStops(
            [At(0)],
            [.. Shipment(10, 20).Select(half => half with { MaxRide = 15 })],
            [new() { ReloadTime = 0, MaxTrips = 2 }]
        );
        Assert.Contains(Plan.FromRoutes(instance, [route]).Check(instance), line => line.Contains(fault));
    }

    private static Stop At(double x) => new() { Coordinates = (x, 0) };

    private static Stop[] Shipment(double from, double to) =>
        [At(from) with { Shipment = $"to {to}", Pickup = [1] }, At(to) with { Shipment = $"to {to}" }];

    private static Plan Solve(Stop[] stops, Vehicle van) =>
        BothWays.Solve(Instance.FromStops([At(0)], stops, [van with { Count = 1 }]));
}
