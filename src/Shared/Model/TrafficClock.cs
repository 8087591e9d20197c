namespace Nlns.Model;

/// <summary>
/// Times driving under traffic. A vehicle changes its speed at each border of a span, also in the middle of a leg, so
/// leaving later never arrives earlier (Ichoua, Gendreau and Potvin, 2003).
/// </summary>
internal sealed class TrafficClock
{
    private TrafficClock(TrafficSpan[] spans)
    {
        Spans = spans;
        DrivenBefore = Array.ConvertAll(spans, span => DrivenBy(span.From));
    }

    public TrafficSpan[] Spans { get; }

    /// <summary>For each span, the value of <see cref="DrivenBy"/> at its beginning.</summary>
    public double[] DrivenBefore { get; }

    /// <summary>Returns null if there is no traffic.</summary>
    public static TrafficClock? Of(IReadOnlyList<TrafficSpan> spans, double origin = 0) =>
        spans.Count == 0
            ? null
            : new([.. spans.Select(span => span with { From = span.From - origin, To = span.To - origin })]);

    /// <summary>Returns what is wrong with the spans, or null if nothing is.</summary>
    public static string? FaultOf(IReadOnlyList<TrafficSpan> spans)
    {
        if (!spans.All(span => span.Factor is >= 1 and <= Limits.TrafficFactor))
            return $"a traffic factor must be from 1 to {Limits.TrafficFactor}; give the travel times of empty roads";
        if (!spans.All(span => span.From >= 0 && span.From < span.To && span.To <= Limits.Magnitude))
            return "a span of traffic must end after it begins";
        TrafficSpan[] inOrder = [.. spans.OrderBy(span => span.From)];
        return inOrder.Zip(inOrder.Skip(1)).Any(pair => pair.First.To > pair.Second.From)
            ? "two spans of traffic overlap"
            : null;
    }

    /// <summary>Returns the end of a drive that would take so long on empty roads.</summary>
    public double Arrival(double leaving, double travel) =>
        travel == 0 ? leaving : TimeAfter(DrivenBy(leaving) + travel);

    /// <summary>Returns the latest beginning of such a drive.</summary>
    public double Leaving(double arrival, double travel) =>
        travel == 0 ? arrival : TimeAfter(DrivenBy(arrival) - travel);

    /// <summary>Returns how long the way that a vehicle makes between two moments would take on empty roads.</summary>
    public double Driven(double from, double to) => DrivenBy(to) - DrivenBy(from);

    /// <summary>Returns the driving of a vehicle that has never stopped since 0.</summary>
    private double DrivenBy(double time)
    {
        double driven = time;
        foreach (var (from, to, factor) in Spans)
            driven -= Math.Clamp(time - from, 0, to - from) * (1 - 1 / factor);
        return driven;
    }

    private double TimeAfter(double driven)
    {
        double time = driven;
        for (int index = 0; index < Spans.Length; index++)
        {
            var (from, to, factor) = Spans[index];
            time += Math.Clamp(driven - DrivenBefore[index], 0, (to - from) / factor) * (factor - 1);
        }
        return time;
    }
}
