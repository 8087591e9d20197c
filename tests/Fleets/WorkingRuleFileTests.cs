using Nlns.Formats.Json;
using Nlns.Generation;

namespace Nlns.Tests.Fleets;

/// <summary>Shipments, breaks and reloads in the files that are read and written.</summary>
public class WorkingRuleFileTests : InFolder
{
    private const string Stops = "name,x,y,demand,type,shipment\nYard,0,0,0,depot,\n";

    private static readonly SolveOptions Short = new() { Iterations = 3000, Threads = 1 };

    private static Instance Example =>
        Instance.Read(
            Repository.File("tools/examples/jobs.csv"),
            new() { FleetFile = Repository.File("tools/examples/drivers.csv") }
        );

    [Theory]
    [InlineData("same-vehicle-in-order", 180, 0)]
    [InlineData("pickups-at-depot", 80, 0)]
    [InlineData("max-tasks", 40, 2)]
    [InlineData("break-after-delivery", 40, 0)]
    [InlineData("break-when-empty", 100, 0)]
    [InlineData("idle-vehicle", 120, 0)]
    [InlineData("break-window-bounds-start", 20, 1)]
    public void Vrooms_shipments_and_breaks_get_their_optimum_and_read_back(string name, double cost, int leftOut)
    {
        Instance instance = Instance.Read(Repository.Case($"pairs-and-breaks/{name}.json"));
        Plan plan = BothWays.Solve(instance);
        Assert.Equal((cost, leftOut), (plan.Cost, plan.LeftOut.Count));
        Assert.Equal(plan.Routes, ReadBack(plan, instance, PlanFormat.Vroom).Routes);
    }

    [Fact]
    public void Vrooms_times_by_type_cost_by_the_hour_and_steps_are_the_start()
    {
        Instance instance = Instance.Read(
            Write(
                "problem.json",
                """
{"vehicles": [
{"id": 1, "start_index": 0, "costs": {"per_task_hour": 7200}, "steps": [{"type": "start"}, {"type": "job", "id": 5}]},
{"id": 2, "start_index": 0, "costs": {"per_task_hour": 7200}, "type": "crane"}],
"jobs": [{"id": 5, "location_index": 1, "service": 100,
"service_per_type": {"crane": 20}, "setup_per_type": {"crane": 5}}],
"matrices": {"car": {"durations": [[0, 10], [10, 0]]}}}
"""
            )
        );
        Assert.Equal(60, BothWays.Solve(instance).Cost);
        Assert.Equal(210, Solver.Solve(instance, new() { Iterations = 0 }).Cost);
    }

    [Theory]
    [InlineData("Job")]
    [InlineData("Order no")]
    public void A_number_that_a_pickup_shares_with_a_delivery_pairs_them(string heading)
    {
        string jobs = Write(
            "jobs.csv",
            heading + File.ReadAllText(Repository.Case("courier/jobs.csv"))["Job".Length..]
        );
        Plan plan = BothWays.Solve(Instance.Read(jobs, new() { FleetFile = Repository.Case("courier/vans.csv") }));
        Assert.Equal([3, 1, 4, 2], plan.Routes.Single());
    }

    [Theory]
    [InlineData(
        "a.csv",
        "Order no,Name,From X,From Y,To X,To Y,Weight,Delivery window\n,Depot,,,0,0,0,\n7,Ann,20,0,10,0,1,50-60\n"
    )]
    [InlineData(
        "a.csv",
        "Name,Pickup x,Pickup y,Drop-off x,Drop-off y,Weight,Delivery opens\nDepot,0,0,,,0,\nAnn,20,0,10,0,1,50\n"
    )]
    [InlineData(
        "a.json",
        """{"depot": {"x": 0, "y": 0}, "shipments": [{"amount": 1, """
            + """ "pickup": {"x": 20, "y": 0}, "delivery": {"x": 10, "y": 0, "window": [50, 60]}}]}"""
    )]
    public void A_shipment_may_be_one_row_or_one_object(string file, string text)
    {
        Plan plan = BothWays.Solve(Instance.Read(Write(file, text), new() { Capacity = 1 }));
        Assert.Equal(
            [(1, 40, 1), (2, 50, 0)],
            plan.Timetables.Single().Visits.Select(visit => (visit.Customer, (int)visit.Start, (int)visit.Load[0]))
        );
    }

