using Nlns.Routing.Summaries;
using Nlns.Simd;

namespace Nlns.Tests.Routing;

public class TimeSegmentTests
{
    [Fact]
    public void A_wait_that_no_start_avoids_counts_towards_the_duration()
    {
        TimeSegment both = TimeSegment.Of(new(0, 10), work: 5).Then(travel: 10, TimeSegment.Of(new(40, 50), work: 2));
        Assert.Equal(new TimeSegment(Duration: 32, TimeWarp: 0, Earliest: 10, Latest: 10), both);
    }

    [Fact]
    public void A_late_vehicle_is_taken_back_to_the_close_of_the_window()
    {
        TimeSegment both = TimeSegment.Of(new(20, 30), work: 5).Then(travel: 10, TimeSegment.Of(new(0, 28), work: 2));
        Assert.Equal((17, 7, 30), (both.Duration, both.TimeWarp, both.EarliestEnd));
    }

    [Fact]
    public void Stretches_join_alike_in_any_grouping_and_in_lanes()
    {
        var rng = new Rng(1);
        for (int round = 0; round < 500; round++)
        {
            var (first, second, third) = (Draw(), Draw(), Draw());
            TimeSegment whole = first.Then(3, second).Then(7, third);
            Assert.Equal(whole, first.Then(3, second.Then(7, third)));
            TimeLanes<Lanes128> lanes = TimeLanes<Lanes128>
                .Of(first.Then(3, second))
                .Then(7, TimeLanes<Lanes128>.Of(third));
            Assert.Equal(
                whole,
                new TimeSegment(lanes.Duration[0], lanes.TimeWarp[0], lanes.Earliest[0], lanes.Latest[0])
            );
        }

        TimeSegment Draw()
        {
            int opens = rng.Below(60);
            return TimeSegment.Of(new(opens, opens + rng.Below(30)), rng.Below(10));
        }
    }
}
