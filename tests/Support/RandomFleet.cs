namespace Nlns.Tests.Support;

/// <summary>A day that mixes all of a fleet's features at random, in whole numbers.</summary>
internal sealed record RandomFleet(
    Stop[] Depots,
    Stop[] Customers,
    Vehicle[] Vehicles,
    double[][,] Distances,
    double[][,] Durations,
    bool Backhauls
)
{
    public const int LastDeparture = 160;

    public TrafficSpan[] Traffic { get; init; } = [];

    public Instance Instance =>
        Instance.FromStops(Depots, Customers, Vehicles, Travel.FromMatrices(Distances[0], Durations[0]), Backhauls) with
        {
            Traffic = Traffic,
        };

    public static RandomFleet Draw(ulong seed, int customers)
    {
        var rng = new Rng(seed);
        Stop[] depots = [.. Enumerable.Range(0, rng.Between(1, 2)).Select(_ => new Stop())];
        (int X, int Y)[] places =
        [
            .. Enumerable.Range(0, depots.Length + customers).Select(_ => (4 * rng.Below(4), 4 * rng.Below(4))),
        ];
        int types = rng.Between(1, 3);
        double[][,] distances = [.. Enumerable.Range(0, types).Select(type => Streets(places, 1, uphill: type))];
        double[][,] durations =
        [
            .. Enumerable.Range(0, types).Select(type => Streets(places, 1 + type % 2, uphill: 1)),
        ];
        bool[] uses = [.. Enumerable.Range(0, 5).Select(_ => rng.Chance(0.5))];
        Stop[] stops = [.. Enumerable.Range(0, customers).Select(_ => DrawStop())];
        return new(
            depots,
            stops,
            [.. Enumerable.Range(0, types).Select(DrawVehicle)],
            distances,
            durations,
            rng.Chance(0.3)
        );

        Stop DrawStop()
        {
            int opens = rng.Below(70);
            TimeWindow[] windows = [new(opens, opens + rng.Below(25)), new(opens + 45, opens + 45 + rng.Below(25))];
            return new Stop
            {
                Delivery = [rng.Below(4), rng.Below(3) / 2m],
                Pickup = uses[0] && rng.Chance(0.4) ? [rng.Below(5), rng.Below(2)] : [],
                ServiceTime = rng.Below(6),
                SetupTime = uses[1] ? rng.Below(6) : 0,
                Windows = uses[2] ? windows[..rng.Below(3)] : [],
                Skills = rng.Chance(0.1) ? ["cold"] : [],
                Prize = uses[3] && rng.Chance(0.4) ? rng.Below(40) : null,
                Priority = uses[4] && rng.Chance(0.4) ? rng.Below(3) : null,
            };
        }

        Vehicle DrawVehicle(int type) =>
            new()
            {
                Count = rng.Between(1, 1 + customers / 4),
                Capacities = [rng.Between(4, 12), rng.Between(2, 6)],
                FixedCost = rng.Below(2) * rng.Below(30),
                CostPerDistance = rng.Between(1, 3),
                CostPerTime = rng.Chance(0.3) ? 1 : 0,
                Depot = rng.Below(depots.Length),
                EndDepot = rng.Below(depots.Length),
                OpenStart = rng.Chance(0.15),
                OpenEnd = rng.Chance(0.2),
                Hours = rng.Chance(0.5) ? new TimeWindow(rng.Below(20), rng.Between(80, 200)) : null,
                MaxDuration = rng.Chance(0.3) ? rng.Between(40, 100) : null,
                MaxDistance = rng.Chance(0.2) ? rng.Between(30, 70) : null,
                MaxStops = rng.Chance(0.2) ? rng.Between(2, 4) : null,
                Skills = rng.Chance(0.5) ? ["cold"] : [],
                Travel = type == 0 ? null : Travel.FromMatrices(distances[type], durations[type]),
            };
    }

    /// <summary>Returns the day with a random mix of shipments, breaks, reloads and releases.</summary>
    public RandomFleet WithWorkingRules(ulong seed)
    {
        var rng = new Rng(~seed);
        Stop[] stops = Array.ConvertAll(Customers, stop =>
            stop with
            {
                Release = rng.Chance(0.2) ? rng.Below(50) : null,
            }
        );
        int shipments = rng.Between(0, stops.Length / 2);
        bool limitsARide = shipments > 0 && rng.Chance(0.4);
        for (int number = 0; number < shipments; number++)
        {
            Stop pickup = stops[2 * number];
            Stop half = pickup with
            {
                Shipment = $"S{number}",
                MaxRide = limitsARide && number == 0 ? rng.Between(10, 40) : null,
            };
            stops[2 * number] = half with { IsPickup = true, Pickup = pickup.Delivery, Delivery = [0, 0] };
            stops[2 * number + 1] = half with
            {
                Pickup = [],
                Windows = stops[2 * number + 1].Windows,
                Prize = pickup.Prize is null ? null : 0,
                Release = null,
            };
        }
        return this with { Customers = stops, Vehicles = Array.ConvertAll(Vehicles, WithRules) };

        Vehicle WithRules(Vehicle vehicle)
        {
            bool reloads = rng.Chance(0.5);
            return vehicle with
            {
                Capacities = [vehicle.Capacities[0] - 1, vehicle.Capacities[1] - 1],
                Breaks = [.. Enumerable.Range(0, rng.Below(3)).Select(DrawBreak)],
                AlwaysTakesBreaks = rng.Chance(0.5),
                ReloadTime = reloads ? rng.Below(10) : null,
                ReloadAt = reloads ? [rng.Below(Depots.Length)] : [],
                MaxTrips = reloads && rng.Chance(0.3) ? 2 : null,
            };
        }

        Break DrawBreak(int number)
        {
            int opens = 20 + 25 * number + rng.Below(10);
            return new Break
            {
                Duration = rng.Between(1, 12),
                Windows = [new(opens, opens + rng.Below(15))],
                MaxLoad = rng.Chance(0.25) ? [rng.Below(3)] : [],
            };
        }
    }

    /// <summary>
    /// Returns the day with a random mix of own and preferred vehicles, positions, late visits and overtime.
    /// </summary>
    public RandomFleet WithDispatchRules(ulong seed)
    {
        var rng = new Rng(seed + 1_000_000);
        bool[] uses = [.. Enumerable.Range(0, 4).Select(_ => rng.Chance(0.6))];
        return this with { Customers = Array.ConvertAll(Customers, WithRules), Vehicles = [.. Vehicles.Select(Named)] };

        Vehicle Named(Vehicle vehicle, int type)
        {
            bool isPaid = uses[0] && rng.Chance(0.6);
            return vehicle with
            {
                Name = NameOf(type),
                Count = 1,
                PaidTime = isPaid ? rng.Below(50) : null,
                OvertimeCost = isPaid ? rng.Between(1, 3) : null,
            };
        }

        Stop WithRules(Stop stop)
        {
            bool mayBeLate = uses[1] && rng.Chance(0.7);
            bool isJob = stop.Shipment is null;
            int opens = rng.Below(30);
            return stop with
            {
                Windows = mayBeLate && stop.Windows.Count == 0 ? [new(opens, opens + 2)] : stop.Windows,
                LateCost = mayBeLate ? rng.Between(1, 3) : null,
                MaxLate = mayBeLate && rng.Chance(0.5) ? rng.Between(1, 25) : null,
                OwnVehicle = uses[2] && isJob && rng.Chance(0.2) ? NameOf(rng.Below(Vehicles.Length)) : null,
                PreferredVehicle = uses[2] && rng.Chance(0.3) ? NameOf(rng.Below(Vehicles.Length)) : null,
                PreferenceCost = rng.Below(20),
                Position = uses[3] && isJob && rng.Chance(0.25) ? (StopPosition)rng.Between(1, 2) : StopPosition.Any,
            };
        }

        static string NameOf(int type) => $"{(char)('A' + type)}";
    }

    /// <summary>
    /// Returns the day with two jams. No route pays for its duration, which under traffic is no whole number.
    /// </summary>
    public RandomFleet WithTraffic(ulong seed)
    {
        var rng = new Rng(seed);
        int first = rng.Below(20);
        return this with
        {
            Traffic = [new(first, first + rng.Between(5, 25), 2), new(50, 50 + rng.Between(5, 30), 4)],
            Vehicles = Array.ConvertAll(Vehicles, vehicle =>
                vehicle with
                {
                    CostPerTime = 0,
                    MaxDuration = null,
                    PaidTime = null,
                    OvertimeCost = null,
                }
            ),
            Customers = Array.ConvertAll(Customers, stop => stop with { MaxRide = null }),
        };
    }

    /// <summary>
    /// Returns the day with some roads missing, and with others so long that a way past other stops is shorter.
    /// </summary>
    public RandomFleet WithOddRoads(ulong seed)
    {
        var rng = new Rng(seed);
        double[][,] distances = Array.ConvertAll(Distances, Spoilt);
        double[][,] durations = Array.ConvertAll(Durations, Spoilt);
        IEnumerable<Vehicle> vehicles = Vehicles.Select(
            (vehicle, type) =>
                vehicle with
                {
                    Travel = type == 0 ? null : Travel.FromMatrices(distances[type], durations[type]),
                }
        );
        return this with { Distances = distances, Durations = durations, Vehicles = [.. vehicles] };

        double[,] Spoilt(double[,] matrix)
        {
            var copy = (double[,])matrix.Clone();
            int size = matrix.GetLength(0);
            for (int change = 0; change < size * size / 4; change++)
                copy[rng.Below(size), rng.Below(size)] += rng.Chance(0.2) ? double.PositiveInfinity : rng.Below(60);
            return copy;
        }
    }

    private static double[,] Streets((int X, int Y)[] places, int pace, int uphill)
    {
        var matrix = new double[places.Length, places.Length];
        foreach (var (from, start) in places.Index())
        {
            foreach (var (to, end) in places.Index())
            {
                int blocks = Math.Abs(start.X - end.X) + Math.Abs(start.Y - end.Y);
                matrix[from, to] = pace * blocks + uphill * Math.Max(0, end.Y - start.Y) / 4;
            }
        }
        return matrix;
    }
}
