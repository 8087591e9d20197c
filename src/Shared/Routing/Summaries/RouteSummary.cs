using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Model;

namespace Nlns.Routing.Summaries;

/// <summary>
/// What a fleet's route knows beyond its visits: its totals, and its times and loads, from which a change is priced in
/// constant time. The route tells it of each edit, and whoever edits calls <see cref="Update"/> afterwards.
/// </summary>
internal sealed class RouteSummary(FleetData fleet)
{
    /// <summary>A smaller excess is only the rounding of double precision. The checker allows more.</summary>
    public const double ExactTolerance = 1e-7;

    /// <summary>What single precision may have added to a distance, as a share of it.</summary>
    public const double DistancePrecision = 1e-6;

    private RouteTotals totals;

    public ref readonly RouteTotals Totals => ref totals;

    public RouteTimes Times { get; } = new(fleet);
    public RouteLoads Loads { get; } = new(fleet);

    public void Clear()
    {
        totals = default;
        Loads.Clear();
        Times.Forget();
    }

    [MethodImpl(Hot.Loop)]
    public void CopyFrom(RouteSummary source, int count)
    {
        totals = source.totals;
        Loads.CopyFrom(source.Loads);
        if (fleet.HasTimes)
            Times.CopyFrom(source.Times, count);
    }

    /// <summary>Called before a customer is inserted after a position.</summary>
    [MethodImpl(Hot.Loop)]
    public void NoteInsertion(Route route, int position, int customer)
    {
        Book(customer, +1);
        Times.KeepOnly(upTo: position, fromEnd: route.Count + 1 - position);
    }

    /// <summary>Called before some consecutive customers are removed.</summary>
    [MethodImpl(Hot.Loop)]
    public void NoteRemoval(Route route, int first, int count)
    {
        foreach (int customer in route.Nodes.Slice(first, count))
            Book(customer, -1);
        Times.KeepOnly(upTo: first - 1, fromEnd: route.Count + 2 - first - count);
    }

    /// <summary>Brings the totals up to date, from single-precision distances.</summary>
    [MethodImpl(Hot.Loop)]
    public void Update(Route route)
    {
        Loads.Update(route);
        TimeSegment times = fleet.HasTimes ? Times.OfWhole(route) : default;
        totals.IsForbidden = false;
        if (route.Count == 0)
            totals = default;
        else
            SetTotals(route, route.Length, times, fleet.TimeTolerance, DistancePrecision * route.Length);
    }

    /// <summary>Recomputes everything, and makes the totals exact.</summary>
    [MethodImpl(Hot.Loop)]
    public void Measure(Route route)
    {
        Times.Forget();
        totals.Prizes = 0;
        foreach (int customer in route.Customers)
            totals.Prizes += fleet.Prizes[customer];
        if (route.Count == 0)
        {
            Update(route);
            return;
        }

        Loads.Update(route);
        var (distance, times) = Times.Measure(route);

        // The totals must stay finite where a road is missing.
        if (distance == Roads.Missing)
            Update(route);
        else
            SetTotals(route, distance, times, ExactTolerance, ExactTolerance);
        totals.IsForbidden =
            distance == Roads.Missing || !route.Vehicle.MayServe(route.Customers) || !Loads.IsInOrder(route);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Book(int customer, int sign)
    {
        totals.Prizes += sign * fleet.Prizes[customer];
        totals.Rank += sign * fleet.Ranks.ByNode[customer];
        Loads.Book(customer, sign);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetTotals(Route route, double distance, TimeSegment times, double tolerance, double distanceTolerance)
    {
        VehicleType type = route.Vehicle;
        totals.Distance = distance;
        totals.Duration = times.Duration;
        totals.ExcessLoad = Loads.ExcessIn(type);
        double running = type.CostPerDistance * distance + type.CostPerTime * times.Duration;
        totals.Cost = type.FixedCost + running - totals.Prizes;
        totals.ExcessTime = RouteLimits.ExcessTime(
            type,
            times,
            distance - type.MaxDistance - distanceTolerance,
            tolerance
        );
        if (fleet.EarlierVehicles is not null || type.LegLimits.Length > 0)
            AddRareTerms(route);
    }

    [MethodImpl(Hot.Loop)]
    private void AddRareTerms(Route route)
    {
        VehicleType type = route.Vehicle;
        if (fleet.EarlierVehicles is { } earlierVehicles)
        {
            foreach (int customer in route.Customers)
                totals.Cost += earlierVehicles.CostOf(customer, type.Members[0]);
        }

        ReadOnlySpan<int> nodes = route.Nodes;
        for (int index = 0; index < type.LegLimits.Length; index++)
        {
            LegLimit limit = type.LegLimits[index];
            double sum = 0;
            for (int position = 0; position <= route.Count; position++)
                sum += limit.Between(route.Data, type, nodes[position], nodes[position + 1]);
            totals.LegSums[index] = sum;
            totals.ExcessTime += limit.ExcessOf(sum);
        }
    }
}
