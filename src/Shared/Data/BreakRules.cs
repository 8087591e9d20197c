using Nlns.Plans.Scheduling;

namespace Nlns.Data;

/// <summary>The breaks of one type of vehicle, as the estimates read them.</summary>
internal sealed class BreakRules
{
    public BreakRules(Vehicle vehicle, Shift shift, LoadDimension[] dimensions, double tolerance)
    {
        int count = Math.Min(shift.BreakCount, TimedBreak.Most);
        Forwards =
        [
            .. Enumerable
                .Range(0, count)
                .Select(rest => new TimedBreak(
                    StartWindow.Of(shift.BreakWindows[rest], tolerance),
                    (float)shift.BreakDurations[rest]
                )),
        ];
        Backwards = [.. Forwards.Reverse().Select(rest => rest with { Window = rest.Window.Mirrored(rest.Duration) })];
        MaxLoads =
        [
            .. vehicle.Breaks.Select(rest =>
                rest.MaxLoad.Take(dimensions.Length)
                    .Select((amount, index) => dimensions[index].InUnits(amount))
                    .ToArray()
            ),
        ];
        LimitLoads = MaxLoads.Any(limits => limits.Length > 0);
        AreEstimatedExactly =
            shift.BreakCount == count && shift.BreakWindows.All(windows => windows.Length <= StartWindow.MostWindows);
    }

    public TimedBreak[] Forwards { get; }

    /// <summary>The breaks from the last to the first, for a clock that runs backwards.</summary>
    public TimedBreak[] Backwards { get; }

    /// <summary>For each break, the most that may be on board in each dimension that it limits.</summary>
    public double[][] MaxLoads { get; }

    public bool LimitLoads { get; }

    public bool AreEstimatedExactly { get; }
}
