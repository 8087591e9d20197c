using Nlns.Data;
using Nlns.Destroy;
using Nlns.Generation;
using Nlns.Repair;
using Nlns.Repair.Fleets;
using Nlns.Repair.Fleets.Insertion;
using Nlns.Repair.Fleets.Tries;
using Nlns.Repair.Widths;
using Nlns.Routing;
using Nlns.Search;
using Nlns.Search.Starts;

namespace Nlns.Tests.Repair;

public class FleetMultiStartTests
{
    private const int Days = 40;

    private static readonly DestroySpec Strings = new(DestroyKind.Strings, 6);

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void The_chosen_try_keeps_windows_loads_skills_and_backhauls_and_passes_the_threshold(int width)
    {
        var (chosen, committed) = RepairDays(width, SeenExactly);
        Assert.InRange(chosen, 500, int.MaxValue);
        Assert.Equal(chosen, committed);
    }

    [Fact]
    public void With_setup_times_and_duration_limits_its_estimate_nearly_always_holds()
    {
        var (chosen, committed) = RepairDays(256, Seen);
        Assert.InRange(chosen, 500, int.MaxValue);
        Assert.InRange(committed, 0.9 * chosen, chosen);
    }

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void With_all_rules_mixed_its_estimate_mostly_holds(int width)
    {
        var (chosen, committed) = RepairDays(width, day => WithVehicles(day, vehicle => vehicle with { Count = 20 }));
        Assert.InRange(chosen, 500, int.MaxValue);
        Assert.InRange(committed, 0.75 * chosen, chosen);
    }

    [Fact]
    public void Many_tries_are_accepted_more_often_than_one()
    {
        var data = new ProblemData(FleetGenerator.Generate(200, new Rng(1)));
        long one = AcceptedWith(null);
        long many = AcceptedWith(RepairKernels.For(256).FleetMultiStart());
        Assert.True(many > 1.2 * one, $"{many} against {one}");

        long AcceptedWith(IFleetMultiStart? multiStart)
        {
            var used = new FleetOperator("used", Strings.Create(), RepairKernels.For(256).FleetInsertion(), multiStart);
            Solution solution = StartOf(data);
            used.Apply([.. Enumerable.Repeat(solution, 5000)], 0.2 * solution.MeanEdgeCost, new Rng(1));
            return used.Accepted;
        }
    }

    /// <summary>The day without the rules that the tries only estimate, and  with vehicles enough.</summary>
    private static RandomFleet Seen(RandomFleet day)
    {
        day = WithStops(day, stop => stop with { Prize = null, Windows = [.. stop.Windows.Take(1)] });
        day = WithVehicles(day, vehicle => vehicle with { CostPerTime = 0, MaxDistance = null, Travel = null });
        day = WithVehicles(day, vehicle => vehicle with { Count = 20 });
        return WithStops(day, stop => stop.Pickup.Count > 0 ? stop with { Delivery = [] } : stop) with
        {
            Backhauls = true,
        };
    }

    /// <summary>The tries order a route's edges by time, so two visits must not happen at the same moment.</summary>
    private static RandomFleet SeenExactly(RandomFleet day)
    {
        day = WithStops(Seen(day), stop => stop with { SetupTime = 0, ServiceTime = 1 + stop.ServiceTime });
        return WithVehicles(day, vehicle => vehicle with { MaxDuration = null });
    }

    private static RandomFleet WithStops(RandomFleet day, Func<Stop, Stop> change) =>
        day with
        {
            Customers = [.. day.Customers.Select(change)],
        };

    private static RandomFleet WithVehicles(RandomFleet day, Func<Vehicle, Vehicle> change) =>
        day with
        {
            Vehicles = [.. day.Vehicles.Select(change)],
        };

    private static Solution StartOf(ProblemData data)
    {
        RouteSnapshot[] routes = InsertionStart.Build(data);
        return new Solution(data, routes)
        {
            MeanEdgeCost = EdgeLengths.Of(data, routes).Mean,
            Evaluator = new CostEvaluator(LoadPenalty: 1e5f, DurationPenalty: 1e5f),
        };
    }

    /// <summary>How often a try was chosen, and how often its exact cost then passed the threshold.</summary>
    private static (int Chosen, int Committed) RepairDays(int width, Func<RandomFleet, RandomFleet> shape)
    {
        IFleetMultiStart multiStart = RepairKernels.For(width).FleetMultiStart();
        var (removal, move, rng) = (new Removal(), new Move(), new Rng(1));
        var candidates = new CandidateRoutes(move);
        var waiting = new WaitingCustomers();
        IDestroy destroy = Strings.Create();
        int chosen = 0;
        int committed = 0;
        for (ulong seed = 0; seed < Days; seed++)
        {
            Solution solution = StartOf(new ProblemData(shape(RandomFleet.Draw(seed, customers: 30)).Instance));
            float threshold = (float)solution.MeanEdgeCost;
            for (int round = 0; round < 300; round++)
            {
                removal.Begin(solution);
                destroy.Choose(removal, rng);
                waiting.Gather(removal, rng);
                float allowance = (float)(threshold - candidates.Begin(removal, rng) + waiting.Prizes);
                if (!multiStart.Suits(removal, waiting, candidates))
                    continue;
                if (multiStart.InsertAll(removal, waiting, candidates, allowance, threshold, rng) is null)
                    continue;
                foreach (Route route in move.Routes)
                    route.Summarise();
                chosen++;
                committed += move.TryCommit(1.001 * threshold) ? 1 : 0;
            }
        }
        return (chosen, committed);
    }
}
