using Nlns.Model;

namespace Nlns.Tests.Search;

/// <summary>
/// Holds the search against an enumeration on days with late visits, own vehicles, positions, overtime, traffic and a
/// balance.
/// </summary>
public class DispatchRuleSearchTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_few_stops_get_the_optimum_of_an_enumeration_and_nearly_always_from_the_annealing_too(bool hasTraffic)
    {
        const int Days = 100;
        int annealedToTheOptimum = 0;
        int lateDays = 0;
        for (ulong seed = 0; seed < Days; seed++)
        {
            RandomFleet day = Draw(seed, 2 + (int)(seed % 3), hasTraffic);
            var enumeration = new FleetEnumeration(day);
            var best = enumeration.Best();
            Plan exact = Solver.Solve(day.Instance, new() { Threads = 1 });

            Assert.Equal((seed, best), (seed, enumeration.ScoreOf(exact)));
            Assert.Equal(best.Cost, exact.Cost, 1e-4);
            lateDays += exact.Timetables.Any(timetable => timetable.Activities.Any(activity => activity.Lateness > 0))
                ? 1
                : 0;
            annealedToTheOptimum +=
                enumeration.ScoreOf(Solver.Solve(day.Instance, BothWays.Annealing with { Iterations = 1500 })) == best
                    ? 1
                    : 0;
        }

        Assert.InRange(lateDays, Days / 10, Days);
        Assert.InRange(annealedToTheOptimum, Days - 4, Days);
    }

    [Fact]
    public void Larger_days_keep_every_rule()
    {
        for (ulong seed = 0; seed < 16; seed++)
        {
            RandomFleet day = Draw(seed, customers: 20, hasTraffic: seed % 3 == 0);
            Plan plan = Solver.Solve(day.Instance, new() { Iterations = 1000, Threads = 2 });
            Assert.Equal(new FleetEnumeration(day).ScoreOf(plan).Cost, plan.Cost, 1e-4);
        }
    }

    [Fact]
    public void Under_traffic_a_timetable_drives_just_its_legs_also_where_it_leaves_late()
    {
        int waitingTakenOut = 0;
        for (ulong seed = 0; seed < 60; seed++)
        {
            Instance day = RandomFleet.Draw(seed, customers: 6).WithWorkingRules(seed).Instance with
            {
                Traffic = [new(10, 35, 1.7), new(50, 70, 3.1)],
            };
            Plan plan = Solver.Solve(day, BothWays.Annealing with { Iterations = 300 });
            TrafficClock traffic = TrafficClock.Of(day.Traffic)!;
            foreach (var (route, timetable) in plan.Timetables.Index())
            {
                double driven = timetable
                    .Activities.Zip(timetable.Activities.Skip(1), (before, after) =>
                        traffic.Driven(before.End, after.Arrival)
                    )
                    .Sum();
                Assert.Equal(plan.Simulate(route, day).Legs.Sum(leg => leg.Duration), driven, 1e-6);
                waitingTakenOut +=
                    timetable.Departure > (day.Fleet.Types[plan.Vehicles[route]].Hours?.Opens ?? 0) ? 1 : 0;
            }
        }

        Assert.InRange(waitingTakenOut, 10, int.MaxValue);
    }

    [Fact]
    public void A_balance_keeps_its_percentage_and_nearly_always_gives_the_evenest_plan_of_an_enumeration()
    {
        int days = 0;
        int evenest = 0;
        for (ulong seed = 0; days < 30; seed++)
        {
            RandomFleet drawn = RandomFleet.Draw(seed, customers: 4);
            RandomFleet day = drawn with
            {
                Customers = Array.ConvertAll(drawn.Customers, stop => stop with { Prize = null, Priority = null }),
                Vehicles = Array.ConvertAll(drawn.Vehicles, vehicle =>
                    vehicle with
                    {
                        Count = 1,
                        MaxDuration = vehicle.MaxDuration ?? 500,
                    }
                ),
            };
            var plans = new FleetEnumeration(day).CompletePlans().ToArray();
            if (plans.Length == 0 || day.Vehicles.Length == 1)
                continue;

            double most = 1.6 * plans.Min(plan => plan.Cost) + 1e-6;
            double[] best = plans
                .Where(plan => plan.Cost <= most)
                .Select(plan => plan.Durations.OrderDescending().ToArray())
                .MinBy(durations => (durations[0], durations[1]))!;
            Plan balanced = Solver.Solve(day.Instance with { Balance = 60 }, new() { Threads = 1, Iterations = 4000 });

            Assert.InRange(balanced.Cost, 0, most);
            days++;
            evenest += balanced
                .Timetables.Select(timetable => timetable.Duration)
                .Append(0)
                .OrderDescending()
                .Take(2)
                .SequenceEqual(best[..2])
                ? 1
                : 0;
        }

        Assert.InRange(evenest, days - 3, days);
    }

    private static RandomFleet Draw(ulong seed, int customers, bool hasTraffic)
    {
        RandomFleet day = RandomFleet.Draw(seed, customers);
        day = (seed % 2 == 0 ? day.WithWorkingRules(seed) : day).WithDispatchRules(seed);
        return hasTraffic ? day.WithTraffic(seed) : day;
    }
}
