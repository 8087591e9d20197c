using Nlns.Training.Comparing;

namespace Nlns.Tests.Training;

public class VerdictTests
{
    [Fact]
    public void The_margin_is_two_standard_errors() =>
        Assert.StartsWith("change -2.000% ± 2.000 (two standard errors);", new Verdict([-1, -3]).Figures);

    [Fact]
    public void One_instance_gives_no_margin() => Assert.StartsWith("change -1.000%;", new Verdict([-1]).Figures);
}
