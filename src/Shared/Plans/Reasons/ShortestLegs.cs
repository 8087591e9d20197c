using Nlns.Model;

namespace Nlns.Plans.Reasons;

/// <summary>
/// Finds the shortest ways between a depot and a customer. In a matrix, the way past other customers can be shorter
/// than the direct one, or the only one.
/// </summary>
internal sealed class ShortestLegs(Instance instance)
{
    /// <summary>Rounding can shorten a way without a matrix too. That is only looked for up to this size.</summary>
    private const int MostTabulatedNodes = 300;

    private readonly Fleet fleet = instance.Fleet;
    private readonly Dictionary<(double[] Cells, int Depot, bool Outward, double PerTime), double[]> known = [];

    private double[]? Cells => field ??= instance.Matrix ?? Tabulated();

    /// <summary>
    /// Returns the least distance and the least duration from the vehicle's start to the customer, or from the customer
    /// to its end. They need not be those of one way.
    /// </summary>
    public (double Distance, double Duration) Of(Vehicle vehicle, int customer, bool outward, bool countsService = true)
    {
        if (outward ? vehicle.OpenStart : vehicle.OpenEnd)
            return (0, 0);
        return Between(vehicle, outward ? vehicle.Depot : vehicle.LastDepot, customer, outward, countsService);
    }

    /// <summary>
    /// Returns the least distance and the least duration between a node and a customer, or from the customer to the
    /// node.
    /// </summary>
    public (double Distance, double Duration) Between(
        Vehicle vehicle,
        int depot,
        int customer,
        bool outward,
        bool countsService
    )
    {
        var direct = outward
            ? fleet.Leg(instance, vehicle, depot, customer)
            : fleet.Leg(instance, vehicle, customer, depot);
        double[]? distances = vehicle.Travel?.Distances ?? Cells;
        Travel timing = fleet.TimingOf(vehicle);
        double speed = timing.Speed ?? 1;
        double duration = timing.Durations is { } durations
            ? Shortest(durations, countsService ? 1 : 0)
            : direct.Duration;
        if (timing.Durations is null && distances is not null)
            duration = Shortest(distances, countsService ? speed : 0) / speed;
        return (distances is null ? direct.Distance : Shortest(distances, perTime: 0), duration);

        double Shortest(double[] cells, double perTime)
        {
            var key = (cells, depot, outward, perTime);
            if (known.TryGetValue(key, out double[]? lengths))
                return lengths[customer];
            lengths = Roads.ShortestPaths(instance, cells, depot, outward, node =>
                perTime * LeastServiceAt(fleet.Stops[node])
            );
            known[key] = lengths;
            return lengths[customer];
        }
    }

    /// <summary>Returns the least time on the road for a route that serves the customer.</summary>
    public double DrivingTime(Vehicle vehicle, int customer) =>
        Of(vehicle, customer, outward: true, countsService: false).Duration
        + Of(vehicle, customer, outward: false, countsService: false).Duration;

    private static double LeastServiceAt(Stop stop) => stop.WorkByKind is null ? stop.ServiceTime : 0;

    private double[]? Tabulated()
    {
        int count = instance.NodeCount;
        return count > MostTabulatedNodes
            ? null
            : [.. Enumerable.Range(0, count * count).Select(cell => instance.Distance(cell / count, cell % count))];
    }
}
