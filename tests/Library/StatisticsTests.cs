using Nlns.Policies;

namespace Nlns.Tests.Library;

public class StatisticsTests
{
    private static readonly Instance Day = Samples.Random("plain", 1);

    [Fact]
    public void A_plan_says_how_it_came_about()
    {
        PlanStatistics run = Solver
            .Solve(
                Day,
                new()
                {
                    Iterations = 500,
                    Seed = 7,
                    Threads = 2,
                }
            )
            .Statistics!;
        Assert.Equal((500, 7, 2, SearchEnding.IterationLimit), (run.Repairs, run.Seed, run.Threads, run.Ending));
        Assert.Equal(run.ModelsHash, ModelSet.Read(Repository.File("onnx-models/default")).Hash);
        Assert.NotEqual(run.ModelsHash, ModelSet.Read(Repository.File("onnx-models/split")).Hash);
    }

    [Fact]
    public async Task Each_way_to_end_is_told_apart()
    {
        Assert.Equal(SearchEnding.TimeLimit, EndingOf(new() { TimeLimit = TimeSpan.Zero }));
        Assert.Equal(
            SearchEnding.Stalled,
            EndingOf(
                new()
                {
                    Iterations = 100_000_000,
                    Stall = 100,
                    Threads = 1,
                }
            )
        );
        Plan plan = await Solver.SolveAsync(
            Day,
            new() { TimeLimit = TimeSpan.FromHours(1) },
            cancellation: new(canceled: true)
        );
        Assert.Equal(SearchEnding.Cancelled, plan.Statistics!.Ending);
        Assert.Empty(plan.Check(Day));

        static SearchEnding EndingOf(SolveOptions options) => Solver.Solve(Day, options).Statistics!.Ending;
    }

    [Fact]
    public void A_stop_is_found_again_by_its_id()
    {
        Stop[] stops =
        [
            new() { Id = "near", Coordinates = (1, 0) },
            new()
            {
                Id = "far",
                Coordinates = (9, 0),
                Skills = ["crane"],
            },
        ];
        Instance instance = With(stops);
        Plan plan = Solver.Solve(instance);
        Assert.Equal(("near", "far"), (instance.IdOf(plan.Routes[0][0]), instance.IdOf(plan.LeftOut[0].Customer)));
        Assert.Equal(["stop far is not visited"], plan.Check(With([stops[1], stops[0]])));
        Assert.Contains(
            "several stops have the id 'far'",
            Assert.Throws<InputException>(() => With([stops[1], stops[1]])).Message
        );

        static Instance With(Stop[] customers) =>
            Instance.FromStops([new() { Coordinates = (0, 0) }], customers, [new()]);
    }
}
