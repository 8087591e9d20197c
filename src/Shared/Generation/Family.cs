using System.Text.Json;
using Nlns.Formats.Input;

namespace Nlns.Generation;

/// <summary>
/// A kind of random instance, in the terms of Uchoa et al. (2017). A user's own is this record as JSON.
/// </summary>
/// <param name="Customers">How many.</param>
/// <param name="Capacity">Of a vehicle. When 0, <paramref name="RouteSize"/> mean demands.</param>
/// <param name="RouteSize">The customers on an average route.</param>
/// <param name="Depot">Where the depot lies.</param>
/// <param name="Clusters">The number of cluster seeds.</param>
/// <param name="ClusteredShare">The share of the customers drawn near the seeds.</param>
/// <param name="MinDemand">The least uniform demand.</param>
/// <param name="MaxDemand">The largest uniform demand.</param>
/// <param name="Demands">Uniform, or one of Uchoa's two shapes on 1 to 100.</param>
/// <param name="Grid">
/// The side of the integer grid, with rounded distances; 0 is the unit square, with exact ones.
/// </param>
/// <param name="Split">Whether deliveries may be split.</param>
internal sealed record Family(
    int Customers,
    int Capacity = 0,
    double RouteSize = 10,
    DepotPlace Depot = DepotPlace.Random,
    int Clusters = 0,
    double ClusteredShare = 1,
    int MinDemand = 1,
    int MaxDemand = 100,
    DemandShape Demands = DemandShape.Uniform,
    int Grid = 1000,
    bool Split = false
)
{
    private const int LargestWhole = 1_000_000_000;
    private const int MostClusters = 1000;

    /// <summary>The largest demand of every shape but the uniform one.</summary>
    private const int LargestShapedDemand = 100;

    public static Family Read(string path) =>
        InputException.Naming(path, () => Parse(InputFile.ReadAllText(path)).Validated());

    private static Family Parse(string json)
    {
        try
        {
            return JsonSerializer.Deserialize(json, FamilyJson.Default.Family)
                ?? throw new InputException("no family is described");
        }
        catch (JsonException error)
        {
            string cause =
                $"{Messages.Quote(error.Path)} is not a field of a family, or its value is not of the right kind";
            throw InputException.At((int)(error.LineNumber ?? 0) + 1, cause);
        }
    }

    private Family Validated()
    {
        Limits.RequireCustomers(Customers);
        if (MinDemand < 0 || MaxDemand < MinDemand || MaxDemand > LargestWhole)
            throw new InputException("minDemand and maxDemand must be a range within 0 to 1e9");
        if (Capacity < 0 || RouteSize is not (> 0 and <= Limits.Customers) || Grid is < 0 or > LargestWhole)
            throw new InputException("capacity, routeSize or grid is out of range");
        if (Clusters < 0 || Clusters > Math.Min(Customers, MostClusters) || ClusteredShare is not (>= 0 and <= 1))
            throw new InputException("clusters or clusteredShare is out of range");

        int largestDemand = Demands == DemandShape.Uniform ? MaxDemand : LargestShapedDemand;
        if (!Split && Capacity > 0 && Capacity < largestDemand)
            throw new InputException("a demand can exceed the capacity; raise it, or set split");
        return this;
    }
}
