namespace Nlns.Problem;

/// <summary>Turns a fleet's vehicles into the search's types. Vehicles that share a matrix share its copy.</summary>
internal static class VehicleTypeBuilder
{
    /// <summary>In longest roads. The search avoids a missing road at this price, and never commits one.</summary>
    private const double MissingRoadFactor = 20;

    public static VehicleType[] Build(
        Instance instance,
        Fleet fleet,
        Distances distances,
        LoadDimension[] dimensions,
        double timeOrigin
    )
    {
        Dictionary<double[], DistanceMatrix> matrices = [];
        return [.. fleet.Vehicles.Select(ToType)];

        VehicleType ToType(Vehicle vehicle, int index)
        {
            TimeWindow hours = fleet.HoursOf(vehicle);
            bool[] allowed = Array.ConvertAll(fleet.Stops, vehicle.HasSkillsFor);
            return new VehicleType(
                vehicle.Depot,
                vehicle.LastDepot,
                Capacity: long.MaxValue,
                vehicle.MaxDuration ?? double.PositiveInfinity,
                vehicle.Count ?? int.MaxValue
            )
            {
                Index = index,
                Capacities = Array.ConvertAll(dimensions, dimension => dimension.Capacities[index]),
                FixedCost = vehicle.FixedCost,
                CostPerDistance = vehicle.CostPerDistance,
                CostPerTime = vehicle.CostPerTime,
                OpenStart = vehicle.OpenStart,
                OpenEnd = vehicle.OpenEnd,
                Hours = new TimeWindow(hours.Opens - timeOrigin, hours.Closes - timeOrigin),
                MaxDistance = vehicle.MaxDistance ?? double.PositiveInfinity,
                Allowed = allowed.Contains(false) ? allowed : null,
                OwnDistances = MatrixOf(vehicle.Travel?.Distances),
                Durations = MatrixOf(fleet.TimingOf(vehicle).Durations),
                TimePerDistance = TimePerDistance(instance, fleet, vehicle),
            };
        }

        DistanceMatrix? MatrixOf(double[]? cells)
        {
            if (cells is null)
                return null;
            if (!matrices.ContainsKey(cells))
                matrices[cells] = Ranked(cells, distances.Matrix!.Ranks);
            return matrices[cells];
        }
    }

    private static DistanceMatrix Ranked(double[] cells, int[] ranks)
    {
        double missingPrice = MissingRoadFactor * Math.Max(1, cells.Where(double.IsFinite).Max());
        return new DistanceMatrix(ranks, (from, to) => Math.Min(cells[from * ranks.Length + to], missingPrice));
    }

    private static double TimePerDistance(Instance instance, Fleet fleet, Vehicle vehicle)
    {
        if (fleet.TimingOf(vehicle) is { Durations: null } timing)
            return 1 / (timing.Speed ?? 1);
        double[] ratios =
        [
            .. instance
                .Customers.Select(customer => fleet.Leg(instance, vehicle, vehicle.Depot, customer))
                .Select(leg => leg.Duration / leg.Distance)
                .Where(ratio => ratio > 0 && double.IsFinite(ratio))
                .Order(),
        ];
        return ratios.Length == 0 ? 1 : ratios[ratios.Length / 2];
    }
}
