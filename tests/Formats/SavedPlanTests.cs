using System.Globalization;

namespace Nlns.Tests.Formats;

/// <summary>Plans that are read back after their stops have changed.</summary>
public class SavedPlanTests : InFolder
{
    private const string Header = "name,x,y,demand\nYard,0,0,0\n";
    private const string Monday = Header + "Bakery,10,0,1\nCafe,11,0,1\nDeli,-10,0,1\nFlorist,-11,0,1\n";
    private const string Reordered = Header + "Bakery,10,0,1\nDeli,-10,0,1\nCafe,11,0,1\nFlorist,-11,0,1\n";

    private static readonly SolveOptions StartOnly = new() { Iterations = 0 };

    [Theory]
    [InlineData("plan.csv", false)]
    [InlineData("plan.json", false)]
    [InlineData("plan.sol", false)]
    [InlineData("plan.sol", true)]
    public void A_plan_follows_its_names_when_rows_are_exchanged(string name, bool split)
    {
        Instance monday = Parse(Monday) with { Split = split };
        Instance reordered = Parse(Reordered) with { Split = split };
        Plan.FromRoutes(
                monday,
                [
                    [1, 2],
                    [3, 4],
                ]
            )
            .Write(PathOf(name), monday);
        Plan read = Plan.Read(PathOf(name), reordered);
        Assert.Equal(
            [
                [1, 3],
                [2, 4],
            ],
            read.Routes
        );
        Assert.Empty(read.Check(reordered));
        Assert.Equal(44, Solver.Solve(reordered, StartOnly with { Initial = read }).Cost);
    }

    [Fact]
    public void Ids_tell_stops_of_one_name_apart()
    {
        Instance before = Parse("id,name,x,y,demand\n0,Yard,0,0,0\n007,Shop,1,0,1\n8,Shop,9,0,1");
        Instance after = Parse("id,name,x,y,demand\n0,Yard,0,0,0\n8,Shop,9,0,1\n7,Kiosk,1,0,1");
        Plan.FromRoutes(
                before,
                [
                    [1],
                    [2],
                ]
            )
            .Write(PathOf("plan.csv"), before);
        Assert.Equal(
            [
                [2],
                [1],
            ],
            Plan.Read(PathOf("plan.csv"), after).Routes
        );
    }

    [Theory]
    [InlineData(Monday + "Grocer,0,5,1\n", 54)]
    [InlineData(Header + "Cafe,11,0,1\nDeli,-10,0,1\nFlorist,-11,0,1\n", 44)]
    [InlineData(Header + "Bakery,10,0,2\nCafe,11,0,1\nDeli,-10,0,1\nFlorist,-11,0,1\n", 64)]
    public void Yesterdays_plan_is_repaired_when_stops_are_added_removed_or_changed(string today, double cost)
    {
        Plan yesterday = Solver.Solve(Parse(Monday));
        Plan plan = Solver.Solve(Parse(today), StartOnly with { Initial = yesterday });
        Assert.Equal(cost, plan.Cost);
        Assert.Contains("initial plan", plan.Warnings[0]);
    }

    [Theory]
    [MemberData(nameof(Samples.Kinds), MemberType = typeof(Samples))]
    public void Another_days_plan_is_made_a_sound_start(string kind)
    {
        Plan other = Solver.Solve(Samples.Random(kind, 1, customers: 50), new() { Iterations = 3000 });
        Instance instance = Samples.Random(kind, 2);
        PlanAudit.AssertSound(instance, Solver.Solve(instance, new() { Initial = other, Iterations = 3000 }));
    }

    [Theory]
    [InlineData(
        "route,stop,customer,name\n1,1,1,Bakery\n1,2,2,Cafe\n2,1,3,Deli\n2,2,4,Baker",
        "there is no stop 'Baker'"
    )]
    [InlineData("route,stop,customer,name\n1,1,1,Bakery\n1,2,2,Cafe\n2,1,3,Deli\n2,2,3,Florist", "visited 2 times")]
    [InlineData("Route #1: 1 1\n# Bakery > Cafe\n# length 22, load 2; customers 1 2\nRoute #2: 3 4", "visited 2 times")]
    public void An_edit_is_not_undone_by_the_names(string plan, string fault) =>
        Assert.Contains(fault, Samples.ParsePlan(plan, Parse(Monday)).Check(Parse(Monday))[0]);

    [Fact]
    public void A_name_with_a_line_that_looks_like_a_route_reads_back()
    {
        Instance instance = Parse(Header + "\"Bakery\nRoute 9: rear gate\",3,0,1\nCafe,3,4,1\n");
        Solver.Solve(instance).Write(PathOf("plan.csv"), instance);
        Plan plan = Plan.Read(PathOf("plan.csv"), instance);
        Assert.Equal(12, plan.Cost);
        Assert.Empty(plan.Check(instance));
    }

    [Theory]
    [InlineData("16212.82548", true)]
    [InlineData("16212.83", true)]
    [InlineData("16212.8", true)]
    [InlineData("16212", true)]
    [InlineData("1.6213e4", true)]
    [InlineData("16212.80", false)]
    [InlineData("16212.9", false)]
    public void A_stated_cost_is_right_to_its_digits_or_to_one_part_in_a_million(string stated, bool isRight)
    {
        Instance instance = Instance.FromCoordinates((0, 0), [(16212.825563 / 2, 0, 1)], 1);
        string text = string.Create(CultureInfo.InvariantCulture, $"Route #1: 1\nCost {stated}");
        Assert.Equal(isRight, Samples.ParsePlan(text, instance).Check(instance).Count == 0);
    }

    private static Instance Parse(string text) => Samples.Parse(text, new() { Capacity = 2 });
}
