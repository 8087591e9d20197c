using Nlns.Plans;

namespace Nlns.Tests.Search;

/// <summary>Plays days with their events, and holds each new plan against the one before.</summary>
public class RunningDayTests
{
    private static readonly PlanFormat[] Formats =
    [
        PlanFormat.Json,
        PlanFormat.Workbook,
        PlanFormat.Csv,
        PlanFormat.Sol,
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Through_five_events_the_past_stays_and_no_van_delivers_what_it_never_loaded(int seed)
    {
        var day = new PlayedDay(new Rng((ulong)seed));
        Plan plan = Solver.Solve(day.Instance, new() { Iterations = 4000, Threads = 1 });
        Assert.Empty(plan.LeftOut);

        (double Now, Action<Plan, double> Happen)[] events =
        [
            (520, (_, now) => day.AddOrders(now)),
            (570, day.Cancel),
            (630, day.Delay),
            (700, day.BreakDown),
            (780, (_, now) => day.AddOrders(now)),
        ];
        foreach (var (now, happen) in events)
        {
            Instance before = day.Instance;
            happen(plan, now);
            Instance after = day.Instance;
            Plan earlier = Saved(plan, before, after, Formats[(int)(now / 10 + seed) % Formats.Length]);
            Plan replanned = Solver.Solve(
                after,
                new()
                {
                    Initial = earlier,
                    Now = now,
                    Iterations = 2000,
                    Threads = 1,
                }
            );

            day.AssertFollows(plan, replanned, now);
            Assert.Empty(Checker.FaultsBesideLeftOut(after, replanned));
            Assert.All(Formats, format => AssertReadsBack(replanned, after, format));
            Assert.InRange(replanned.LeftOut.Count, 0, 6);
            plan = replanned;
        }

        Assert.Contains(plan.Changes, change => change.Contains("has broken down"));
    }

    [Fact]
    public void Days_with_any_rules_can_be_replanned_again_and_again_without_losing_a_stop()
    {
        int replannedOnTheWay = 0;
        for (ulong seed = 0; seed < 80; seed++)
        {
            RandomFleet drawn = RandomFleet.Draw(seed, customers: 4 + (int)(seed % 9));
            drawn = (seed % 2 == 0 ? drawn.WithWorkingRules(seed) : drawn).WithDispatchRules(seed);
            Instance day = (seed % 5 == 0 ? drawn.WithTraffic(seed) : drawn).Instance;
            Plan plan = Solver.Solve(day, new() { Iterations = 500, Threads = 1 });
            for (double now = 10.5; now < 120 && plan.Routes.Count > 0; now += 27)
            {
                Plan replanned = Solver.Solve(
                    day,
                    new()
                    {
                        Initial = plan,
                        Now = now,
                        Iterations = 200,
                        Threads = 1,
                    }
                );

                Assert.Equal((seed, Past(plan, now)), (seed, Past(replanned, now)));
                Assert.Equal((seed, ""), (seed, string.Concat(Checker.FaultsBesideLeftOut(day, replanned))));
                Assert.Equal(
                    (seed, true),
                    (
                        seed,
                        replanned.LeftOut.Count(stop => stop.IsRequired) <= plan.LeftOut.Count(stop => stop.IsRequired)
                    )
                );
                Assert.Equal(
                    (seed, now, ""),
                    (
                        seed,
                        now,
                        string.Concat(
                            replanned
                                .LeftOut.Where(stop =>
                                    replanned.Day!.Vehicles.Any(own =>
                                        own.Progress.OnBoard.Contains(day.NodeOf(stop.Customer))
                                    )
                                )
                                .Select(stop => stop.Explanation)
                        )
                    )
                );
                AssertReadsBack(replanned, day, PlanFormat.Json);
                replannedOnTheWay += replanned.Timetables.Count(timetable =>
                    timetable.Departure < now && timetable.Return > now
                );
                plan = replanned;
            }
        }

        Assert.InRange(replannedOnTheWay, 100, int.MaxValue);

        static string Past(Plan plan, double now) =>
            string.Join(
                "; ",
                plan.Timetables.SelectMany(
                        (timetable, route) =>
                            timetable
                                .Visits.Where(visit => visit.Start < now)
                                .Select(visit => $"{plan.VehicleNames[route]} {visit.Customer} {visit.Start:0.000}")
                    )
                    .Order()
            );
    }

    private static Plan Saved(Plan plan, Instance before, Instance after, PlanFormat format)
    {
        using var file = new MemoryStream();
        plan.Write(file, before, format);
        file.Position = 0;
        return Plan.Read(file, after);
    }

    private static void AssertReadsBack(Plan plan, Instance instance, PlanFormat format)
    {
        Plan read = Saved(plan, instance, instance, format);

        Assert.Equal(plan.Now, read.Now);
        Assert.Equal(plan.Routes, read.Routes);
        Assert.Equal(plan.VehicleNames, read.VehicleNames);
        Assert.Equal(plan.Cost, read.Cost, 1e-3);
        Assert.Empty(Checker.FaultsBesideLeftOut(instance, read));
    }
}
