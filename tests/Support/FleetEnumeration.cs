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

    /// <summary>By the enumeration's own rules. The cost is infinite if a route breaks one.</summary>
    public (int Required, int Priority, int Count, double Cost) ScoreOf(Plan plan)
    {
        int[][] routes = [.. plan.Routes.Select(route => route.Select(number => number - 1).ToArray())];
        int served = routes.SelectMany(route => route).Sum(customer => 1 << customer);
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

    private void Extend(int type, int[] route, double[] cheapest)
    {
        foreach (int customer in Enumerable.Range(0, day.Customers.Length).Except(route))
        {
            int[] longer = [.. route, customer];
            if (!FitsTheVehicle(day.Vehicles[type], longer))
                continue;
            int set = longer.Sum(index => 1 << index);
            cheapest[set] = Math.Min(cheapest[set], CostOf(type, longer));
            Extend(type, longer, cheapest);
        }
    }

    private bool FitsTheVehicle(Vehicle vehicle, int[] route)
    {
        Stop[] stops = Array.ConvertAll(route, customer => day.Customers[customer]);
        bool[] picksUp = Array.ConvertAll(stops, stop => stop.Pickup.Sum() > 0);
        if (route.Length > vehicle.MaxStops || stops.Any(stop => stop.Skills.Except(vehicle.Skills).Any()))
            return false;
        if (day.Backhauls && !picksUp.Order().SequenceEqual(picksUp))
            return false;
        return Enumerable.Range(0, route.Length + 1).All(done => Carries(done, 0) && Carries(done, 1));

        bool Carries(int done, int dimension) =>
            stops[done..].Sum(stop => stop.Delivery[dimension])
                + stops[..done].Sum(stop => stop.Pickup.ElementAtOrDefault(dimension))
            <= vehicle.Capacities[dimension];
    }

    private double CostOf(int type, int[] route)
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
        double shortest = double.PositiveInfinity;
        for (double departure = vehicle.Hours?.Opens ?? 0; departure <= RandomFleet.LastDeparture; departure++)
        {
            double end = EndOf(vehicle, route, times, departure);
            if (end > (vehicle.Hours?.Closes ?? 1e9))
                break;
            shortest = Math.Min(shortest, end - departure);
            if (vehicle is { MaxDuration: null, CostPerTime: 0 })
                break;
        }

        bool isWithinLimits = shortest <= (vehicle.MaxDuration ?? 1e9) && !(legs.Sum() > vehicle.MaxDistance);
        return isWithinLimits && FitsTheVehicle(vehicle, route)
            ? vehicle.FixedCost + vehicle.CostPerDistance * legs.Sum() + vehicle.CostPerTime * shortest
            : double.PositiveInfinity;

        double[] LegsIn(double[,] matrix)
        {
            double[] values = [.. nodes.Zip(nodes.Skip(1), (from, to) => matrix[from, to])];
            values[0] *= vehicle.OpenStart ? 0 : 1;
            values[^1] *= vehicle.OpenEnd ? 0 : 1;
            return values;
        }
    }

    private double EndOf(Vehicle vehicle, int[] route, double[] times, double time)
    {
        for (int index = 0; index < route.Length; index++)
        {
            Stop stop = day.Customers[route[index]];
            time += times[index];
            int window = 0;
            while (window < stop.Windows.Count && stop.Windows[window].Closes < time)
                window++;
            if (stop.Windows.Count > 0)
            {
                time =
                    window < stop.Windows.Count ? Math.Max(time, stop.Windows[window].Opens) : double.PositiveInfinity;
            }

            bool hasMoved = times[index] > 0 || (index == 0 && vehicle.OpenStart);
            time += stop.ServiceTime + (hasMoved ? stop.SetupTime : 0);
        }
        return time + times[^1];
    }
}
