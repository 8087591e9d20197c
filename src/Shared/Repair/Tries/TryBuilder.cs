using System.Runtime.CompilerServices;
using Nlns.Data;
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

    /// <summary>
    /// Makes one lane's insertions again, in the routes of the move, and returns the weight of the customers that it
    /// leaves out. Each edge's start must be set.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public double Build(
        Solution solution,
        ReadOnlySpan<int> customers,
        CandidateRoutes candidates,
        int edgeCount,
        int lane
    )
    {
        ProblemData data = solution.Data;
        double weightLeftOut = 0;
        for (int step = 0; step < customers.Length; step++)
        {
            int customer = customers[Lanes.TagOf(orders[step][lane])];
            int chosen = chosenEdges.At(step, lane);
            if (chosen == ChosenEdges<V>.None)
            {
                weightLeftOut += solution.Worths.Weights[customer];
                continue;
            }
            var (candidate, node) = starts[chosen];
            Route route =
                candidate < candidates.Routes.Length
                    ? candidates.Edit(candidate)
                    : candidates.Open(data.SoleVehicleType);

            // A depot is no customer, and so has position 0.
            route.InsertAfter(route.PositionOf(node), customer, data.Demands[customer]);
            starts[edgeCount + step] = (candidate, customer);
        }
        return weightLeftOut;
    }
}
