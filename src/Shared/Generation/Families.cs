using static Nlns.Generation.DemandShape;
using static Nlns.Generation.DepotPlace;

namespace Nlns.Generation;

/// <summary>The families that have a name.</summary>
internal static class Families
{
    public const string Names =
        "x, x-split, day, day-split, fleet, shipments, breaks, trips, uniform20, uniform50, uniform100, XE_1 to XE_17, "
        + "split-low, split-high, or a .json file";

    /// <summary>Table 2 of Hottung and Tierney (2020): the customers, the capacity, and what else differs.</summary>
    private static readonly Family[] Xe =
    [
        new(100, 206, Clusters: 7, ClusteredShare: 0.5),
        new(124, 188, Clusters: 5, Demands: Quadrant),
        new(128, 39, Depot: Corner, Clusters: 8, ClusteredShare: 0.5, MaxDemand: 10),
        new(161, 1174, Depot: Centre, Clusters: 8, ClusteredShare: 0.5, MinDemand: 50),
        new(180, 8, Clusters: 6, MaxDemand: 1),
        new(185, 974, MinDemand: 50),
        new(199, 402, Clusters: 8, Demands: Quadrant),
        new(203, 836, Depot: Centre, Clusters: 6, ClusteredShare: 0.5, MinDemand: 50),
        new(213, 944, Depot: Centre, Clusters: 4),
        new(218, 3, Depot: Corner, MaxDemand: 1),
        new(236, 18, Depot: Corner, MaxDemand: 1),
        new(241, 28, Depot: Corner, MaxDemand: 10),
        new(269, 585, Depot: Centre, Clusters: 5, ClusteredShare: 0.5, MinDemand: 50),
        new(274, 10, Clusters: 3, MaxDemand: 1),
        new(279, 192, Depot: Corner, Demands: MostlySmall),
        new(293, 285, Depot: Centre),
        new(297, 55),
    ];

    private static readonly (int Least, int Most, DemandShape Shape)[] XDemands =
    [
        (1, 1, Uniform),
        (1, 10, Uniform),
        (5, 10, Uniform),
        (1, 100, Uniform),
        (50, 100, Uniform),
        (1, 100, Quadrant),
        (1, 100, MostlySmall),
    ];

    /// <summary>Draws instances of a named family, or of one described in a JSON file.</summary>
    public static Func<Rng, Instance> Find(string name)
    {
        Func<Rng, Instance> draw = name.ToLowerInvariant() switch
        {
            "x" => rng => Generator.Generate(AnyX(rng), rng),
            "x-split" => rng => Generator.Generate(AnySplitX(rng), rng),
            "day" => rng => DayGenerator.Generate(rng.Between(100, 300), rng.LogUniform(5, 120), split: false, rng),
            "day-split" => rng =>
                DayGenerator.Generate(rng.Between(50, 150), rng.LogUniform(1.5, 30), split: true, rng),
            "fleet" => rng => FleetGenerator.Generate(rng.Between(100, 400), rng),
            var other => WorkingDayOf(other) ?? GeneratorOf(Fixed(name)),
        };
        return rng => draw(rng) with { Name = Path.GetFileNameWithoutExtension(name) };
    }

    /// <summary>These families may have their number of shipments or customers after a dash.</summary>
    private static Func<Rng, Instance>? WorkingDayOf(string name)
    {
        string[] parts = name.Split('-', 2);
        int count = 0;
        if (
            parts is [_, var digits]
            && !(int.TryParse(digits, out count) && count > 0 && count <= Limits.Customers / 2)
        )
        {
            return null;
        }
        return parts[0] switch
        {
            "shipments" => rng => WorkingDayGenerator.WithShipments(count > 0 ? count : rng.Between(50, 200), rng),
            "breaks" => rng => WorkingDayGenerator.WithBreaks(count > 0 ? count : rng.Between(100, 400), rng),
            "trips" => rng => WorkingDayGenerator.WithTrips(count > 0 ? count : rng.Between(100, 400), rng),
            _ => null,
        };
    }

    private static Func<Rng, Instance> GeneratorOf(Family family) => rng => Generator.Generate(family, rng);

    private static Family Fixed(string name) =>
        name.ToLowerInvariant() switch
        {
            "uniform20" => new(20, 30, MaxDemand: 9, Grid: 0),
            "uniform50" => new(50, 40, MaxDemand: 9, Grid: 0),
            "uniform100" => new(100, 50, MaxDemand: 9, Grid: 0),
            "split-low" => new(100, 160, Depot: Centre, MinDemand: 2, MaxDemand: 47, Grid: 0, Split: true),
            "split-high" => new(100, 160, Depot: Centre, MinDemand: 16, MaxDemand: 143, Grid: 0, Split: true),
            ['x', 'e', '_', .. var digits]
                when int.TryParse(digits, out int group) && group >= 1 && group <= Xe.Length => Xe[group - 1],
            _ when File.Exists(name) || name.EndsWith(".json", StringComparison.OrdinalIgnoreCase) => Family.Read(name),
            _ => throw new InputException($"there is no family '{name}'; choose {Names}"),
        };

    private static Family AnyX(Rng rng)
    {
        var (least, most, shape) = rng.Pick(XDemands);
        return new Family(
            Customers: rng.Between(100, 300),
            RouteSize: rng.LogUniform(3, 25),
            Depot: (DepotPlace)rng.Below(3),
            Clusters: rng.Between(3, 8),
            ClusteredShare: rng.Below(3) / 2.0,
            MinDemand: least,
            MaxDemand: most,
            Demands: shape
        );
    }

    private static Family AnySplitX(Rng rng) =>
        AnyX(rng) with
        {
            Split = true,
            Customers = rng.Between(50, 150),
            RouteSize = rng.LogUniform(1.2, 12),
        };
}
