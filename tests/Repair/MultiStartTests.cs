using Nlns.Data;
using Nlns.Destroy;
using Nlns.Repair;
using Nlns.Repair.Plain.Tries;
using Nlns.Repair.Tries;
using Nlns.Repair.Widths;
using Nlns.Routing;
using Nlns.Search;
using Nlns.Search.Starts;
using Nlns.Simd;

namespace Nlns.Tests.Repair;

public class MultiStartTests
{
    private static readonly DestroySpec Strings = new(DestroyKind.Strings, 6);

    [Theory]
    [InlineData("plain", 0)]
    [InlineData("plain", 3)]
    [InlineData("exact", 0)]
    [InlineData("great circle", 0)]
    [InlineData("asymmetric", 0)]
    public void On_every_width_the_chosen_try_changes_the_routes_and_passes_the_threshold(
        string kind,
        float partLoadPenalty
    )
    {
        var data = new ProblemData(Samples.Random(kind, 3));
        ChoosesOnlyWhatPasses<Lanes128>(data, partLoadPenalty);
        ChoosesOnlyWhatPasses<Lanes256>(data, partLoadPenalty);
        ChoosesOnlyWhatPasses<Lanes512>(data, partLoadPenalty);
    }

    [Fact]
    public void Each_lane_has_an_order_of_its_own_even_if_all_customers_are_alike()
    {
        string table = "x,y,demand\n" + string.Concat(Enumerable.Repeat("1,1,0\n", 1 + RemovedCustomers.Most));
        var data = new ProblemData(Samples.Parse(table, new() { Capacity = 1 }));
        OrdersEachLaneDifferently<Lanes128>(data);
        OrdersEachLaneDifferently<Lanes256>(data);
        OrdersEachLaneDifferently<Lanes512>(data);
    }

    [Theory]
    [InlineData("plain", true)]
    [InlineData("fleet", true)]
    [InlineData("great circle", true)]
    [InlineData("split", false)]
    [InlineData("length limit", false)]
    [InlineData("asymmetric", true)]
    public void It_leaves_what_it_cannot_see_to_the_single_try(string kind, bool suits) =>
        Assert.Equal(suits, Suits(Samples.Random(kind, 1)));

    [Fact]
    public void Places_a_continent_apart_are_not_measured_on_the_plane() =>
        Assert.False(Suits(Instance.FromLatitudeLongitude((50, 10), [(40, 0, 1), (60, 20, 1)], capacity: 2)));

    [Fact]
    public void Many_tries_are_accepted_more_often_than_one()
    {
        var data = new ProblemData(Samples.Random("plain", 2, customers: 200));
        long one = AcceptedBy(RepairKernels.For(256).Classic("one", Strings.Create()));
        long many = AcceptedBy(RepairKernels.For(256).MultiStart("many", Strings.Create()));
        Assert.True(many > 1.5 * one, $"{many} against {one}");

        long AcceptedBy(Operator used)
        {
            Solution solution = StartOf(data);
            used.Apply([.. Enumerable.Repeat(solution, 5000)], 0.2 * solution.MeanEdgeCost, new Rng(1));
            return used.Accepted;
        }
    }

    private static Solution StartOf(ProblemData data)
    {
        RouteSnapshot[] routes = SavingsStart.Build(data);
        return new Solution(data, routes) { MeanEdgeCost = EdgeLengths.Of(data, routes).Mean };
    }

    private static bool Suits(Instance instance)
    {
        var removal = new Removal();
        removal.Begin(StartOf(new ProblemData(instance)));
        removal.Add(1);
        return MultiStartInsertion<Lanes256>.Suits(removal);
    }

    private static void ChoosesOnlyWhatPasses<V>(ProblemData data, float partLoadPenalty)
        where V : struct, ILanes<V>
    {
        Solution solution = StartOf(data);
        float edge = (float)solution.MeanEdgeCost;
        solution.Evaluator = new(2 * edge / (float)data.Demands.Average(), 1)
        {
            PartLoadPenalty = partLoadPenalty * edge,
        };
        var (removal, move, rng) = (new Removal(), new Move(), new Rng(1));
        var insertion = new MultiStartInsertion<V>(new CandidateRoutes(move), move);
        IDestroy destroy = Strings.Create();
        int built = 0;
        for (int round = 0; round < 500; round++)
        {
            removal.Begin(solution);
            destroy.Choose(removal, rng);
            if (!MultiStartInsertion<V>.Suits(removal) || !insertion.TryRepair(removal, edge, edge, rng))
                continue;
            if (move.RouteCount < solution.MinRoutes)
                continue;
            Assert.True(move.TryCommit(1.001 * edge));
            built++;
        }
        Assert.InRange(built, 50, 499);
        Assert.Equal(
            Enumerable.Range(1, data.CustomerCount),
            solution.ToRoutes().SelectMany(route => route.Customers).Order()
        );
    }

    private static void OrdersEachLaneDifferently<V>(ProblemData data)
        where V : struct, ILanes<V>
    {
        int[] indices = [.. Enumerable.Range(0, RemovedCustomers.Most)];
        var removal = new Removal();
        removal.Begin(StartOf(data));
        Array.ForEach(indices, index => removal.Add(index + 1));
        var removed = new RemovedCustomers();
        removed.Read(removal, removal.Customers);
        var orders = new LaneOrders<V>(new RandomLanes<V>());
        orders.Draw(removed, meanEdge: 1, new Rng(1));

        float[] table = Array.ConvertAll(indices, index => (float)index);
        HashSet<string> distinct = [];
        for (int lane = 0; lane < V.Count; lane++)
        {
            int[] order = Array.ConvertAll(indices, step => (int)V.Lookup(ref table[0], orders[step])[lane]);
            Assert.Equal(indices.Select(step => Lanes.TagOf(orders[step][lane])), order);
            Assert.Equal(indices, order.Order());
            distinct.Add(string.Join(' ', order));
        }
        Assert.Equal(V.Count, distinct.Count);
    }
}
