using System.Globalization;

namespace Nlns.Tests.Commands;

public class BoundTests : InFolder
{
    [Fact]
    public void The_lower_bound_lies_just_below_a_good_plan()
    {
        Run("nlns generate uniform20 -o one").Succeeded();
        double cost = Run($"nlns solve {Directory.GetFiles(PathOf("one")).Single()} --iterations 20000 --json").Cost;
        Assert.InRange(
            double.Parse(Run("nlns-bench bound one").Succeeded().Output.Split(' ')[^1], CultureInfo.InvariantCulture),
            0.85 * cost,
            cost
        );
    }
}
