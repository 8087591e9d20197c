using System.Globalization;
using Nlns.Formats.Input;

namespace Nlns.Tests.Formats;

public class MatrixFileTests : InFolder
{
    private const string Stops = "id,name,demand\n1,Yard,0\n3,Cafe,4\n4,Deli,4\n2,Bakery,8\n";

    [Theory]
    [InlineData(",1,2,3,4\n1,0,10,20,22\n2,10,0,12,15\n3,20,12,0,5\n4,22,15,5,0")]
    [InlineData(",3,1,4,2\n3,0,20,5,12\n1,20,0,22,10\n4,5,22,0,15\n2,12,10,15,0")]
    [InlineData("Minutes\nfrom/to;yard;Bakery;Cafe;Deli\n004;22;15;5;0\n001;0;10;20;22\n002;10;0;12;15\n003;20;12;0;5")]
    [InlineData("1\t2\t3\t4\n0\t10\t20\t22\n10\t0\t12\t15\n20\t12\t0\t5\n22\t15\t5\t0")]
    [InlineData(",1,2,3,4\n1,0,10,20,22\n2,,0,12,15\n3,,,0,5\n4,,,,0")]
    [InlineData("Yard,0\nBakery,10,0\nCafe,20,12,0\nDeli,22,15,5,0")]
    [InlineData("0\n20 0\n22 5 0\n10 12 15 0")]
    [InlineData("[[0,20,22,10],[20,0,5,12],[22,5,0,15],[10,12,15,0]]")]
    public void Labels_match_by_id_or_name_in_any_order(string matrix) =>
        Assert.Equal(67, Solver.Solve(WithMatrix(Stops, matrix)).Cost);

    [Fact]
    public void An_osrm_reply_gives_its_durations_and_its_missing_roads()
    {
        const string Reply = """
            {"code":"Ok","durations":[[0,4,9,5],[4,0,3,null],[9,3,0,4],[5,null,4,0]],
             "distances":[[0,1,1,1],[1,0,1,1],[1,1,0,1],[1,1,1,0]],"sources":[],"destinations":[]}
            """;
        Instance instance = WithMatrix("name,demand\nYard,0\nBakery,1\nCafe,1\nDeli,1\n", Reply);
        Assert.Equal(16, Solver.Solve(instance).Cost);
        Assert.Equal("the file's durations, 2 roads missing", instance.Report.Matrix);
        Assert.Contains("distances", Assert.Single(instance.Report.Unused));
    }

    [Theory]
    [InlineData("""{"code":"TooBig","message":"Too many table coordinates"}""", "error reply of OSRM, 'TooBig'")]
    [InlineData("""{"durations":[[0,1,2,3]]}""", "not square")]
    [InlineData(",1,2,3,9\n1,0,1,1,1\n2,1,0,1,1\n3,1,1,0,1\n9,1,1,1,0", "'9' is the id or name of no stop")]
    [InlineData("0,1,1,1\n1,0,1\n1,1,0,1\n1,1,1,0", "line 2: the row has 3 distances")]
    [InlineData("0,1,1,1\n1,0,1,1\n1,1,0,1", "3 rows, but there are 4 stops")]
    public void A_bad_matrix_gets_its_cause(string matrix, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => WithMatrix(Stops, matrix)).Message);

    [Theory]
    [InlineData("0,4,9,5\n0,0,3,7\n0,0,0,4\n0,0,0,0", "only zeros", 16)]
    [InlineData("0,0,0,0\n0,0,0,0\n0,0,0,0\n0,0,0,0", "every distance", 0)]
    [InlineData("0,4,9,5\n4,0,3,7\n0,0,0,0\n0,0,0,0", "one direction only", 7)]
    public void A_matrix_that_is_not_filled_in_gets_a_warning(string matrix, string warning, double cost)
    {
        Instance instance = WithMatrix("name,demand\nYard,0\nBakery,1\nCafe,1\nDeli,1\n", matrix);
        Assert.Contains(warning, Assert.Single(instance.Warnings));
        Assert.Equal(cost, Solver.Solve(instance).Cost);
    }

    [Fact]
    public void Any_matrix_reads_back_from_each_layout_whatever_the_order_and_the_depots_row()
    {
        var rng = new Rng(3);
        for (int round = 0; round < 200; round++)
        {
            int count = rng.Between(3, 7);
            int depot = rng.Below(count);
            double[][] cells =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(from =>
                        Enumerable
                            .Range(0, count)
                            .Select(to => from == to ? 0 : rng.Between(1, 999_999) / 100.0)
                            .ToArray()
                    ),
            ];
            string stops =
                "id,demand,depot\n"
                + string.Concat(
                    Enumerable.Range(0, count).Select(row => row == depot ? $"s{row},0,x\n" : $"s{row},1,\n")
                );
            Instance instance = WithMatrix(stops, Layout(cells, round % 4, rng));
            int[] rows = Array.ConvertAll(instance.Ids!, id => id[1] - '0');
            Assert.Equal(rows.SelectMany(from => rows.Select(to => cells[from][to])), instance.Matrix!);
        }
    }

    [Fact]
    public void A_large_matrix_takes_little_more_memory_than_its_numbers()
    {
        const int Count = 1000;
        string stops = "demand\n0\n" + string.Concat(Enumerable.Repeat("1\n", Count - 1));
        string path = Write(
            "matrix.csv",
            string.Concat(Enumerable.Repeat(string.Join(',', Enumerable.Range(1, Count)) + "\n", Count))
        );
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(Count, Samples.Parse(stops, new() { Capacity = 1, MatrixFile = path }).Distance(0, Count - 1));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2 * sizeof(double) * Count * Count);
    }

    private static string Layout(double[][] cells, int kind, Rng rng)
    {
        if (kind == 0)
        {
            IEnumerable<string> arrays = cells.Select(row => $"[{string.Join(',', row.Select(Number))}]");
            return $"{{\"durations\": [{string.Join(",\n", arrays)}]}}";
        }

        if (kind == 1)
            return string.Join('\n', cells.Select(row => string.Join("  ", row.Select(Number))));

        int[] rows = [.. Enumerable.Range(0, cells.Length)];
        int[] columns = [.. rows];
        rng.Shuffle<int>(rows);
        rng.Shuffle<int>(columns);
        IEnumerable<string> body = rows.Select(from =>
            $"s{from}," + string.Join(',', columns.Select(to => Number(cells[from][to])))
        );
        string text = string.Join("\r\n", body.Prepend("," + string.Join(',', columns.Select(to => $"s{to}"))));
        return kind == 2 ? text : text.Replace(',', ';').Replace('.', ',');

        static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);
    }

    private Instance WithMatrix(string stops, string matrix) =>
        Samples.Parse(stops, new() { Capacity = 8, MatrixFile = Write("matrix.txt", matrix) });
}
