using Nlns.Plans.Saved;

namespace Nlns.Tests.Fleets;

/// <summary>Vehicles' names and the rules of a running day, in the files that are read and written.</summary>
public class DispatchFileTests : InFolder
{
    private const string Morning =
        "name,x,y,demand,window,done\nYard,0,0,0,,\nA,10,0,1,by 08:10,\nB,60,0,1,10:00-10:30,\n";
    private const string Vans = "name,count,capacity,hours\nVan,2,5,08:00-17:00\n";

    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.xlsx")]
    [InlineData("plan.csv")]
    [InlineData("plan.sol")]
    public void A_van_that_has_left_cannot_conjure_up_the_goods_of_a_new_order(string name)
    {
        Write("vans.csv", Vans);
        Write("morning.csv", Morning);
        Write("later.csv", Morning + "C,61,0,1,,\n");
        Run($"nlns solve morning.csv --fleet vans.csv -o {name}").Succeeded();
        Finished replanned = Run(
            $"nlns solve later.csv --fleet vans.csv --initial {name} --now 08:30 -o new-{name} --json"
        );

        Assert.Equal(242, replanned.Cost);
        Assert.Contains("Van 1 (route 1): no change", replanned.Errors);
        Assert.Contains("Van 2 (route 2): leaves at 08:30; gets", replanned.Errors);
        Assert.Contains("cost 242", Run($"nlns check later.csv new-{name} --fleet vans.csv").Succeeded().Output);
    }

    [Fact]
    public void A_van_that_may_reload_fetches_a_new_order_after_its_next_stop()
    {
        Plan plan = Replan(
            Morning + "C,61,0,1,,\n",
            "name,capacity,hours,reload time\nVan 1,5,08:00-17:00,10\n",
            now: 510
        );

        Assert.Equal([1, 2, 0, 3], plan.Routes[0]);
        Assert.Equal((242, 600 + 60 + 10 + 61), (plan.Cost, plan.Timetables[0].Visits[2].Start));
    }

    [Fact]
    public void After_a_delay_what_is_on_board_is_served_late_and_marked()
    {
        Plan plan = Replan(Morning.Replace("by 08:10,", "by 08:10,09:50"), Vans, now: 595);

        Assert.Equal([590, 640], plan.Timetables[0].Visits.Select(visit => visit.Start));
        Assert.Equal([0, 100, 10, 0], plan.Timetables[0].Activities.Select(activity => activity.Lateness));
        Assert.Contains("will be late at", plan.Changes[0]);
    }

    [Fact]
    public void A_stop_that_is_not_done_after_all_is_served_from_now_on()
    {
        Plan plan = Replan(Morning.Replace("by 08:10,", "by 08:10,no"), Vans, now: 520);
        Assert.Equal((520, false), (plan.Timetables[0].Visits[0].Start, plan.Timetables[0].Activities[1].IsDone));
    }

    [Theory]
    [InlineData("now at", "Yard", 10 + 10 + 60 + 60)]
    [InlineData("now x,now y", "10,120", 10 + 120 + 130 + 60)]
    public void A_van_goes_on_from_where_it_is_said_to_be(string headings, string cells, double cost) =>
        Assert.Equal(
            cost,
            Replan(Morning, $"name,capacity,hours,{headings}\nVan 1,5,08:00-17:00,{cells}\n", now: 530).Cost
        );

    [Fact]
    public void A_van_that_is_gone_keeps_its_past_and_its_shipment_is_named()
    {
        const string Stops =
            "name,x,y,demand,type,shipment\nYard,0,0,0,depot,\nA,10,0,1,pickup,S1\nB,60,0,1,delivery,S1\nC,50,0,1,,\n";
        Plan plan = Replan(Stops, "name,capacity,hours\nSpare,5,08:00-17:00\n", now: 510, Stops);

        Assert.Equal(["Van 1", "Spare"], plan.VehicleNames);
        Assert.Equal(
            [
                [1],
                [3],
            ],
            plan.Routes
        );
        Assert.Equal((2, LeftOutReason.Stranded), (plan.LeftOut[0].Customer, plan.LeftOut[0].Reason));
        Assert.Contains(plan.Warnings, warning => warning.Contains("'Van 1' was carrying the shipments 'S1'"));
    }

    [Fact]
    public void The_own_stops_of_a_van_that_has_broken_down_go_with_another()
    {
        const string Stops = "name,x,y,demand,vehicle,position\nYard,0,0,0,,\nA,10,0,1,Van 1,first\nB,60,0,1,Van 1,\n";
        const string Spare = "name,capacity,hours\nSpare,5,08:00-17:00\n";
        Plan plan = Replan(Stops, Spare, now: 510, Stops);

        Assert.Equal(["Van 1", "Spare"], plan.VehicleNames);
        Assert.Equal([2], plan.Routes[1]);
        Assert.Empty(plan.Check(Instance.Read(PathOf("after.csv"), new() { FleetFile = PathOf("vans.csv") })));

        string slip = Stops.Replace("B,60,0,1,Van 1", "B,60,0,1,Vam 1");
        Assert.Contains("'Vam 1'", Assert.Throws<InputException>(() => Replan(slip, Spare, now: 510, Stops)).Message);
    }

