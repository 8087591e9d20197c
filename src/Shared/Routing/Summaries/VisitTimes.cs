using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Distances;
using Nlns.Model;

namespace Nlns.Routing.Summaries;

/// <summary>
/// The time segment of each visit of a route alone. Where a customer has several windows, this chooses one.
/// </summary>
internal sealed class VisitTimes(FleetData fleet)
{
    /// <summary>The duration of the leg that leaves each position.</summary>
    private double[] travel = [];

    /// <summary>By position, and only where there is a choice.</summary>
    private TimeWindow[] chosen = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment At(Route route, int position)
    {
        TimeWindow window =
            fleet.HasSeveralWindows && fleet.Jobs is null
                ? chosen[position]
                : fleet.Times[route.NodeAt(position)].Window;
        return TimeSegment.Of(window, WorkAt(route, position));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WorkAt(Route route, int position)
    {
        ref readonly StopTimes times = ref fleet.Times[route.NodeAt(position)];
        bool needsSetup = fleet.HasSetup && !IsThereAlready(route, position);
        return needsSetup ? times.Work : times.Service;
    }

    /// <summary>Chooses the windows from single-precision durations.</summary>
    public void Estimate(Route route)
    {
        Reserve(route.Count);
        ReadLegs(route);
        ChooseWindows(route, fleet.TimeTolerance);
    }

    /// <summary>Returns the duration of each leg, in single precision.</summary>
    public ReadOnlySpan<double> EstimateLegs(Route route)
    {
        Reserve(route.Count);
        ReadLegs(route);
        return travel;
    }

    /// <summary>Returns the exact duration of each leg, and gives the route's exact distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> MeasureLegs(Route route, out double distance)
    {
        Reserve(route.Count);
        bool isPlain = !route.Vehicle.HasOwnLegs && route.Data.Distances.Matrix is null;
        if (route.Vehicle.HasExactLegs)
            distance = ReadLegs(route);
        else
            distance = isPlain ? MeasurePlainLegs(route) : MeasureAnyLegs(route);
        return travel;
    }

    /// <summary>The route's exact distance and times.</summary>
    [MethodImpl(Hot.Loop)]
    public (double Distance, TimeSegment Times) Measure(Route route)
    {
        MeasureLegs(route, out double distance);
        if (!fleet.HasTimes)
            return (distance, default);
        if (fleet.HasSeveralWindows && distance == Roads.Missing)
            Estimate(route);
        else if (fleet.HasSeveralWindows)
            ChooseWindows(route, RouteSummary.ExactTolerance);
        return (distance, OfWhole(route));
    }

    /// <summary>Whether the vehicle is at a visit's place already, and so needs no setup.</summary>
    public static bool IsThereAlready(Route route, int position)
    {
        bool isSamePlace = route.Data.Fleet!.Places is { } places
            ? places[route.NodeAt(position - 1)] == places[route.NodeAt(position)]
            : route.EdgeAfter(position - 1) + route.DurationAfter(position - 1) == 0;
        return isSamePlace && !(position == 1 && route.Vehicle.OpenStart);
    }

    /// <summary>Takes the legs as the route has them, in single precision, and returns their length.</summary>
    [MethodImpl(Hot.Loop)]
    private double ReadLegs(Route route)
    {
        for (int position = 0; position <= route.Count; position++)
            travel[position] = route.DurationAfter(position);
        return route.Length;
    }

    private double MeasureAnyLegs(Route route)
    {
        Instance instance = route.Data.Instance;
        VehicleType type = route.Vehicle;
        Vehicle vehicle = instance.Fleet.Types[type.Members[0]];
        double[]? costs = vehicle.Travel?.Costs;
        ReadOnlySpan<int> nodes = route.Nodes;
        travel[0] = 0;
        travel[route.Count] = 0;
        double distance = 0;
        for (int position = type.OpenStart ? 1 : 0; position <= route.Count - (type.OpenEnd ? 1 : 0); position++)
        {
            var (length, duration) = instance.Fleet.Leg(instance, vehicle, nodes[position], nodes[position + 1]);
            bool hasCost = costs is not null && length != Roads.Missing;
            distance += hasCost ? costs![nodes[position] * instance.NodeCount + nodes[position + 1]] : length;
            travel[position] = duration;
        }
        return distance;
    }

    [MethodImpl(Hot.Loop)]
    private double MeasurePlainLegs(Route route)
    {
        DistanceData distances = route.Data.Distances;
        double pace = route.Vehicle.TimePerDistance;
        ReadOnlySpan<int> nodes = route.Nodes;
        double distance = 0;
        for (int position = 0; position <= route.Count; position++)
        {
            double length = distances.Exact(nodes[position], nodes[position + 1]);
            distance += length;
            travel[position] = length * pace;
        }
        return distance;
    }

    [MethodImpl(Hot.Loop)]
    private TimeSegment OfWhole(Route route)
    {
        TimeSegment depot = TimeSegment.Of(route.Vehicle.Hours);
        TimeSegment times = depot;
        for (int position = 1; position <= route.Count; position++)
            times = times.Then(travel[position - 1], At(route, position));
        return times.Then(travel[route.Count], depot);
    }

    /// <summary>
    /// Gives each visit the first window that it can meet. Where the duration matters, a later departure with later
    /// windows may be shorter, so each is tried that just misses the windows of the one before.
    /// </summary>
    private void ChooseWindows(Route route, double tolerance)
    {
        VehicleType type = route.Vehicle;
        double bestDeparture = type.Hours.Opens;
        TimeSegment best = ChooseWindowsFrom(route, bestDeparture, tolerance);
        bool paysForTime = type.CostPerTime + type.OvertimeCost > 0 || route.Data.Instance.Balance is not null;
        if (!paysForTime && best.Duration <= type.MaxDuration)
            return;

        TimeSegment tried = best;
        double departure = bestDeparture;
        while (tried.TimeWarp <= tolerance && tried.Latest < type.Hours.Closes)
        {
            departure = Math.Max(departure, tried.Latest) + Math.Max(4 * tolerance, RouteSummary.ExactTolerance);
            tried = ChooseWindowsFrom(route, departure, tolerance);
            if (tried.Latest < departure - tolerance)
                break;
            if (tried.TimeWarp <= tolerance && tried.Duration < best.Duration)
            {
                best = tried;
                bestDeparture = departure;
            }
        }
        ChooseWindowsFrom(route, bestDeparture, tolerance);
    }

    private TimeSegment ChooseWindowsFrom(Route route, double departure, double tolerance)
    {
        double time = departure;
        for (int position = 1; position <= route.Count; position++)
        {
            TimeWindow[] windows = fleet.Windows[route.Nodes[position]];
            double arrival = time + travel[position - 1];
            int index = 0;
            while (index < windows.Length - 1 && arrival > windows[index].Closes + tolerance)
                index++;
            chosen[position] = windows[index];
            time = Math.Clamp(arrival, windows[index].Opens, windows[index].Closes) + WorkAt(route, position);
        }
        return OfWhole(route);
    }

    private void Reserve(int count)
    {
        if (count + 2 <= travel.Length)
            return;
        travel = new double[2 * count + 2];
        chosen = new TimeWindow[fleet.HasSeveralWindows ? travel.Length : 0];
    }
}
