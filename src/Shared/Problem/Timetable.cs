namespace Nlns;

/// <summary>A route as it is driven. It leaves at the earliest moment that gives its shortest duration.</summary>
public sealed class Timetable
{
    internal Timetable(double departure, IReadOnlyList<Visit> visits, double end)
    {
        Departure = departure;
        Visits = visits;
        Return = end;
    }

    /// <summary>When the route begins.</summary>
    public double Departure { get; }

    /// <summary>In driving order.</summary>
    public IReadOnlyList<Visit> Visits { get; }

    /// <summary>When the route ends.</summary>
    public double Return { get; }

    /// <summary>What is on board at the start, in each dimension.</summary>
    public IReadOnlyList<decimal> Load { get; internal set; } = [];

    /// <summary>The distance driven.</summary>
    public double Distance { get; internal set; }

    /// <summary>The vehicle's fixed cost, and its costs for the distance and the duration.</summary>
    public double Cost { get; internal set; }

    /// <summary>The way to each visit, and then the way to the end.</summary>
    internal IReadOnlyList<(double Distance, double Duration)> Legs { get; set; } = [];

    internal double DrivingTime => Legs.Sum(leg => leg.Duration);

    internal double Duration => Return - Departure;
}
