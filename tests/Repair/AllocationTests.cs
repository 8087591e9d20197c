using Nlns.Generation;
using Nlns.Repair;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Tests.Repair;

/// <summary>
/// A background collection, which any thread may cause, counts the unused rest of every thread's allocation buffer as
/// allocated. The test project therefore runs without background collections, as the programs do.
/// </summary>
public class AllocationTests
{
#if DEBUG
    private const string? WhySkipped = "The assertions of a debug build allocate.";
#else
    private const string? WhySkipped = null;
#endif

    [Fact(Skip = WhySkipped)]
    public void Warmed_up_plain_repairs_do_not_allocate() =>
        AssertNoAllocation(Repairs.StartOf(Samples.Random("plain", 1)), Repairs.ForPlain(Lanes.WidestBits, "mixed:6"));

    [Fact(Skip = WhySkipped)]
    public void Warmed_up_fleet_repairs_do_not_allocate()
    {
        Instance[] days =
        [
            FleetGenerator.Generate(60, new Rng(1)),
            RandomFleet.Draw(3, 30).Instance,
            RandomFleet.Draw(4, 30).Instance,
        ];
        foreach (Instance day in days)
            AssertNoAllocation(Repairs.StartOf(day), Repairs.ForFleets(Lanes.WidestBits, "strings:6"));
    }

    [Fact]
    public void Collections_of_other_threads_do_not_count_as_allocations()
    {
        long counted = 0;
        for (int round = 0; round < 20; round++)
        {
            using var start = new ManualResetEventSlim();
            var collector = new Thread(() =>
            {
                start.Wait();
                GC.Collect(2, GCCollectionMode.Forced, blocking: false);
                Thread.Sleep(20);
            });
            collector.Start();
            start.Set();
            long before = GC.GetAllocatedBytesForCurrentThread();
            collector.Join();
            counted += GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Assert.Equal(0, counted);
    }

    private static void AssertNoAllocation(Solution solution, Operator[] operators)
    {
        var rng = new Rng(1);
        Solution[] block = [.. Enumerable.Repeat(solution, 3000)];

        // A buffer may still grow once in a while. An allocation in the loop would show in every block.
        foreach (Operator used in operators)
            Assert.Contains(0, Enumerable.Range(0, 6).Select(_ => AllocatedBy(used)));

        long AllocatedBy(Operator used)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            used.Apply(block, 30, rng);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}
