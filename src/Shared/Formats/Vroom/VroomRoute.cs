using Nlns.Model;
using Nlns.Plans;

namespace Nlns.Formats.Vroom;

/// <summary>
/// A route's steps in whole seconds and metres. The running totals are rounded, not the legs, so that no error piles
/// up, and each step still follows exactly from the one before.
/// </summary>
internal sealed class VroomRoute
{
    private readonly List<Step> steps = [];

    public VroomRoute(Instance instance, Plan plan, int route)
    {
        Fleet fleet = instance.Fleet;
        Timetable timetable = plan.Timetables[route];
        VehicleIndex = plan.Vehicles[route];
        Vehicle vehicle = fleet.Types[VehicleIndex];
        Nodes = [.. plan.Routes[route].Select(instance.NodeOf)];
        Stops = Array.ConvertAll(Nodes, node => fleet.Stops[node]);

        // VROOM rounds a route's cost, but cuts it if the problem has no time window.
        Cost = fleet.HasTimes ? Rounded(timetable.Cost) : (long)(timetable.Cost + 1e-6);
        Line = plan.RoadLines?[route];

        steps.Add(new Step((long)Math.Floor(timetable.Departure), timetable.Load));
        double driven = 0;
        double metres = 0;
        foreach (RouteActivity activity in timetable.Activities.Skip(1))
        {
            driven += activity.Driving;
            metres += activity.Distance;
            Stop? stop = activity.IsVisit ? fleet.Stops[activity.VisitedNode] : null;
            TimeWindow window = stop is null ? fleet.HoursOf(vehicle) : WindowOf(stop, activity);
            Step arrived = Arrive(Rounded(driven), window) with { Distance = Rounded(metres) };
            steps.Add(stop is null ? arrived : Serve(arrived, stop, activity, window));
        }
    }

    public int VehicleIndex { get; }
    public int[] Nodes { get; }
    public Stop[] Stops { get; }
    public long Cost { get; }
    public Point[]? Line { get; }

    /// <summary>The start, each job, and the end.</summary>
    public IReadOnlyList<Step> Steps => steps;

    private static long Rounded(double value) => (long)Math.Floor(value + 0.5);

    private static TimeWindow WindowOf(Stop stop, RouteActivity visit) =>
        stop.Windows.LastOrDefault(window => window.Opens <= visit.Start, TimeWindow.Always);

    private static Step Serve(Step arrived, Stop stop, RouteActivity visit, TimeWindow window) =>
        arrived with
        {
            Waiting = Math.Max(0, (long)window.Opens - arrived.Arrival),
            Setup = Rounded(visit.End - visit.Start - stop.ServiceTime),
            Service = (long)stop.ServiceTime,
            Load = visit.Load,
        };

    /// <summary>A second that rounding adds must not make the vehicle late.</summary>
    private Step Arrive(long driven, TimeWindow window)
    {
        Step last = steps[^1];
        long leaving = last.Arrival + last.Waiting + last.Setup + last.Service;
        long arrival = (long)Math.Min(leaving + Math.Max(0, driven - last.Duration), window.Closes);
        return new Step(arrival, last.Load) { Duration = last.Duration + arrival - leaving };
    }

    /// <summary>The load is that afterwards. The duration and the distance are those driven so far.</summary>
    internal sealed record Step(long Arrival, IReadOnlyList<decimal> Load)
    {
        public long Waiting { get; init; }
        public long Setup { get; init; }
        public long Service { get; init; }
        public long Duration { get; init; }
        public long Distance { get; init; }
    }
}
