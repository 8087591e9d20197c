using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Distances;
using Nlns.Routing;
using Nlns.Routing.Slack;

namespace Nlns.Repair.Fleets.Insertion;

/// <summary>
/// Tries a customer together with one more reload: as a trip of its own, or dividing a trip at a random place. Each
/// promising try is built and summarised.
/// </summary>
internal sealed class TripInsertion
{
    private Route? trial;
    private Placement best;

    /// <summary>
    /// Returns the cheapest such placement that costs less than the limit, as one in the first candidate.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public Placement Cheapest(Solution solution, Route route, int customer, float limit, Rng? rng)
    {
        best = Placement.None(limit);
        VehicleType type = route.Vehicle;
        if (route.Reloads >= type.MaxReloads)
            return best;
        foreach (int depot in type.ReloadDepots)
        {
            if (type.CostPerDistance * type.Distance(solution.Data.Distances, depot, customer) >= best.Cost)
                continue;
            Try(solution, route, customer, new Placement(0, Position: 0, 0) { Reload = depot });
            for (int last = 0; last < route.Count; )
            {
                last = route.LastOfTrip(last + 1);
                Try(solution, route, customer, new Placement(0, last, 0) { Reload = depot, ReloadsFirst = true });
            }
            int inner = rng?.Between(1, route.Count) ?? 0;
            if (!route.IsDepotAt(inner) && !route.IsDepotAt(inner + 1))
            {
                Try(
                    solution,
                    route,
                    customer,
                    new Placement(0, inner, 0) { Reload = depot, ReloadsFirst = rng!.Chance(0.5) }
                );
            }
        }
        return best;
    }

    /// <summary>Returns a lower bound on the lateness that the placement adds, which leaves out the breaks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float LeastLateness(Route route, int customer, in Placement placement)
    {
        JobData jobs = route.Data.Fleet!.Jobs!;
        RouteSlack slack = route.Summary!.Slack!;
        StartWindow window = jobs.Windows[customer];
        int depot = placement.Reload!.Value;
        float leaving = slack.Departures.Times[0][placement.Position];
        float reloading = (float)route.Vehicle.Times[depot].Service;
        if (placement.ReloadsFirst)
            leaving += Travel(route.NodeAt(placement.Position), depot) + reloading;
        leaving = float.MaxNative(leaving, (float)jobs.TripReleases[customer]);
        float start = float.MaxNative(leaving + (placement.ReloadsFirst ? Travel(depot, customer) : 0), window.Opens);
        float onward = float.MinNative(start, window.Closes) + (float)route.Vehicle.Times[customer].Service;
        int next = route.NodeAt(placement.Position + 1);
        if (!placement.ReloadsFirst)
            onward += Travel(customer, depot) + reloading + Travel(depot, next);
        else if (placement.Position < route.Count)
            onward += Travel(customer, next);
        float lateOnward = onward + slack.DeadlinesOf(route).Times[0][placement.Position + 1];
        return float.MaxNative(
            float.MaxNative(start - window.Closes, 0) + float.MaxNative(lateOnward, 0) - slack.Lateness,
            0
        );

        float Travel(int from, int to) =>
            route.Vehicle.Durations?.Between(from, to)
            ?? route.Vehicle.Distance(route.Data.Distances, from, to) * (float)route.Vehicle.TimePerDistance;
    }

    [MethodImpl(Hot.Loop)]
    private void Try(Solution solution, Route route, int customer, Placement placement)
    {
        VehicleType type = route.Vehicle;
        DistanceData distances = solution.Data.Distances;
        int position = placement.Position;
        var (first, second) = placement.ReloadsFirst
            ? (placement.Reload!.Value, customer)
            : (customer, placement.Reload!.Value);
        float detour = type.Distance(distances, first, second) - route.EdgeAfter(position);
        detour += type.OpenStart && position == 0 ? 0 : type.Distance(distances, route.NodeAt(position), first);
        detour +=
            type.OpenEnd && position == route.Count ? 0 : type.Distance(distances, second, route.NodeAt(position + 1));
        double bound = type.CostPerDistance * detour;
        if (
            bound >= best.Cost
            || bound + solution.Evaluator.DurationPenalty * LeastLateness(route, customer, placement) >= best.Cost
        )
        {
            return;
        }
        if (trial?.Data != route.Data)
            trial = new Route(route.Data);
        trial.CopyFrom(route);
        placement.Apply(trial, customer);
        trial.Summarise();
        double cost =
            solution.Evaluator.PenalisedCost(trial)
            - solution.Evaluator.PenalisedCost(route)
            + solution.Data.Fleet!.Prizes[customer];
        if (cost < best.Cost && trial.Summary!.IsInOrder(trial))
            best = placement with { Cost = (float)cost };
    }
}