    [Theory]
    [InlineData("Van 1,5,08:00-17:00,10\nVan 2,5,08:00-17:00,", LeftOutReason.WindowMissed, "window")]
    [InlineData("Van 2,5,08:00-17:00,", LeftOutReason.NoRoom, "have left without its goods")]
    public void A_new_order_that_nobody_can_take_is_told_the_mildest_reason(
        string vans,
        LeftOutReason reason,
        string text
    )
    {
        const string Stops = "name,x,y,demand,window,vehicle\nYard,0,0,0,,\nA,90,0,1,,Van 1\nB,-90,0,1,,Van 2\n";
        Plan plan = Replan(
            Stops + "C,1,0,1,by 09:00,\n",
            $"name,capacity,hours,reload time\n{vans}\n",
            now: 510,
            Stops
        );

        LeftOutStop order = plan.LeftOut.Single(stop => stop.Customer == 3);
        Assert.Equal(reason, order.Reason);
        Assert.Contains(text, order.Explanation);
    }

    [Fact]
    public void An_edit_that_takes_a_stop_from_the_van_that_has_its_goods_is_a_fault()
    {
        Plan plan = Replan(Morning + "C,61,0,1,,\n", Vans, now: 510);
        Instance day = plan.Origin;
        SavedPlan saved = SavedPlan.Of(plan);
        SavedRoute joined = saved.Routes[0] with { Visits = [.. saved.Routes[0].Visits, .. saved.Routes[1].Visits] };

        Assert.Contains(
            "has left without the goods",
            Assert.Single(PlanMatching.ToPlan(day, saved with { Routes = [joined] }).Check(day))
        );
    }

    [Fact]
    public void The_rules_have_their_columns_and_options()
    {
        string stops = Write(
            "stops.csv",
            "name,x,y,demand,window,late cost,max late,vehicle,preferred "
                + "vehicle,position\nYard,0,0,0,,,,,,\nA,10,0,1,by 08:00,2,0:20,Van 2,,last\nB,20,0,1,by "
                + "09:00,,,,van 1,\n"
        );
        string vans = Write("vans.csv", "name,count,capacity,paid hours,overtime cost\nVan,2,5,7.5,30\n");
        Instance day = Instance.Read(
            stops,
            new()
            {
                FleetFile = vans,
                LateCost = 5,
                PreferenceCost = 9,
                Traffic = "7:00-9:00=1.4; 22:00-1:00=2",
            }
        );
        var (one, other) = (day.Fleet.Stops[1], day.Fleet.Stops[2]);

        Assert.Equal(
            (2, 20, "Van 2", StopPosition.Last),
            (one.LateCost!.Value, one.MaxLate!.Value, one.OwnVehicle, one.Position)
        );
        Assert.Equal((5, "van 1", 9), (other.LateCost!.Value, other.PreferredVehicle, other.PreferenceCost));
        Assert.Equal((450, 0.5), (day.Fleet.Types[0].PaidTime!.Value, day.Fleet.Types[0].OvertimeCost!.Value));
        Assert.Equal([new(420, 540, 1.4), new(1320, 1500, 2)], day.Traffic);
    }

    [Fact]
    public void A_deleted_vans_route_does_not_pass_to_the_next_driver()
    {
        Finished finished = Run(
            $"nlns solve {Case("orders.csv")} --fleet {Case("after.csv")} --initial {Case("plan.xlsx")} --move-cost "
                + "1000 --json"
        );

        Assert.Equal(
            ["Bob", "Cat"],
            finished.Json.GetProperty("vehicleNames").EnumerateArray().Select(name => name.GetString())
        );
        Assert.Equal(
            [2, 3],
            finished.Json.GetProperty("routeNumbers").EnumerateArray().Select(number => number.GetInt32())
        );
        Assert.Equal(
            1,
            Assert.Single(finished.Json.GetProperty("moved").EnumerateArray()).GetProperty("from").GetInt32()
        );
        Assert.Contains("'Ann' does not exist", finished.Errors);
    }

    [Fact]
    public void A_vehicle_typed_into_a_workbook_has_to_exist_and_gets_the_stop()
    {
        Instance day = Instance.Read(Case("orders.csv"), new() { FleetFile = Case("before.csv") });
        Plan retyped = Plan.Read(Case("other-driver.xlsx"), day);

        Assert.Contains("which does not exist", Assert.Single(Plan.Read(Case("typo.xlsx"), day).Check(day)));
        Assert.Contains("Cat", retyped.VehicleNames);
        Assert.Contains("was moved", Assert.Single(retyped.Warnings));
    }

    [Fact]
    public void Two_vehicles_with_one_id_are_told_apart_by_their_routes()
    {
        Run($"nlns solve {Case("same-id.json")} --format vroom -o answer.json").Succeeded();
        Assert.Contains("feasible: cost 600", Run($"nlns check {Case("same-id.json")} answer.json").Succeeded().Output);
    }

    private static string Case(string name) => Repository.Case($"which-vehicle/{name}");

    private Plan Replan(string stops, string vans, double now, string morning = Morning)
    {
        Instance before = Instance.Read(
            Write("before.csv", morning),
            new() { FleetFile = Write("all-vans.csv", Vans) }
        );
        Instance after = Instance.Read(Write("after.csv", stops), new() { FleetFile = Write("vans.csv", vans) });
        return Solver.Solve(
            after,
            new()
            {
                Initial = Solver.Solve(before),
                Now = now,
                Threads = 1,
            }
        );
    }
}
