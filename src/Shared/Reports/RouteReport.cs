using Nlns.Problem;

namespace Nlns.Reports;

/// <summary>A route as sheets and pages show it, whether or not its instance has a fleet.</summary>
internal sealed class RouteReport
{
    private readonly Timetable timetable;

    public RouteReport(Instance instance, Plan plan, int route, bool hasTimes)
    {
        Index = route;
        Number = plan.RouteNumbers[route];
        VehicleType = plan.Vehicles[route];
        Vehicle vehicle = instance.Fleet?.Vehicles[VehicleType]
            ?? new Vehicle { Capacities = [instance.Loads.Amount(instance.Loads.Capacity)] };
        VehicleName = instance.Fleet is { Vehicles.Length: > 1 } fleet
            ? fleet.NameOfVehicle(VehicleType)
            : vehicle.Name ?? "";
        Capacities = vehicle.Capacities;
        Start = vehicle.OpenStart ? null : vehicle.Depot;
        End = vehicle.OpenEnd ? null : vehicle.LastDepot;

        int[] nodes = [.. plan.Routes[route].Select(instance.NodeOf)];
        Path = [.. Start is { } start ? [start] : (int[])[], .. nodes, .. End is { } end ? [end] : (int[])[]];
        timetable = instance.Fleet is null
            ? PlainTimetable(instance, Path, plan.Quantities[route])
            : plan.Timetables[route];
        Times = hasTimes ? timetable : null;
        Stops =
        [
            .. timetable.Visits.Select(
                (visit, index) =>
                    new StopReport(
                        nodes[index],
                        plan.Quantities[route][index],
                        timetable.Legs[index].Distance,
                        visit.Load,
                        hasTimes ? visit : null
                    )
            ),
        ];
        Peaks = [.. FirstLoad.Select((first, dimension) => Math.Max(first, Stops.Max(stop => stop.Load[dimension])))];
        Line = plan.RoadLines?[route]
            ?? (instance.Points is { } points ? Array.ConvertAll(Path, node => points[node]) : []);
        FollowsRoads = plan.RoadLines?[route] is not null;
    }

    /// <summary>Among the plan's routes.</summary>
    public int Index { get; }

    public long Number { get; }
    public int VehicleType { get; }

    /// <summary>Empty if all vehicles are alike and have no name.</summary>
    public string VehicleName { get; }

    /// <summary>The depots' nodes. An open end is null.</summary>
    public int? Start { get; }
    public int? End { get; }

    /// <summary>The nodes that it passes, depots included.</summary>
    public int[] Path { get; }

    /// <summary>Empty if the instance has no coordinates.</summary>
    public Point[] Line { get; }

    public bool FollowsRoads { get; }
    public StopReport[] Stops { get; }

    /// <summary>Null if the instance has none.</summary>
    public Timetable? Times { get; }

    public double Distance => timetable.Distance;
    public double LastLeg => timetable.Legs[^1].Distance;
    public double Cost => timetable.Cost;
    public IReadOnlyList<decimal> FirstLoad => timetable.Load;
    public IReadOnlyList<decimal> Capacities { get; }

    /// <summary>By dimension, the most that is on board.</summary>
    public decimal[] Peaks { get; }

    /// <summary>The largest share of a capacity that it uses. Null if it has none.</summary>
    public double? Fill =>
        Peaks.Zip(Capacities).Where(load => load.Second > 0).Max(load => (double?)(load.First / load.Second));

    public string Title => VehicleName.Length > 0 ? $"Route {Number}: {VehicleName}" : $"Route {Number}";

    /// <summary>It leaves at 0, and is timed by the roads if there are any.</summary>
    private static Timetable PlainTimetable(Instance instance, int[] path, IReadOnlyList<decimal> quantities)
    {
        (double Distance, double Duration)[] legs =
        [
            .. path.Zip(path.Skip(1), (from, to) =>
                (instance.Distance(from, to), instance.RoadMinutes?[from * instance.NodeCount + to] ?? 0)
            ),
        ];
        var visits = new Visit[quantities.Count];
        decimal load = quantities.Sum();
        double time = 0;
        for (int index = 0; index < visits.Length; index++)
        {
            double arrival = time + legs[index].Duration;
            time = arrival + instance.ServiceTime;
            load -= quantities[index];
            visits[index] = new Visit(instance.NumberOf(path[index + 1]), arrival, arrival, time) { Load = [load] };
        }
        double distance = legs.Sum(leg => leg.Distance);
        return new Timetable(0, visits, time + legs[^1].Duration)
        {
            Load = [quantities.Sum()],
            Legs = legs,
            Distance = distance,
            Cost = distance,
        };
    }
}
