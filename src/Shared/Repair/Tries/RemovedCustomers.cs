using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Distances;
using Nlns.Distances.Vectors;
using Nlns.Simd;

namespace Nlns.Repair.Tries;

/// <summary>The customers of a removal, as columns that vector code can read and look up in.</summary>
internal sealed class RemovedCustomers
{
    public const int Most = Lanes.Tags;

    public int Count { get; private set; }

    /// <summary>The two numbers of <see cref="INodeLanes{TSelf, V}"/>.</summary>
    public AlignedFloats X { get; } = new(Most);
    public AlignedFloats Y { get; } = new(Most);

    /// <summary>
    /// Where they lie, in units of distance. A matrix has the distances from the depot and from the first of them.
    /// </summary>
    public AlignedFloats Along { get; } = new(Most);
    public AlignedFloats Across { get; } = new(Most);

    public AlignedFloats Demands { get; } = new(Most);

    /// <summary>The number of the candidate route that each came from.</summary>
    public AlignedFloats OldRoutes { get; } = new(Most);

    public float TotalDemand { get; private set; }

    [MethodImpl(Hot.Loop)]
    public void Read(Removal removal, ReadOnlySpan<int> customers)
    {
        ProblemData data = removal.Solution.Data;
        DistanceData distances = data.Distances;

        Count = customers.Length;
        TotalDemand = 0;
        for (int index = 0; index < customers.Length; index++)
        {
            int customer = customers[index];
            X[index] = distances.X[customer];
            Y[index] = distances.Y[customer];
            Along[index] = X[index];
            Across[index] = Y[index];
            Demands[index] = data.Demands[customer];
            OldRoutes[index] = NumberAmong(removal.CutRoutes, removal.Solution.RouteOf(customer));
            TotalDemand += Demands[index];
        }
        if (distances.Matrix is { } matrix)
            LocateIn(matrix, customers, data.SoleVehicleType.Start);
    }

    [MethodImpl(Hot.Loop)]
    private void LocateIn(DistanceMatrix matrix, ReadOnlySpan<int> customers, int depot)
    {
        // The padding may hold another instance's numbers, which must not be looked up.
        X.Span.Clear();
        for (int index = 0; index < customers.Length; index++)
        {
            X[index] = matrix.Slots[customers[index]];
            Along[index] = matrix.Between(depot, customers[index]);
            Across[index] = matrix.Between(customers[0], customers[index]);
        }
    }

    // It reads to the end, since an early exit could not be predicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NumberAmong(ReadOnlySpan<int> routes, int route)
    {
        int found = 0;
        for (int number = 1; number < routes.Length; number++)
            found += number * (routes[number] == route ? 1 : 0);
        return found;
    }
}
