namespace Nlns.Tests.Support;

/// <summary>The best plan of a <see cref="RandomFleet"/>, by trying every route at every minute of departure.</summary>
internal sealed class FleetEnumeration(RandomFleet day)
{
    /// <summary>The lower, the better.</summary>
    public (int Required, int Priority, int Count, double Cost) Best()
    {
        int sets = 1 << day.Customers.Length;
        double[] cheapest = [0, .. Enumerable.Repeat(double.PositiveInfinity, sets - 1)];
        foreach (var (type, vehicle) in day.Vehicles.Index())
        {
            double[] routes = [0, .. Enumerable.Repeat(double.PositiveInfinity, sets - 1)];
            Extend(type, [], routes);
            for (int copy = 0; copy < vehicle.Count; copy++)
                cheapest = [.. Enumerable.Range(0, sets).Select(set => WithOneMore(set, routes))];
        }
        IEnumerable<int> feasible = Enumerable.Range(0, sets).Where(set => double.IsFinite(cheapest[set]));
        return feasible.Min(set => ScoreOf(set, cheapest[set]));

        double WithOneMore(int set, double[] routes) =>
            Enumerable
                .Range(0, sets)
                .Where(part => (part & ~set) == 0)
                .Min(part => routes[part] + cheapest[set ^ part]);
    }

    /// <summary>
    /// Returns the cost and the durations of every plan that serves all customers, with a vehicle of each type at most.
    /// </summary>
    public IEnumerable<(double Cost, double[] Durations)> CompletePlans()
    {
        return Complete(type: 0, [], [.. Enumerable.Range(0, day.Customers.Length)])
            .Where(plan => double.IsFinite(plan.Cost));

        IEnumerable<(double Cost, double[] Durations)> Complete(int type, int[] route, int[] open)
        {
            if (type == day.Vehicles.Length)
                return open.Length == 0 ? [(0, [])] : [];
            var (cost, duration) = route.Length == 0 ? (0, 0) : Measure(type, route);
            return Complete(type + 1, [], open)
                .Select(rest => (rest.Cost + cost, (double[])[duration, .. rest.Durations]))
                .Concat(
                    open.SelectMany(customer => Complete(type, [.. route, customer], [.. open.Except([customer])]))
                );
        }
    }

    /// <summary>By the enumeration's own rules. The cost is infinite if a route breaks one.</summary>
    public (int Required, int Priority, int Count, double Cost) ScoreOf(Plan plan)
    {
        int[][] routes = [.. plan.Routes.Select(route => route.Select(number => number - 1).ToArray())];
        int served = SetOf(routes.SelectMany(route => route));
        return ScoreOf(served, plan.Vehicles.Zip(routes, CostOf).Sum());
    }

    private (int, int, int, double) ScoreOf(int served, double cost)
    {
        Stop[] missed = [.. day.Customers.Where((_, customer) => (served >> customer & 1) == 0)];
        return (
            missed.Count(stop => stop is { Prize: null, Priority: null }),
            missed.Sum(stop => stop.Priority ?? 0),
            missed.Count(stop => stop.Priority is not null),
            cost + missed.Sum(stop => stop.Prize ?? 0)
        );
    }

    /// <summary>
    /// A route lists its customers from 0, and its reloads with the negative numbers that come before.
    /// </summary>
    private static int SetOf(IEnumerable<int> route) =>
        route.Where(customer => customer >= 0).Sum(customer => 1 << customer);

    private void Extend(int type, int[] route, double[] cheapest)
    {
        Vehicle vehicle = day.Vehicles[type];
        int[][] beginnings =
        [
            route,
            .. vehicle
                .ReloadAt.Where(_ => route.Length > 0)
                .Select(depot => (int[])[.. route, depot - day.Depots.Length]),
        ];
        foreach (int customer in Enumerable.Range(0, day.Customers.Length).Except(route))
        {
            foreach (
                int[] longer in beginnings
                    .Select(beginning => (int[])[.. beginning, customer])
                    .Where(longer => FitsTheVehicle(vehicle, longer))
            )
            {
                cheapest[SetOf(longer)] = Math.Min(cheapest[SetOf(longer)], CostOf(type, longer));
                Extend(type, longer, cheapest);
            }
        }
    }

