using System.Text.RegularExpressions;
using Nlns.Formats.Input;
using Nlns.Model;
using Nlns.Reports;

namespace Nlns.Formats.Instances;

/// <summary>Applies the options that hold for a whole day in any format, and reads times of that day.</summary>
internal static partial class DayOptions
{
    /// <summary>Traffic repeats on each day that a window or a shift reaches, up to this many.</summary>
    private const int MostTrafficDays = 31;

    public static Instance Apply(Instance instance, ReadOptions options, InputReport report)
    {
        instance = instance with { Balance = options.Balance };
        if (options.Balance is not null && instance.Units is { } units)
            instance = instance with { Units = units with { HasTimes = true } };
        if ((options.LateCost ?? options.MaxLate) is not null)
            instance = WithSoftWindows(instance, options, report);
        if (options.Traffic is null)
            return instance;
        if (instance.IsPlain)
        {
            report.Unused.Add(OptionNames.Traffic);
            return instance;
        }

        TrafficSpan[] spans =
        [
            .. options
                .Traffic.Split([';', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(text => SpansOf(text, instance)),
        ];
        return TrafficClock.FaultOf(spans) is { } fault
            ? throw new InputException(fault)
            : instance with
            {
                Traffic = spans,
                Units = instance.Units! with { HasTimes = true },
            };
    }

    /// <summary>
    /// Reads a time on the clock, or a number in the instance's own units. During a night shift the early hours are
    /// those of the next day.
    /// </summary>
    public static double Moment(string text, Instance instance)
    {
        var clock = new UnitText(instance);
        if (TimeText.OnTheClock(text.Trim()) is not { } minutes)
        {
            bool isNumber = Token.TryParse(text, out double number) && number is >= 0 and <= Limits.Magnitude;
            if (!isNumber)
                throw new InputException($"{Messages.Quote(text)} is no time; write it as 11:00");
            return instance.Fleet.UsesClock && number <= 24 ? number * Times.MinutesPerHour : number;
        }

        TimeWindow[] shifts = Array.ConvertAll(instance.Fleet.Types, instance.Fleet.HoursOf);
        double nextDay = clock.FromTheClock(minutes + Times.MinutesPerDay);
        bool isAtNight =
            shifts.All(shift => clock.FromTheClock(minutes) < shift.Opens)
            && shifts.Any(shift => double.IsFinite(shift.Closes) && nextDay <= shift.Closes);
        return isAtNight ? nextDay : clock.FromTheClock(minutes);
    }

    private static Instance WithSoftWindows(Instance instance, ReadOptions options, InputReport report)
    {
        Fleet fleet = instance.Fleet;
        if (fleet.Stops.All(stop => stop.Windows.Count == 0))
        {
            report.Unused.Add(OptionNames.LateCost);
            return instance;
        }

        double minutesPerTime = instance.Units?.MinutesPerTime ?? 1;
        IEnumerable<Stop> customers = fleet
            .Stops.Skip(fleet.DepotCount)
            .Select(stop =>
                stop with
                {
                    LateCost = stop.LateCost ?? options.LateCost * minutesPerTime,
                    MaxLate = stop.MaxLate ?? options.MaxLate / minutesPerTime,
                }
            );
        return instance.With(fleet with { Stops = [.. fleet.Stops.Take(fleet.DepotCount), .. customers] });
    }

    private static IEnumerable<TrafficSpan> SpansOf(string text, Instance instance)
    {
        Match match = SpanAndFactor().Match(text);
        if (!match.Success || !Token.TryParse(match.Groups["factor"].Value.Replace(',', '.'), out double factor))
        {
            throw new InputException(
                $"{OptionNames.Traffic} takes a span and a factor, such as 07:00-09:00=1.4, not {Messages.Quote(text)}"
            );
        }

        var (from, to) = (
            TimeText.OnTheClock(match.Groups["from"].Value),
            TimeText.OnTheClock(match.Groups["to"].Value)
        );
        if (from is null || to is null)
        {
            return
            [
                new TrafficSpan(
                    Moment(match.Groups["from"].Value, instance),
                    Moment(match.Groups["to"].Value, instance),
                    factor
                ),
            ];
        }

        var clock = new UnitText(instance);
        Fleet fleet = instance.Fleet;
        double latest = fleet
            .Stops.SelectMany(stop => stop.Windows)
            .Concat(fleet.Types.Select(fleet.HoursOf))
            .SelectMany(window => (double[])[window.Opens, window.Closes])
            .Where(double.IsFinite)
            .Max();
        int days = (int)Math.Clamp(clock.OnTheClock(latest) / Times.MinutesPerDay + 1, 1, MostTrafficDays);
        double end = to < from ? to.Value + Times.MinutesPerDay : to.Value;
        return Enumerable
            .Range(0, days)
            .Select(day => new TrafficSpan(
                clock.FromTheClock(from.Value + day * Times.MinutesPerDay),
                clock.FromTheClock(end + day * Times.MinutesPerDay),
                factor
            ));
    }

    [GeneratedRegex(@"^(?<from>[^-–=]+?)\s*[-–]\s*(?<to>[^=]+?)\s*=\s*(?<factor>\S+)$")]
    private static partial Regex SpanAndFactor();
}
