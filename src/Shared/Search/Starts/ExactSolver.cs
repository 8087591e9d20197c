using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Routing;

namespace Nlns.Search.Starts;

/// <summary>
/// The optimum of a small instance without split deliveries. Held and Karp's recursion (1962) gives the shortest route
/// through each set of customers, and a second one the cheapest partition into such sets. Bit i stands for customer i +
/// 1.
/// </summary>
internal sealed class ExactSolver
{
    /// <summary>The work triples with each customer. This many take a few milliseconds.</summary>
    public const int MostCustomers = 12;

    private readonly Instance instance;
    private readonly VehicleType vehicle;
    private readonly int count;
    private readonly double[,] distances;

    /// <summary>By set and last customer, the shortest path from the depot through the set.</summary>
    private readonly double[,] paths;

    /// <summary>By set, the length of its shortest route, infinite if no vehicle can drive it.</summary>
    private readonly double[] routeLengths;

    private ExactSolver(ProblemData data)
    {
        instance = data.Instance;
        vehicle = data.SoleVehicleType;
        count = instance.CustomerCount;
        distances = new double[count + 1, count + 1];
        for (int from = 0; from <= count; from++)
        {
            for (int to = 0; to <= count; to++)
                distances[from, to] = instance.Distance(from, to);
        }
        paths = new double[1 << count, count + 1];
        routeLengths = new double[1 << count];
        for (int set = 1; set < routeLengths.Length; set++)
            routeLengths[set] = ShortestRoute(set);
    }

    /// <summary>Returns the optimum, or null if there is no feasible solution.</summary>
    public static RouteSnapshot[]? Solve(ProblemData data) => new ExactSolver(data).CheapestPartition();

    private static int Bit(int customer) => 1 << (customer - 1);

    [MethodImpl(Hot.Loop)]
    private double ShortestRoute(int set)
    {
        long load = 0;
        for (int customer = 1; customer <= count; customer++)
        {
            if ((set & Bit(customer)) != 0)
                load += instance.Loads.Demands[customer];
        }
        if (load > vehicle.Capacity)
            return double.PositiveInfinity;

        for (int last = 1; last <= count; last++)
        {
            if ((set & Bit(last)) != 0)
                paths[set, last] = ShortestPath(set ^ Bit(last), last).Length;
        }
        double length = ShortestPath(set, vehicle.End).Length;
        double duration = length + instance.ServiceTime * BitOperations.PopCount((uint)set);
        return duration > vehicle.MaxDuration ? double.PositiveInfinity : length;
    }

    /// <summary>From the depot through a set to a node outside it, and the customer visited last on the way.</summary>
    [MethodImpl(Hot.Loop)]
    private (double Length, int Last) ShortestPath(int set, int target)
    {
        if (set == 0)
            return (distances[vehicle.Start, target], vehicle.Start);
        (double Length, int Last) shortest = (double.PositiveInfinity, 0);
        for (int rest = set; rest != 0; rest &= rest - 1)
        {
            int last = BitOperations.TrailingZeroCount(rest) + 1;
            double length = paths[set, last] + distances[last, target];
            if (length < shortest.Length)
                shortest = (length, last);
        }
        return shortest;
    }

    private RouteSnapshot[]? CheapestPartition()
    {
        // Layer k holds each set's cost with at most k vehicles. With enough vehicles, one layer can refer to itself.
        bool isLimited = vehicle.Count < count;
        var layers = new double[isLimited ? vehicle.Count + 1 : 2][];
        layers[0] = [0, .. Enumerable.Repeat(double.PositiveInfinity, routeLengths.Length - 1)];
        for (int layer = 1; layer < layers.Length; layer++)
        {
            layers[layer] = new double[routeLengths.Length];
            double[] others = layers[isLimited ? layer - 1 : layer];
            for (int set = 1; set < routeLengths.Length; set++)
                layers[layer][set] = CheapestFirstRoute(set, others).Cost;
        }
        if (double.IsInfinity(layers[^1][^1]))
            return null;

        List<RouteSnapshot> routes = [];
        for (int unserved = routeLengths.Length - 1; unserved != 0; )
        {
            double[] others = isLimited ? layers[^(routes.Count + 2)] : layers[^1];
            int route = CheapestFirstRoute(unserved, others).Route;
            routes.Add(RouteThrough(route));
            unserved ^= route;
        }
        return [.. routes];
    }

    /// <summary>The best route for a set's lowest customer, given what each set of the others costs.</summary>
    [MethodImpl(Hot.Loop)]
    private (double Cost, int Route) CheapestFirstRoute(int set, double[] costsOfOthers)
    {
        int rest = set & (set - 1);
        (double Cost, int Route) cheapest = (routeLengths[set], set);
        for (int others = rest; others != 0; others = (others - 1) & rest)
        {
            double cost = routeLengths[set ^ others] + costsOfOthers[others];
            if (cost < cheapest.Cost)
                cheapest = (cost, set ^ others);
        }
        return cheapest;
    }

    private RouteSnapshot RouteThrough(int set)
    {
        var customers = new int[BitOperations.PopCount((uint)set)];
        int next = vehicle.End;
        for (int position = customers.Length - 1; position >= 0; position--)
        {
            next = ShortestPath(set, next).Last;
            customers[position] = next;
            set ^= Bit(next);
        }

        // Either way round costs the same, and a planner expects the order of the sheet.
        if (instance.Matrix is null && customers[0] > customers[^1])
            Array.Reverse(customers);
        return new RouteSnapshot(vehicle, customers);
    }
}
