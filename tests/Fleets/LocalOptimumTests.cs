using Nlns.Plans;

namespace Nlns.Tests.Fleets;

public class LocalOptimumTests
{
    [Fact]
    public void No_single_relocation_or_insertion_improves_the_plan_of_a_day_with_odd_roads()
    {
        int tried = 0;
        for (ulong seed = 0; seed < 27; seed++)
        {
            RandomFleet day = RandomFleet.Draw(seed, customers: 8 + 2 * (int)seed).WithOddRoads(seed);
            Instance instance = day.Instance;
            Plan plan = Solver.Solve(instance, new() { Iterations = 2000, Threads = 1 });
            var (rank, cost) = ScoreOf(day, plan);
            foreach (Plan other in Neighbours(instance, plan))
            {
                tried++;
                var (otherRank, otherCost) = ScoreOf(day, other);
                bool isBetter = otherRank.CompareTo(rank) < 0 || (otherRank == rank && otherCost < cost - 1e-4);
                Assert.False(
                    isBetter && !Checker.FaultsBesideLeftOut(instance, other).Any(),
                    $"day {seed} can be improved"
                );
            }
        }
        Assert.InRange(tried, 10_000, int.MaxValue);
    }

    private static ((int Required, int Priority, int Count) Lost, double Cost) ScoreOf(RandomFleet day, Plan plan)
    {
        Stop[] lost = [.. plan.LeftOut.Select(stop => day.Customers[stop.Customer - 1])];
        return (
            (
                lost.Count(stop => stop.IsRequired),
                lost.Sum(stop => stop.Priority ?? 0),
                lost.Count(stop => stop.Priority is not null)
            ),
            plan.Cost
        );
    }

    /// <summary>
    /// Yields every plan in which one customer, served or not, has another place or a vehicle of its own.
    /// </summary>
    private static IEnumerable<Plan> Neighbours(Instance instance, Plan plan)
    {
        foreach (int customer in Enumerable.Range(1, instance.CustomerCount))
        {
            (int Type, int[] Stops)[] routes =
            [
                .. plan.Vehicles.Zip(plan.Routes, (type, route) =>
                    (type, route.Where(other => other != customer).ToArray())
                ),
                .. Enumerable.Range(0, instance.Fleet.Types.Length).Select(type => (type, Array.Empty<int>())),
            ];
            foreach (var (index, (type, stops)) in routes.Index())
            {
                for (int position = 0; position <= stops.Length; position++)
                {
                    (int Type, int[] Stops)[] changed = [.. routes];
                    changed[index] = (type, [.. stops[..position], customer, .. stops[position..]]);
                    yield return Plan.FromVehicleRoutes(
                        instance,
                        changed
                            .Where(route => route.Stops.Length > 0)
                            .Select(route => (route.Type, route.Stops.AsEnumerable()))
                    );
                }
            }
        }
    }
}
