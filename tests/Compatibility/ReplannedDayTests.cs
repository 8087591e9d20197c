namespace Nlns.Tests.Compatibility;

/// <summary>Plans of a day that was replanned at 08:30, as they were first saved.</summary>
public class ReplannedDayTests
{
    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.xlsx")]
    [InlineData("plan.csv")]
    [InlineData("plan.sol")]
    public void A_replanned_day_opens_with_its_past(string name)
    {
        string folder = Repository.File("tests/Compatibility/replanned");
        Instance day = Instance.Read(
            Path.Join(folder, "orders.csv"),
            new() { FleetFile = Path.Join(folder, "vans.csv") }
        );
        Plan plan = Plan.Read(Path.Join(folder, name), day);

        Assert.Empty(plan.Check(day));
        Assert.Equal((510, 242), (plan.Now, plan.Cost));
        Assert.Equal(
            [true, false],
            plan.Timetables[0].Activities.Where(activity => activity.IsVisit).Select(visit => visit.IsDone)
        );
    }
}
