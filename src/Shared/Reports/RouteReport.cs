using Nlns.Model;

namespace Nlns.Reports;

/// <summary>A route as sheets and pages show it.</summary>
internal sealed class RouteReport
{
    public RouteReport(Instance instance, Plan plan, int route, bool hasTimes)
    {
        Fleet fleet = instance.Fleet;
        Index = route;
        Number = plan.RouteNumbers[route];
        VehicleType = plan.Vehicles[route];
        Vehicle vehicle = fleet.Types[VehicleType];
        VehicleName = plan.VehicleNames[route];
        Capacities = vehicle.Capacities;
        Timetable = plan.TimetableOf(route);
        Times = hasTimes ? Timetable : null;
        Overtime = Math.Max(0, Timetable.Duration - (vehicle.PaidTime ?? Timetable.Duration));
        Stops = [.. Activities.Where(activity => activity.IsVisit)];
        Peaks = [.. Timetable.Load.Select((_, dimension) => Activities.Max(activity => activity.Load[dimension]))];
        IEnumerable<int> path = Activities.Select(activity => activity.Node).OfType<int>();
        Line = plan.RoadLines?[route] ?? (instance.Points is { } points ? [.. path.Select(node => points[node])] : []);
        FollowsRoads = plan.RoadLines?[route] is not null;
    }

    /// <summary>Its index among the plan's routes.</summary>
    public int Index { get; }

    public long Number { get; }

    public int VehicleType { get; }

    /// <summary>The vehicle's name, which is empty if all vehicles are alike and have none.</summary>
    public string VehicleName { get; }

    public IReadOnlyList<RouteActivity> Activities => Timetable.Activities;

    /// <summary>The activities that serve a customer.</summary>
    public RouteActivity[] Stops { get; }

    /// <summary>Its reloads and breaks.</summary>
    public RouteActivity[] Interruptions =>
        [.. Activities.Where(activity => !activity.IsVisit && !activity.IsStartOrEnd)];

    public int LateCount => Stops.Count(stop => stop.Lateness > 0);

    /// <summary>The part of its duration that is beyond its vehicle's paid time.</summary>
    public double Overtime { get; }

    public int TripCount => 1 + Activities.Count(activity => activity.Kind == RouteActivityKind.Reload);

    /// <summary>The route on a map. It is empty if the instance has no coordinates.</summary>
    public Point[] Line { get; }

    public bool FollowsRoads { get; }

    /// <summary>The timetable, or null if the instance has no times worth showing.</summary>
    public Timetable? Times { get; }

    public double Distance => Timetable.Distance;

    public double Cost => Timetable.Cost;

    public IReadOnlyList<decimal> Capacities { get; }

    /// <summary>The most that is on board, in each dimension.</summary>
    public decimal[] Peaks { get; }

    /// <summary>The largest share of a capacity that the route uses, or null if its vehicle has no capacity.</summary>
    public double? Fill =>
        Peaks.Zip(Capacities).Where(load => load.Second > 0).Max(load => (double?)(load.First / load.Second));

    public string Title => VehicleName.Length > 0 ? $"Route {Number}: {VehicleName}" : $"Route {Number}";

    private Timetable Timetable { get; }
}
