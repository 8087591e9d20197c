namespace Nlns;

/// <summary>A route as it is driven. It leaves at the earliest moment that gives its shortest duration.</summary>
public sealed class Timetable
{
    private readonly Instance instance;

    internal Timetable(Instance instance, RouteActivity[] activities, double distance, double cost)
    {
        this.instance = instance;
        Activities = activities;
        Distance = distance;
        Cost = cost;
    }

    /// <summary>When the route begins.</summary>
    public double Departure => Activities[0].End;

    /// <summary>The calls at customers, in driving order.</summary>
    public IReadOnlyList<Visit> Visits => field ??= [.. Activities.Where(activity => activity.IsVisit).Select(ToVisit)];

    /// <summary>When the route ends.</summary>
    public double Return => Activities[^1].Arrival;

    /// <summary>What is on board at the start, in each dimension.</summary>
    public IReadOnlyList<decimal> Load => Activities[0].Load;

    /// <summary>The distance driven.</summary>
    public double Distance { get; }

    /// <summary>The vehicle's fixed cost, and its costs for the distance and the duration.</summary>
    public double Cost { get; }

    /// <summary>All that the vehicle does, from its start to its end.</summary>
    public IReadOnlyList<RouteActivity> Activities { get; }

    internal double DrivingTime => Activities.Sum(activity => activity.Driving);

    internal double Duration => Return - Departure;

    private Visit ToVisit(RouteActivity activity) => new(instance.NumberOf(activity.VisitedNode), activity);
}
