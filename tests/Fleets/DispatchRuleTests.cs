using Nlns.Model;

namespace Nlns.Tests.Fleets;

/// <summary>
/// The scenarios for late visits, fair days, own vehicles and traffic. Stops lie on a line, and a unit of distance
/// takes a minute.
/// </summary>
public class DispatchRuleTests
{
    private static readonly Vehicle Van = new()
    {
        Name = "Van",
        Count = 2,
        Capacities = [9],
    };

    [Theory]
    [InlineData(null, 90, 1)]
    [InlineData(15.0, 100, 2)]
    public void The_cheaper_stop_is_late_unless_that_is_later_than_it_may_be(double? maxLate, double cost, int routes)
    {
        Stop due = At(10) with { Windows = [new(0, 10)], MaxLate = maxLate };
        Plan plan = BothWays.Solve(
            Day(
                [due with { LateCost = 1 }, due with { Coordinates = (-10, 0), LateCost = 3 }],
                Van with
                {
                    FixedCost = 30,
                }
            )
        );

        Assert.Equal((cost, routes), (plan.Cost, plan.Routes.Count));
        Assert.Equal(
            routes == 1 ? 20 : 0,
            plan.Timetables.SelectMany(timetable => timetable.Activities).Sum(activity => activity.Lateness)
        );
    }

    [Fact]
    public void A_delay_carries_on_to_later_stops()
    {
        Stop[] stops =
        [
            At(10) with
            {
                Windows = [new(0, 5)],
                LateCost = 1,
            },
            At(20) with
            {
                Windows = [new(0, 15)],
                LateCost = 1,
            },
        ];
        Assert.Equal(50, BothWays.Solve(Day(stops, Van with { Count = 1 })).Cost);
    }

    [Theory]
    [InlineData(0, 80, new[] { 160.0 })]
    [InlineData(25, 100, new[] { 40.0, 140 })]
    [InlineData(50, 120, new[] { 80.0, 120 })]
    public void A_balance_buys_a_shorter_longest_day(double percent, double cost, double[] durations)
    {
        Instance day = Day(
            [.. Enumerable.Range(1, 4).Select(step => At(10 * step) with { ServiceTime = 20 })],
            Van
        ) with
        {
            Balance = percent,
        };
        Plan plan = Solver.Solve(day, new() { Threads = 1 });

        Assert.Equal(cost, plan.Cost);
        Assert.Equal(durations, plan.Timetables.Select(timetable => timetable.Return - timetable.Departure).Order());
    }

    [Theory]
    [InlineData(0.1, 1, 40 + 60 + 4)]
    [InlineData(5, 2, 40 + 120)]
    public void Paid_hours_cost_the_same_and_overtime_costs_more(double overtimeCost, int routes, double cost)
    {
        Stop[] stops = [At(10) with { ServiceTime = 30 }, At(-10) with { ServiceTime = 30 }];
        Plan plan = BothWays.Solve(
            Day(stops, Van with { CostPerTime = 1, PaidTime = 60, OvertimeCost = overtimeCost })
        );
        Assert.Equal((routes, cost), (plan.Routes.Count, plan.Cost));
    }

    [Fact]
    public void A_stop_gets_its_own_vehicle_among_several_of_a_type()
    {
        Instance day = Day(
            [At(10) with { OwnVehicle = "van 3" }, At(11) with { OwnVehicle = "Van 1" }, At(12)],
            Van with
            {
                Count = 3,
            }
        );
        Plan plan = BothWays.Solve(day);

        Assert.Equal("Van 3", plan.VehicleNames[plan.Routes.ToList().FindIndex(route => route.Contains(1))]);
        Assert.Equal(["Van 1", "Van 3"], plan.VehicleNames.Order());
        Assert.Empty(plan.Check(day));
        Assert.Contains(
            "may be served only by 'van 3'",
            Plan.FromRoutes(
                    day,
                    [
                        [1, 2, 3],
                    ]
                )
                .Check(day)[0]
        );
    }

    [Theory]
    [InlineData(5, 27)]
    [InlineData(50, 42)]
    public void A_preferred_vehicle_is_used_if_that_is_cheaper_than_its_cost(double preferenceCost, double cost) =>
        Assert.Equal(
            cost,
            BothWays
                .Solve(
                    Day(
                        [
                            At(10) with
                            {
                                PreferredVehicle = "Van 2",
                                PreferenceCost = preferenceCost,
                            },
                            At(11) with
                            {
                                OwnVehicle = "Van 1",
                            },
                        ],
                        Van
                    )
                )
                .Cost
        );

    [Fact]
    public void A_name_that_no_vehicle_has_is_refused() =>
        Assert.Contains(
            "'Van 3', which does not exist",
            Assert.Throws<InputException>(() => Solver.Solve(Day([At(10) with { OwnVehicle = "Van 3" }], Van))).Message
        );

    [Fact]
    public void Stops_come_first_and_last_even_if_that_is_a_detour()
    {
        Instance day = Day(
            [At(10), At(20) with { Position = StopPosition.First }, At(30) with { Position = StopPosition.Last }],
            Van with
            {
                Count = 1,
            }
        );

        Assert.Equal([2, 1, 3], BothWays.Solve(day).Routes[0]);
        Assert.Equal(
            2,
            Plan.FromRoutes(
                    day,
                    [
                        [3, 2, 1],
                    ]
                )
                .Check(day)
                .Count
        );
    }

    [Fact]
    public void A_leg_changes_its_speed_where_the_traffic_does()
    {
        Instance day = Day([At(30) with { Windows = [new(0, 45)] }], Van) with { Traffic = [new(10, 40, 2)] };
        Timetable timetable = BothWays.Solve(day).Timetables[0];

        Assert.Equal((45, 75), (timetable.Visits[0].Arrival, timetable.Return));
        Assert.Equal(
            LeftOutReason.WindowMissed,
            BothWays.Solve(day with { Traffic = [new(10, 42, 2)] }).LeftOut[0].Reason
        );
    }

    [Fact]
    public void Leaving_later_never_arrives_earlier()
    {
        TrafficClock traffic = TrafficClock.Of([new(10, 20, 5), new(20, 25, 1.2), new(40, 60, 3)])!;
        double[] arrivals = [.. Enumerable.Range(0, 300).Select(step => traffic.Arrival(step / 4.0, travel: 12))];

        Assert.Equal(arrivals.Order(), arrivals);
        Assert.Equal(17, traffic.Leaving(traffic.Arrival(17, 12), 12), 1e-9);
    }

    private static Stop At(double x) => new() { Coordinates = (x, 0), Delivery = [1] };

    private static Instance Day(Stop[] stops, Vehicle vehicle) =>
        Instance.FromStops([new Stop { Coordinates = (0, 0) }], stops, [vehicle]);
}
