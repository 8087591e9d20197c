using System.Text.Json;
using Nlns.Generation;

namespace Nlns.Tests.Planning;

public class ReplanningTests : InFolder
{
    // Route 5 drives 20 further for Cafe, which lies on route 2's way. Neither route has room for all.
    private const string Stops = "name,x,y,demand\nDepot,0,0,0\nBakery,30,0,2\nCafe,10,0,1\nDeli,-30,0,2\n";
    private const string Earlier = "route,name\n2,Bakery\n5,Deli\n5,Cafe\n";

    [Theory]
    [InlineData(19.9, 120, """[{"customer":2,"name":"Cafe","id":null,"from":5,"to":2}]""")]
    [InlineData(20, 140, "[]")]
    public void A_stop_moves_only_if_that_saves_more_than_the_amount(double amount, double cost, string moved)
    {
        Write("stops.csv", Stops);
        Write("earlier.csv", Earlier);
        Finished solved = Run(
            FormattableString.Invariant(
                $"nlns solve stops.csv --capacity 3 --initial earlier.csv --move-cost {amount} --json"
            )
        );
        JsonElement json = solved.Json;
        Assert.Equal((cost, moved), (solved.Cost, json.GetProperty("moved").GetRawText()));
        Assert.Equal("[2,5]", json.GetProperty("routeNumbers").GetRawText());
        Assert.Contains(moved == "[]" ? "moved: no stop" : "(Cafe): from route 5 to route 2", solved.Errors);
    }

    [Fact]
    public void A_stop_that_no_longer_fits_moves_at_any_price_and_a_new_one_has_not_moved()
    {
        Write("stops.csv", Stops.Replace("Deli,-30,0,2", "Deli,-30,0,3") + "Inn,0,9,3\n");
        Write("earlier.csv", Earlier);
        Run("nlns solve stops.csv --capacity 3 --initial earlier.csv --move-cost 1e6 -o plan.xlsx -o plan.csv")
            .Succeeded();
        Assert.Equal(
            [
                ["name", "id", "from route", "to route"],
                ["Cafe", "", "5", "2"],
            ],
            Workbooks.Read(PathOf("plan.xlsx"), "Moved")
        );
        Assert.Contains("\n6,1,4,Inn", Read("plan.csv"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void On_a_larger_day_the_saving_pays_for_every_move(int threads)
    {
        for (ulong seed = 1; seed <= 4; seed++)
        {
            Instance day = FleetGenerator.Generate(80, new Rng(seed));
            Plan earlier = Solver.Solve(day, new() { Iterations = 0 });
            var options = new SolveOptions
            {
                Initial = earlier,
                Iterations = 8000,
                Threads = threads,
            };
            double amount = earlier.Cost / 1000;
            Plan free = Solver.Solve(day, options with { MoveCost = 0 });
            Plan priced = Solver.Solve(day, options with { MoveCost = amount });
            Plan kept = Solver.Solve(day, options with { MoveCost = earlier.Cost });

            Assert.InRange(priced.Moved!.Count, 1, free.Moved!.Count - 1);
            Assert.True(priced.Cost + amount * priced.Moved.Count < earlier.Cost);
            Assert.Empty(kept.Moved!);
            Assert.Equal(earlier.Routes.Select(route => route.Order()), kept.Routes.Select(route => route.Order()));
        }
    }

    [Theory]
    [InlineData("", "--initial")]
    [InlineData("--initial earlier.csv --split", "split delivery")]
    [InlineData("--initial earlier.csv --search paper", "paper")]
    public void What_it_cannot_be_used_with_is_named(string options, string cause)
    {
        Write("stops.csv", Stops);
        Write("earlier.csv", Earlier);
        Run($"nlns solve stops.csv --capacity 3 --move-cost 5 {options}").Refused(2, cause);
    }
}
