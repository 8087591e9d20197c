using System.Text.RegularExpressions;
using Nlns.Plans.Saved;

namespace Nlns.Formats.Plans;

/// <summary>Gathers the times of one route from the comments under it in a .sol file.</summary>
internal sealed partial class SolTimetable
{
    private readonly List<(SavedTimes Times, bool IsBreak, bool HasStatus)> activities = [];
    private SavedTimes[] exact = [];
    private double? departure;
    private double? back;

    /// <summary>Whether the comments still describe the route.</summary>
    public bool IsCurrent { get; set; }

    public double? Now { get; private set; }

    public void Read(string comment)
    {
        if (EndsLine().Match(comment) is { Success: true } ends)
        {
            departure = TimeRecord.MomentIn(ends.Groups["leaves"].Value);
            back = TimeRecord.MomentIn(ends.Groups["back"].Value);
        }
        else if (ActivityLine().Match(comment) is { Success: true } line)
        {
            double start = TimeRecord.MomentIn(line.Groups["start"].Value) ?? 0;
            var times = new SavedTimes(
                TimeRecord.MomentIn(line.Groups["arrival"].Value) ?? start,
                start,
                TimeRecord.MomentIn(line.Groups["end"].Value)
            );
            activities.Add((times, line.Groups["end"].Success, line.Groups["status"].Success));
        }
        else if (comment.Split($"#   {TimeRecord.Heading}: ") is ["", var records])
        {
            var parsed = records.Split("; ").Select(TimeRecord.Parse).ToArray();
            exact = [.. parsed.Select(record => record?.Times).OfType<SavedTimes>()];
            Now = parsed[0]?.Now;
        }
    }

    public SavedRoute AddTo(SavedRoute route)
    {
        if (!IsCurrent || back is null || activities.Count(activity => !activity.IsBreak) != route.Visits.Length)
            return route;

        bool isExact = exact.Length == activities.Count + 2;
        var timed = activities
            .Select((activity, index) => isExact ? activity with { Times = exact[index + 1] } : activity)
            .ToLookup(activity => activity.IsBreak);
        return route with
        {
            Departure = isExact ? exact[0].End : departure,
            Return = isExact ? exact[^1] : SavedTimes.At(back.Value),
            Breaks = [.. timed[true].Select(rest => rest.Times)],
            Visits =
            [
                .. route.Visits.Zip(timed[false], (visit, call) =>
                    visit with
                    {
                        Times = call.Times,
                        LoadedOn = call.HasStatus ? route.Vehicle.Route : null,
                    }
                ),
            ],
        };
    }

    [GeneratedRegex(@"^#\s+leaves (?<leaves>[^,]+), back (?<back>[^,]+), load ")]
    private static partial Regex EndsLine();

    [GeneratedRegex(
        @"^#\s+arrival (?<arrival>[^,]+), wait [^,]+, start (?<start>[^,]+)(?:, late [^,]+)?"
            + @"(?:, (?<status>done|on board))?, load [^:]*: (?:break until (?<end>\S+)$)?"
    )]
    private static partial Regex ActivityLine();
}
