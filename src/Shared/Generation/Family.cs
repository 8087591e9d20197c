using System.Text.Json;
using System.Text.Json.Serialization;
using Nlns.Formats;
using Nlns.Problem;

namespace Nlns.Generation;

internal enum DepotPlace { Random, Centre, Corner }

internal enum DemandShape { Uniform, Quadrant, MostlySmall }

/// <summary>A kind of random instance, in the terms of Uchoa et al. (2017). A user's own is this record as JSON.</summary>
/// <param name="Customers">How many.</param>
/// <param name="Capacity">Of a vehicle. When 0, <paramref name="RouteSize"/> mean demands.</param>
/// <param name="RouteSize">The customers on an average route.</param>
/// <param name="Depot">Where the depot lies.</param>
/// <param name="Clusters">The number of cluster seeds.</param>
/// <param name="ClusteredShare">The share of the customers drawn near the seeds.</param>
/// <param name="MinDemand">The least uniform demand.</param>
/// <param name="MaxDemand">The largest uniform demand.</param>
/// <param name="Demands">Uniform, or one of Uchoa's two shapes on 1 to 100.</param>
/// <param name="Grid">The side of the integer grid, with rounded distances; 0 is the unit square, with exact ones.</param>
/// <param name="Split">Whether deliveries may be split.</param>
internal sealed record Family(int Customers, int Capacity = 0, double RouteSize = 10, DepotPlace Depot = DepotPlace.Random, int Clusters = 0, double ClusteredShare = 1,
    int MinDemand = 1, int MaxDemand = 100, DemandShape Demands = DemandShape.Uniform, int Grid = 1000, bool Split = false)
{
    public static Family Read(string path) => InputException.Naming(path, () =>
    {
        try
        {
            return (JsonSerializer.Deserialize(Files.ReadText(path), FamilyJson.Default.Family) ?? throw new InputException("no family is described")).Validated();
        }
        catch (JsonException error)
        {
            throw InputException.At((int)(error.LineNumber ?? 0) + 1, $"{Text.Quote(error.Path)} is not a field of a family, or its value is not of the right kind");
        }
    });

    private Family Validated()
    {
        Limits.RequireCustomers(Customers);
        if (MinDemand < 0 || MaxDemand < MinDemand || MaxDemand > 1e9) throw new InputException("minDemand and maxDemand must be a range within 0 to 1e9");
        if (Capacity < 0 || RouteSize is not (> 0 and <= Limits.Customers) || Grid is < 0 or > 1_000_000_000) throw new InputException("capacity, routeSize or grid is out of range");
        if (Clusters < 0 || Clusters > Math.Min(Customers, 1000) || ClusteredShare is not (>= 0 and <= 1)) throw new InputException("clusters or clusteredShare is out of range");
        if (!Split && Capacity > 0 && Capacity < (Demands == DemandShape.Uniform ? MaxDemand : 100)) throw new InputException("a demand can exceed the capacity; raise it, or set split");
        return this;
    }
}

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, UseStringEnumConverter = true, AllowTrailingCommas = true, ReadCommentHandling = JsonCommentHandling.Skip,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow)]
[JsonSerializable(typeof(Family))]
internal sealed partial class FamilyJson : JsonSerializerContext;
