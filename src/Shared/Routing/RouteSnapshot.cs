using Nlns.Problem;

namespace Nlns.Routing;

/// <summary>A route that no longer changes, so threads can share it.</summary>
/// <param name="Vehicle">Its type.</param>
/// <param name="Customers">In driving order.</param>
/// <param name="Quantities">What each visit delivers. Null if each delivers the customer's whole demand.</param>
internal sealed record RouteSnapshot(VehicleType Vehicle, int[] Customers, long[]? Quantities = null)
{
    /// <summary>The customers, between the vehicle's start and end.</summary>
    public int[] Nodes() => [Vehicle.Start, .. Customers, Vehicle.End];

    public long QuantityAt(int index, ProblemData data) => Quantities?[index] ?? data.Demands[Customers[index]];

    public long Load(ProblemData data) => Quantities?.Sum() ?? Customers.Sum(customer => data.Demands[customer]);
}