    private Stop?[] StopsOf(int[] route) =>
        Array.ConvertAll(route, customer => customer < 0 ? null : day.Customers[customer]);

    private bool FitsTheVehicle(Vehicle vehicle, int[] route)
    {
        Stop?[] calls = StopsOf(route);
        Stop[] stops = [.. calls.OfType<Stop>()];
        if (
            stops.Length > vehicle.MaxStops
            || calls.Length - stops.Length >= vehicle.MaxTrips
            || stops.Any(stop =>
                stop.Skills.Except(vehicle.Skills).Any() || (stop.OwnVehicle ?? vehicle.Name) != vehicle.Name
            )
        )
        {
            return false;
        }
        if (
            stops
                .Where(stop => stop.Shipment is not null)
                .DistinctBy(stop => stop.Shipment)
                .Any(first => !first.IsPickup)
        )
        {
            return false;
        }
        Stop?[] jobs = Array.FindAll(calls, stop => stop?.Shipment is null);
        if (
            day.Backhauls
            && jobs.Zip(jobs.Skip(1)).Any(leg => leg.First?.Pickup.Sum() > 0 && leg.Second?.Pickup.Sum() == 0)
        )
        {
            return false;
        }
        return Enumerable
            .Range(0, route.Length + 1)
            .All(leg =>
                Enumerable
                    .Range(0, 2)
                    .All(dimension =>
                        TimetableEnumeration.LoadOn(calls, leg, dimension) <= vehicle.Capacities[dimension]
                    )
            );
    }

    private double CostOf(int type, int[] route) => Measure(type, route).Cost;

    private (double Cost, double Duration) Measure(int type, int[] route)
    {
        Vehicle vehicle = day.Vehicles[type];
        int[] nodes =
        [
            vehicle.Depot,
            .. route.Select(customer => customer + day.Depots.Length),
            vehicle.EndDepot!.Value,
        ];
        double[] legs = LegsIn(day.Distances[type]);
        double[] times = LegsIn(day.Durations[type]);
        Stop?[] calls = StopsOf(route);
        if (calls.CountBy(stop => stop?.Shipment ?? "").Any(halves => halves is { Key: not "", Value: 1 }))
            return (double.PositiveInfinity, 0);

        bool isMisplaced =
            calls[1..].Any(stop => stop?.Position == StopPosition.First)
            || calls[..^1].Any(stop => stop?.Position == StopPosition.Last);
        var (lateCost, shortest) = new TimetableEnumeration(vehicle, calls, times, day.Traffic).Best();
        bool isWithinLimits = shortest <= (vehicle.MaxDuration ?? 1e9) && !(legs.Sum() > vehicle.MaxDistance);
        if (isMisplaced || !isWithinLimits || !FitsTheVehicle(vehicle, route))
            return (double.PositiveInfinity, 0);

        double paid = vehicle.PaidTime ?? shortest;
        double timeCost = vehicle.CostPerTime * paid + (vehicle.OvertimeCost ?? 0) * Math.Max(0, shortest - paid);
        double preferenceCost = calls
            .Where(stop => stop?.PreferredVehicle is { } name && name != vehicle.Name)
            .Sum(stop => stop!.PreferenceCost);
        return (
            vehicle.FixedCost + vehicle.CostPerDistance * legs.Sum() + timeCost + lateCost + preferenceCost,
            shortest
        );

        double[] LegsIn(double[,] matrix)
        {
            double[] values = [.. nodes.Zip(nodes.Skip(1), (from, to) => matrix[from, to])];
            values[0] *= vehicle.OpenStart ? 0 : 1;
            values[^1] *= vehicle.OpenEnd ? 0 : 1;
            return values;
        }
    }
}