    [Theory]
    [InlineData("A,1,0,1,pickup,S1\nB,2,0,1,delivery,", "capacity\n5", "line 3: the shipment 'S1' has no delivery")]
    [InlineData("A,1,0,1,pickup,S1\nB,2,0,2,delivery,S1", "capacity\n5", "have the amounts 1 and 2")]
    [InlineData(
        "A,1,0,1,,",
        "name,capacity,hours,break,break window\nAnn,5,8:00-12:00,30,13:00-14:00",
        "line 2: 'Ann' has a break that does not fit"
    )]
    [InlineData("A,1,0,1,,", "capacity,lunch\n5,30", "line 2: the vehicle has a break without a latest start")]
    [InlineData("A,1,0,1,,", "capacity,reload at\n5,Barn", "line 2: 'Barn' is the id or name of no stop")]
    public void A_rule_that_cannot_hold_is_refused_with_its_row(string rows, string vans, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<InputException>(() =>
                    Instance.Read(Write("a.csv", Stops + rows), new() { FleetFile = Write("vans.csv", vans) })
                )
                .Message
        );

    [Theory]
    [InlineData("vans.csv", "capacity,break,break window\n5,15; 30,9:00-10:00; 12:00-13:00")]
    [InlineData(
        "vans.csv",
        "capacity,Lunch (h),Lunch from,Lunch to,Break 1,Break 1 window\n5,0.5,12:00,13:00,15,9:00-10:00"
    )]
    [InlineData(
        "vans.json",
        """[{"capacity": 5, "breaks": [{"duration": 15, "window": ["9:00", "10:00"]},"""
            + """{"duration": 30, "window": "12:00-13:00"}]}]"""
    )]
    public void Several_breaks_are_read_in_the_order_of_their_windows(string file, string vans)
    {
        Instance instance = Instance.Read(Write("a.csv", Stops + "A,1,0,1,,"), new() { FleetFile = Write(file, vans) });
        Assert.Equal(
            [(15, new(540, 600)), (30, new TimeWindow(720, 780))],
            instance.Fleet.Types[0].Breaks.Select(rest => ((int)rest.Duration, rest.Windows.Single()))
        );
    }

    [Fact]
    public void Every_saved_plan_reads_back_with_its_reloads_and_can_be_planned_again()
    {
        Instance instance = Example;
        Plan plan = Solver.Solve(instance, Short);
        Assert.Equal(
            Enum.GetValues<RouteActivityKind>(),
            plan.Timetables.SelectMany(timetable => timetable.Activities)
                .Select(activity => activity.Kind)
                .Distinct()
                .Order()
        );
        foreach (
            PlanFormat format in (PlanFormat[])[PlanFormat.Sol, PlanFormat.Json, PlanFormat.Csv, PlanFormat.Workbook]
        )
        {
            Plan saved = ReadBack(plan, instance, format);
            Assert.Equal(plan.Routes, saved.Routes);
            Assert.Empty(saved.Warnings.Concat(saved.Check(instance)));
        }
        Assert.Empty(Solver.Solve(instance, Short with { Initial = plan, MoveCost = 1000 }).Moved!);
        Assert.Contains(
            "shipments, breaks or reloads",
            Assert.Throws<InputException>(() => Solver.Solve(instance with { Split = true })).Message
        );
    }

    [Theory]
    [InlineData(PlanFormat.GeoJson, "\"kind\":\"reload\"", "\"breaks\":\"1", "\"activity\":\"pickup\"")]
    [InlineData(PlanFormat.Page, "\"kind\":\"reload\"", "\"kind\":\"break\"", "pickup of")]
    public void Maps_show_reloads_breaks_and_shipments(PlanFormat format, params string[] parts)
    {
        using var stream = new MemoryStream();
        Instance instance = Example;
        Solver.Solve(instance, Short).Write(stream, instance, format);
        Assert.All(parts, part => Assert.Contains(part, System.Text.Encoding.UTF8.GetString(stream.ToArray())));
    }

    [Theory]
    [InlineData("shipments-20")]
    [InlineData("breaks-40")]
    [InlineData("trips-40")]
    public void A_generated_day_is_the_same_after_it_is_written(string family)
    {
        Instance day = Families.Find(family)(new Rng(1));
        Instance read = Instance.Read(Write("day.json", GeneratedFleetWriter.Write(day)));
        Assert.Equal(Solver.Solve(day, Short).Routes, Solver.Solve(read, Short).Routes);
    }

    [SkippableTheory]
    [InlineData("pairs/li-lim/lc1_4_3.txt", 8678.23)]
    [InlineData("pairs/cities/bar-n200-1.txt", 1819)]
    [InlineData("trips/C203R0.5.vrp", 1578.7)]
    public void Published_plans_with_pairs_and_trips_pass_the_check_at_their_cost(string file, double cost)
    {
        string path = Repository.PublicData(file);
        Instance instance = Instance.Read(path);
        Plan plan = Plan.Read(Path.ChangeExtension(path, ".sol"), instance);
        Assert.Empty(plan.Check(instance));
        Assert.Equal(cost, plan.Cost, 0.01);
    }

    private static Plan ReadBack(Plan plan, Instance instance, PlanFormat format)
    {
        using var stream = new MemoryStream();
        plan.Write(stream, instance, format);
        stream.Position = 0;
        return Plan.Read(stream, instance);
    }
}
