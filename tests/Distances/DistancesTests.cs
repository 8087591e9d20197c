using Nlns.Data;
using Nlns.Distances;
using Nlns.Distances.Vectors;
using Nlns.Model;
using Nlns.Simd;

namespace Nlns.Tests.Distances;

public class DistancesTests
{
    [Theory]
    [InlineData(52.5, 13.4, 0.2, 1e-5)]
    [InlineData(-17, 180, 3, 1e-5)]
    [InlineData(89, 0, 1, 1e-5)]
    [InlineData(39, -98, 20, 1e-4)]
    public void Great_circles_take_the_vector_path_anywhere_on_earth(
        double latitude,
        double longitude,
        double spread,
        double tolerance
    )
    {
        Instance instance = Around(latitude, longitude, spread, Metric.GreatCircle, 60);
        var distances = new DistanceData(instance);
        Assert.Equal(DistanceKind.Sphere, distances.Kind);
        AssertAgree<SphereLanes<Lanes256>>(instance, distances, tolerance);
    }

    [Fact]
    public void Stops_all_round_the_earth_get_a_matrix()
    {
        Instance instance = Around(0, 0, 90, Metric.GreatCircle, 60);
        var distances = new DistanceData(instance);
        Assert.Equal(DistanceKind.Matrix, distances.Kind);
        AssertAgree<MatrixLanes<Lanes256>>(instance, distances, 1e-6);
    }

    [Fact]
    public void A_renumbered_matrix_keeps_both_directions()
    {
        Instance instance = Samples.Random("asymmetric", 1);
        AssertAgree<MatrixLanes<Lanes256>>(instance, new DistanceData(instance), 1e-6);
    }

    [Fact]
    public void A_rare_formula_on_many_nodes_needs_no_matrix()
    {
        Instance instance = Around(0, 0, 1000, Metric.Manhattan, 2600);
        var distances = new DistanceData(instance);
        Assert.Equal(DistanceKind.Formula, distances.Kind);
        AssertAgree<FormulaLanes<Lanes256>>(instance, distances, 1e-6);
    }

    [Fact]
    public void The_neighbours_are_the_nearest_customers()
    {
        Instance instance = Samples.Random("exact", 1, customers: 500);
        var data = new ProblemData(instance);
        foreach (int customer in (int[])[1, 250, 500])
        {
            int[] nearest = [.. Enumerable.Range(1, 500).OrderBy(other => instance.Distance(customer, other)).Take(96)];
            Assert.Equal(nearest, data.Neighbours.Of(customer));
        }
    }

    private static Instance Around(double y, double x, double spread, Metric metric, int count)
    {
        var rng = new Rng(1);
        Point[] points =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => new Point(x + rng.Between(-spread, spread), y + rng.Between(-spread, spread))),
        ];
        return new Instance(new Loads(new long[count], 1), metric, points);
    }

    private static void AssertAgree<TLanes>(Instance instance, DistanceData distances, double tolerance)
        where TLanes : IDistanceLanes<TLanes, Lanes256>, allows ref struct
    {
        for (int node = 0; node < 40; node++)
        {
            TLanes around = TLanes.Around(distances, node);
            Lanes256 outward = around.Outward(ref distances.Keys[0], ref distances.Y[0], 0);
            Lanes256 inward = around.Inward(ref distances.Keys[0], ref distances.Y[0], 0);
            for (int other = 0; other < Lanes256.Count; other++)
            {
                double expected = instance.Distance(node, other);
                double allowed = tolerance * (expected + 1);
                Assert.Equal(expected, distances.Exact(node, other), 1e-10 * (expected + 1));
                Assert.Equal(expected, distances.Between(node, other), allowed);
                Assert.Equal(expected, outward[other], allowed);
                Assert.Equal(instance.Distance(other, node), inward[other], allowed);
            }
        }
    }
}
