using System.IO.Compression;

namespace Nlns.Tests.Planning;

public class WorkbookPlanTests : InFolder
{
    private const string Stops = """
        id,name,x,y,demand,phone,route
        D,Yard,0,0,0,,
        001,=1+1,3,0,1,+49 30 0123,_x0041_
        002,Cafe,3,4,1,0171,"two
        lines"
        003,Deli,0,4,1,,
        004,Farm,-5,0,1,,
        005,Inn,-5,-5,1,,
        """;

    private const string Vans = "name,capacity\nAnna,4\nBen,4\n";

    private readonly Instance instance;

    /// <summary>The header, then start, 1, 2, 3 and end, and then start, 4, 5 and end.</summary>
    private readonly List<string[]> rows;

    public WorkbookPlanTests()
    {
        instance = Instance.Read(Write("stops.csv", Stops), new() { FleetFile = Write("vans.csv", Vans) });
        Plan.FromVehicleRoutes(instance, [(0, [1, 2, 3]), (1, [4, 5])]).Write(PathOf("plan.xlsx"), instance);
        rows = Workbooks.Read(PathOf("plan.xlsx"), "Stops");
    }

    [Fact]
    public void A_planners_text_stays_text_and_comes_back_as_it_was()
    {
        Assert.Equal(
            ("001", "=1+1", "+49 30 0123", "_x0041_"),
            (Cell(2, "id"), Cell(2, "name"), Cell(2, "phone"), Cell(2, "input route"))
        );
        Assert.Equal(("0171", "two\nlines"), (Cell(3, "phone"), Cell(3, "input route")));
        using ZipArchive archive = ZipFile.OpenRead(PathOf("plan.xlsx"));
        Assert.All(archive.Entries, entry => Assert.DoesNotContain("<f>", new StreamReader(entry.Open()).ReadToEnd()));
        Assert.Equal("Anna 1 2 3, Ben 4 5", Describe(Plan.Read(PathOf("plan.xlsx"), instance)));
    }

    [Fact]
    public void The_example_day_has_its_totals_times_and_stops_left_out()
    {
        Finished solved = Run("nlns solve ORDERS --vehicles 2 --iterations 2000 -o day.xlsx -o day.json");
        Assert.Equal(1, solved.Code);
        Instance orders = Instance.Read(Repository.Orders);
        Plan plan = Plan.Read(PathOf("day.json"), orders);
        Assert.Equal(plan.Routes, Plan.Read(PathOf("day.xlsx"), orders).Routes);
        Assert.Contains(["stops left out", $"{plan.LeftOut.Count}"], Workbooks.Read(PathOf("day.xlsx"), "Summary"));
        Assert.Equal(
            plan.LeftOut.Count,
            Workbooks
                .Read(PathOf("day.xlsx"), "Left out")
                .Count(row =>
                    row.Any(cell =>
                        cell.Contains(" left", StringComparison.Ordinal)
                        && cell.StartsWith("no ", StringComparison.Ordinal)
                    )
                )
        );
        Assert.Equal(3, Workbooks.Read(PathOf("day.xlsx"), "Routes").Count);
        List<string[]> stops = Workbooks.Read(PathOf("day.xlsx"), "Stops");
        TimeSpan arrival = TimeSpan.FromMinutes(Math.Round(plan.Timetables[0].Visits[0].Arrival));
        Assert.Equal($"{arrival.Hours}:{arrival.Minutes:00}", stops[2][Array.IndexOf(stops[0], "arrives")]);
        Assert.StartsWith("555-01", stops[2][Array.IndexOf(stops[0], "Phone")]);
    }

    [Theory]
    [InlineData(2, 4, "Anna 2 3 1, Ben 4 5")]
    [InlineData(4, 6, "Anna 1 2, Ben 3 4 5")]
    [InlineData(8, 2, "Anna 5 1 2 3, Ben 4")]
    [InlineData(7, 5, "Anna 1 2 3 4, Ben 5")]
    public void A_row_that_is_moved_counts_where_it_stands(int from, int to, string expected)
    {
        string[] moved = rows[from];
        rows.RemoveAt(from);
        rows.Insert(to, moved);
        Plan plan = ReadEdited();
        Assert.Equal(expected, Describe(plan));
        Assert.Contains("order of the rows", Assert.Single(plan.Warnings));
    }

    [Theory]
    [InlineData(2, "1", "2.5", "Anna 2 1 3, Ben 4 5")]
    [InlineData(2, "2", "1.5", "Ben 4 1 5, Anna 2 3")]
    public void Numbers_that_are_typed_count(int row, string route, string stop, string expected)
    {
        (rows[row][0], rows[row][1]) = (route, stop);
        Assert.Equal(expected, Describe(ReadEdited()));
    }

    [Theory]
    [InlineData("name")]
    [InlineData("stop")]
    [InlineData("y")]
    public void Sorting_by_a_column_changes_no_route(string heading)
    {
        int column = Array.IndexOf(rows[0], heading);
        string[][] sorted = [.. rows.Skip(1).OrderByDescending(row => row[column], StringComparer.Ordinal)];
        rows.RemoveRange(1, sorted.Length);
        rows.AddRange(sorted);
        Assert.Equal(["Anna 1 2 3", "Ben 4 5"], Describe(ReadEdited()).Split(", ").Order());
    }

    [Fact]
    public void A_row_with_only_an_id_can_be_added_and_a_fault_names_the_sheets_route()
    {
        rows.RemoveAt(8);
        rows.RemoveAt(7);
        rows.InsertRange(
            3,
            [
                ["", "", "", "", "", "004"],
                ["", "", "", "", "", "005"],
            ]
        );
        Assert.Equal("Anna 1 4 5 2 3", Describe(ReadEdited()));
        foreach (string[] row in rows.Where(row => row[0] == "1"))
            row[0] = "7";
        Assert.Equal(["route 7 (Anna) carries 5, above the capacity of 4"], ReadEdited().Check(instance));
    }

    [Fact]
    public void A_split_delivery_keeps_its_quantities()
    {
        Write("split.csv", "x,y,demand\n0,0,0\n3,0,7\n");
        Run("nlns solve split.csv --capacity 5 --split -o split.xlsx").Succeeded();
        Assert.Contains("cost 12 in 2", Run("nlns check split.csv split.xlsx --capacity 5 --split").Succeeded().Output);
    }

    [Fact]
    public void A_newer_workbook_is_refused()
    {
        Write(
            "new.xlsx",
            Workbooks.Of(
                (
                    "Summary",
                    [
                        ["workbook format", 3],
                    ]
                ),
                ("Stops", [.. rows])
            )
        );
        Assert.Contains(
            "update Nlns",
            Assert.Throws<InputException>(() => Plan.Read(PathOf("new.xlsx"), instance)).Message
        );
    }

    private static string Describe(Plan plan) =>
        string.Join(
            ", ",
            plan.Routes.Zip(plan.Vehicles, (route, type) => $"{(type == 0 ? "Anna" : "Ben")} {string.Join(' ', route)}")
        );

    private string Cell(int row, string heading) => rows[row][Array.IndexOf(rows[0], heading)];

    private Plan ReadEdited() => Plan.Read(Write("edited.xlsx", Workbooks.Of(("Stops", [.. rows]))), instance);
}
