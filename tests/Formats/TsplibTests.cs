using Nlns.Formats.Benchmarks;
using Nlns.Generation;
using Nlns.Model;

namespace Nlns.Tests.Formats;

public class TsplibTests
{
    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData(" ", "\t")]
    [InlineData(" : ", ":")]
    [InlineData("EOF", "")]
    [InlineData("-1\n", "")]
    [InlineData("DEPOT_SECTION\n1\n-1\n", "")]
    [InlineData("DEMAND_SECTION", "# a remark\n\ndemand_section :")]
    [InlineData("DEMAND_SECTION", "COMMENT : \"a: b\"\nDEMAND_SECTION")]
    [InlineData("2 3 0\n3 3 4\n", "3 3 4\n2 3.0 0\n")]
    public void Spelling_does_not_matter(string before, string after) =>
        Assert.Equal(
            Samples.Parse(Samples.Tsplib).Summary(),
            Samples.Parse(Samples.Tsplib.Replace(before, after)).Summary()
        );

    [Theory]
    [InlineData("FULL_MATRIX", "9 1 2 3 1 9 4\n5 2 4 9 6 3 5 6 9")]
    [InlineData("LOWER_ROW", "1 2 4 3 5 6")]
    [InlineData("UPPER_COL", "1 2 4 3 5 6")]
    [InlineData("UPPER_ROW", "1 2 3\n4 5 6")]
    [InlineData("LOWER_COL", "1 2 3 4 5 6")]
    [InlineData("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0")]
    [InlineData("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0")]
    [InlineData("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0")]
    [InlineData("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0")]
    public void Each_matrix_layout_gives_the_same_distances_whatever_the_diagonal_and_the_coordinates(
        string layout,
        string numbers
    )
    {
        Instance instance = Samples.Parse(
            Samples.Tsplib.Replace("EUC_2D", $"EXPLICIT\nEDGE_WEIGHT_FORMAT : {layout}\nEDGE_WEIGHT_SECTION\n{numbers}")
        );
        Assert.Equal(
            [0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0.0],
            Enumerable.Range(0, 16).Select(cell => instance.Distance(cell / 4, cell % 4))
        );
    }

    [Theory]
    [InlineData("EUC_2D", "10 10", 14)]
    [InlineData("EXACT_2D", "10 10", 14.142)]
    [InlineData("CEIL_2D", "10 10", 15)]
    [InlineData("MAN_2D", "10 10", 20)]
    [InlineData("ATT", "10 10", 5)]
    [InlineData("GEO", "1.30 0", 167)]
    [InlineData("EUC_2D", "2.5 0", 2.5)]
    [InlineData("EUC_2D\nCOMMENT : 524.61", "10 10", 14.142)]
    [InlineData("EUC_2D\nCOMMENT : (No of trucks: 4, Optimal value: 237)", "2.5 0", 3)]
    [InlineData("EUC_2D\nCOMMENT : Best value: 237.5", "2.5 0", 2.5)]
    public void The_weight_type_and_the_rounding_rule_set_the_distance(string type, string place, double expected) =>
        Assert.Equal(
            expected,
            Samples.Parse(Samples.Tsplib.Replace("EUC_2D", type).Replace("2 3 0", $"2 {place}")).Distance(0, 1),
            3
        );

    [Fact]
    public void The_users_rounding_comes_first() =>
        Assert.Equal(Metric.Exact, Samples.Parse(Samples.Tsplib, new() { Rounded = false }).Metric);

    [Fact]
    public void With_the_depot_elsewhere_a_customers_number_is_still_its_id_less_one()
    {
        Instance instance = Samples.Parse(
            Samples.Tsplib.Replace("1 0\n2 6\n3 5", "1 5\n2 6\n3 0").Replace("SECTION\n1\n", "SECTION\n3\n")
        );
        Plan plan = Solver.Solve(instance, new() { Iterations = 500 });
        Assert.Equal([0, 1, 3], plan.Routes.SelectMany(route => route).Order());
        Assert.Equal(20, plan.Cost);
    }

    [Fact]
    public void Limits_are_read_and_the_k_in_a_name_is_none()
    {
        Instance limited = Samples.Parse("DISTANCE : 40\nSERVICE_TIME : 2.5\nVEHICLES : 2\n" + Samples.Tsplib);
        Assert.Equal((40, 2.5, 2), (limited.MaxRouteLength, limited.ServiceTime, limited.Vehicles));
        Assert.Null(Samples.Parse(Samples.Tsplib.Replace("tiny", "A-n4-k1")).Vehicles);
    }

    [Theory]
    [InlineData("DIMENSION : 4", "DIMENSION : 5", "line 6: NODE_COORD_SECTION has 4 nodes, but DIMENSION is 5")]
    [InlineData("DIMENSION : 4", "DIMENSION : 2000000000", "line 3: 1999999999 customers are more than the limit")]
    [InlineData(
        "4\nEDGE_WEIGHT_TYPE : EUC_2D",
        "900000\nEDGE_WEIGHT_TYPE : EXPLICIT",
        "line 3: a matrix of 900000 nodes"
    )]
    [InlineData("3 3 4", "2 3 4", "line 9: duplicate node id 2")]
    [InlineData("3 3 4", "3 NaN 4", "line 9: the coordinate 'NaN' is not a number")]
    [InlineData("3 5", "3 -5", "line 14: the demand '-5' is negative")]
    [InlineData("DEMAND_SECTION", "EOF", "no DEMAND_SECTION")]
    [InlineData("EOF", "TIME_WINDOW_SECTION", "line 19: TIME_WINDOW_SECTION has 0 nodes")]
    [InlineData("EOF", "PICKUP_AND_DELIVERY_SECTION", "line 19: paired pickup and delivery")]
    [InlineData(": CVRP", ": PDPTW", "line 2: the problem type 'PDPTW'")]
    [InlineData("-1", "2", "depot 2 has a demand")]
    [InlineData("CAPACITY : 10", "", "--capacity")]
    public void A_bad_file_gets_line_and_cause(string before, string after, string cause) =>
        Assert.Contains(cause, Samples.ErrorOf(Samples.Tsplib.Replace(before, after)));

    [Theory]
    [InlineData("x")]
    [InlineData("x-split")]
    [InlineData("uniform20")]
    [InlineData("day")]
    [InlineData("XE_15")]
    [InlineData("split-high")]
    public void A_generated_instance_reads_back_as_it_was(string family)
    {
        Instance generated = Families.Find(family)(new Rng(3)),
            read = Samples.Parse(TsplibWriter.Write(generated));
        Assert.Equal((generated.Summary(), generated.Split), (read.Summary(), read.Split));
    }
}
