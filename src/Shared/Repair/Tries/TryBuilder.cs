using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Routing;
using Nlns.Simd;

namespace Nlns.Repair.Tries;

/// <summary>Builds the try of one lane in real routes.</summary>
internal sealed class TryBuilder<V>(LaneOrders<V> orders, ChosenEdges<V> chosenEdges, int mostEdges)
    where V : struct, ILanes<V>
{
    private readonly (int Candidate, int Node)[] starts = new (int, int)[mostEdges + RemovedCustomers.Most];

    /// <summary>Says where a candidate edge starts. A new route has the number after the last candidate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetStart(int number, int candidate, int node) => starts[number] = (candidate, node);

    /// <summary>Makes one lane's insertions again, in the routes of the move. Each edge's start must be set.</summary>
    [MethodImpl(Hot.Loop)]
    public void Build(Removal removal, CandidateRoutes candidates, int edgeCount, int lane)
    {
        ProblemData data = removal.Solution.Data;
        ReadOnlySpan<int> customers = removal.Customers;
        for (int step = 0; step < customers.Length; step++)
        {
            int customer = customers[Lanes.TagOf(orders[step][lane])];
            var (candidate, node) = starts[chosenEdges.At(step, lane)];
            Route route =
                candidate < candidates.Routes.Length
                    ? candidates.Edit(candidate)
                    : candidates.Open(data.SoleVehicleType);

            // A depot is no customer, and so has position 0.
            route.InsertAfter(route.PositionOf(node), customer, data.Demands[customer]);
            starts[edgeCount + step] = (candidate, customer);
        }
    }
}
