using Nlns.Formats.Input;

namespace Nlns.Tests.Formats;

public class WorkbookTests : InFolder
{
    private static readonly ReadOptions CapacityFive = new() { Capacity = 5 };

    [Fact]
    public void A_workbook_is_solved_by_the_program()
    {
        Write("stops.xlsx", Workbooks.Of(("Stops", Workbooks.SampleRows)));
        Assert.Equal(12, Run("nlns solve stops.xlsx --capacity 5 --json").Cost);
    }

    [Fact]
    public void Typed_numbers_leading_zeros_and_a_title_are_read()
    {
        object?[][] rows =
        [
            ["Monday's round"],
            [],
            [null, "id", "x", "y", "demand"],
            [null, new Workbooks.Padded(7), 0, 0, null],
            [null, "010", 1.234, "0,5", 1.125],
            [null, 12345678901, 2, 3, 0.1],
        ];
        Instance instance = Parse(CapacityFive, ("Monday", rows));
        Assert.Equal(["007", "010", "12345678901"], instance.Ids!);
        Assert.Equal(new(1.234, 0.5), instance.Points![1]);
        Assert.Equal(1.125m, instance.DemandOf(1));
    }

    [Fact]
    public void The_one_sheet_with_stops_is_found_and_the_others_are_named()
    {
        Instance instance = Parse(
            CapacityFive,
            (
                "Notes",
                [
                    ["Call the depot"],
                ]
            ),
            ("Orders", Workbooks.SampleRows)
        );
        Assert.Equal("Orders", instance.Report.Sheet);
        Assert.Contains("sheet Notes", Assert.Single(instance.Warnings));
    }

    [Fact]
    public void Of_two_sheets_with_stops_the_user_has_to_choose()
    {
        (string, object?[][])[] days = [("Mon", Workbooks.SampleRows), ("Tue", Workbooks.SampleRows[..3])];
        Assert.Matches(
            "'Mon', 'Tue'.*ReadOptions.Sheet",
            Assert.Throws<InputException>(() => Parse(CapacityFive, days)).Message
        );
        Assert.Equal(1, Parse(CapacityFive with { Sheet = "tue" }, days).CustomerCount);
        Assert.Equal(2, Parse(CapacityFive with { Sheet = "1" }, days).CustomerCount);
        Assert.Contains(
            "'Mon', 'Tue'",
            Assert.Throws<InputException>(() => Parse(CapacityFive with { Sheet = "Wed" }, days)).Message
        );
    }

    [Fact]
    public void A_matrix_may_be_a_sheet_of_the_same_workbook()
    {
        object?[][] times =
        [
            [null, "Cafe", "Yard", "Bakery"],
            ["Cafe", 0, 1, 2],
            ["Yard", 3, 0, 4],
            ["Bakery", 5, 6, 0],
        ];
        string path = Write("day.xlsx", Workbooks.Of(("Stops", Workbooks.SampleRows), ("Times", times)));
        Assert.Equal(
            [0, 4, 3, 6, 0, 5, 1, 2, 0.0],
            Instance.Read(path, CapacityFive with { MatrixFile = path }).Matrix!
        );
    }

    [Fact]
    public void A_workbook_that_unpacks_too_large_is_refused_unread()
    {
        byte[] workbook = Workbooks.OfXml(("Stops", new byte[Limits.WorkbookBytes + 1]));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(
            "unpacks to more",
            Assert.Throws<InputException>(() => Samples.ParseAll(workbook, "", CapacityFive)).Message
        );
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
    }

    private static Instance Parse(ReadOptions options, params (string, object?[][])[] sheets) =>
        Samples.ParseAll(Workbooks.Of(sheets), "", options).Single();
}
