using Nlns.Model;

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
        Violations = new VroomViolations(fleet, this);

        steps.Add(new Step((long)Math.Floor(timetable.Departure), timetable.Activities[0]));
        double driven = 0;
        double metres = 0;
        foreach (RouteActivity activity in timetable.Activities.Skip(1))
        {
            driven += activity.Driving;
            metres += activity.Distance;
            Stop? stop = activity.IsVisit ? fleet.Stops[activity.VisitedNode] : null;
            IReadOnlyList<TimeWindow>? windows = stop?.Windows ?? activity.Break?.Windows;
            TimeWindow window = windows?.LastOrDefault(own => own.Opens <= activity.Start, TimeWindow.Always)
                ?? fleet.HoursOf(vehicle);
            Step arrived = Arrive(activity, Rounded(driven), window) with { Distance = Rounded(metres) };
            double service = stop is null ? activity.End - activity.Start : vehicle.WorkAt(stop).Service;
            steps.Add(windows is null ? arrived : Serve(arrived, service, window));
        }
    }

    public int VehicleIndex { get; }
    public int[] Nodes { get; }
    public Stop[] Stops { get; }
    public long Cost { get; }
    public Point[]? Line { get; }
    public VroomViolations Violations { get; }

    /// <summary>The start, each task and break, and the end.</summary>
    public IReadOnlyList<Step> Steps => steps;

    private static long Rounded(double value) => (long)Math.Floor(value + 0.5);

    private static Step Serve(Step arrived, double service, TimeWindow window) =>
        arrived with
        {
            Waiting = Math.Max(0, (long)window.Opens - arrived.Arrival),
            Setup = Rounded(arrived.Activity.End - arrived.Activity.Start - service),
            Service = Rounded(service),
        };

    /// <summary>A second that rounding adds must not make the vehicle late.</summary>
    private Step Arrive(RouteActivity activity, long driven, TimeWindow window)
    {
        Step last = steps[^1];
        long leaving = last.Arrival + last.Waiting + last.Setup + last.Service;
        long arrival = (long)
            Math.Min(
                leaving + Math.Max(0, driven - last.Duration),
                Math.Max(window.Closes, Math.Ceiling(activity.Arrival - 1e-6))
            );
        return new Step(arrival, activity) { Duration = last.Duration + arrival - leaving };
    }

    /// <summary>The duration and the distance are those driven so far.</summary>
    internal sealed record Step(long Arrival, RouteActivity Activity)
    {
        /// <summary>The seconds by which it starts after its last window.</summary>
        public long Delay => (long)Math.Ceiling(Activity.Lateness);

        public long Waiting { get; init; }
        public long Setup { get; init; }
        public long Service { get; init; }
        public long Duration { get; init; }
        public long Distance { get; init; }
    }
}
