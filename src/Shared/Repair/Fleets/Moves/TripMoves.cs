using System.Runtime.CompilerServices;
using Nlns.Routing;
using Nlns.Routing.Summaries;

namespace Nlns.Repair.Fleets.Moves;

/// <summary>
/// Changes the trips of the cut routes before their customers are put back. Insertion alone opens and closes trips, but
/// cannot move or reshape a whole one.
/// </summary>
internal sealed class TripMoves(CandidateRoutes candidates)
{
    /// <summary>
    /// In mean edges. A whole trip is as long in one place as in another, so moving it should cost next to nothing.
    /// </summary>
    private const double DearestRelocation = 0.5;

    private static readonly Kind[] Kinds = Enum.GetValues<Kind>();

    private readonly List<int> firstStretch = [];
    private readonly List<int> secondStretch = [];
    private Route? firstCopy;
    private Route? secondCopy;

    private enum Kind
    {
        Divide,
        Join,
        Relocate,
        Swap,
        SwapEnds,
        SwapLaterTrips,
    }

    /// <summary>
    /// Makes one move at random, and takes it back if it costs too much or breaks a rule that has no penalty.
    /// </summary>
    /// <param name="solution">Has the penalties.</param>
    /// <param name="gap">Where a cut route has lost customers.</param>
    /// <param name="otherGap">The same in another cut route, or in this one if there is no other.</param>
    /// <param name="rng">The random stream.</param>
    [MethodImpl(Hot.Loop)]
    public void TryOne(Solution solution, Cut gap, Cut otherGap, Rng rng)
    {
        Kind kind = rng.Pick(Kinds);
        Route route = gap.Route;
        bool movesWholeTrips = kind is Kind.Relocate or Kind.Swap or Kind.SwapLaterTrips;
        Route other = kind == Kind.SwapEnds ? otherGap.Route : route;
        if (movesWholeTrips)
        {
            other = candidates.Edit(rng.Below(candidates.Routes.Length));

            // A fresh copy has no slack yet.
            other.Summarise();
        }
        bool needsAnother = kind is Kind.Swap or Kind.SwapEnds or Kind.SwapLaterTrips;
        if (route.Count == 0 || other.Count == 0 || (needsAnother && other == route))
            return;
        double before = CostOf(solution, route, other);
        Remember(route, other);
        Make(kind, gap, kind == Kind.SwapEnds ? otherGap : new Cut(other, ReloadNear(other, gap, rng)), rng);
        double limit =
            (movesWholeTrips ? DearestRelocation : solution.Data.Settings.DearestTailExchange) * solution.MeanEdgeCost;
        if (
            TryToFinish(route)
            && (other == route || TryToFinish(other))
            && CostOf(solution, route, other) - before <= limit
        )
        {
            return;
        }
        Restore(route, firstCopy!);
        if (other != route)
            Restore(other, secondCopy!);
    }

    private static double CostOf(Solution solution, Route route, Route other) =>
        solution.Evaluator.PenalisedCost(route) + (other == route ? 0 : solution.Evaluator.PenalisedCost(other));

    /// <summary>
    /// Returns the start of one of the two trips of a route that begin around the time of the gap's trip. It is the
    /// route's last position if the later of them would follow all others.
    /// </summary>
    private static int ReloadNear(Route route, Cut gap, Rng rng)
    {
        float time = gap.Route.Summary!.Slack!.Departures.Times[0][gap.Route.StartOfTrip(gap.Position)];
        int start = 0;
        int last = route.LastOfTrip(0);
        float[] departures = route.Summary!.Slack!.Departures.Times[0];
        while (last < route.Count && departures[last + 1] <= time)
        {
            start = last + 1;
            last = route.LastOfTrip(start);
        }
        return rng.Chance(0.5) ? start : Math.Min(last + 1, route.Count);
    }

    private static bool TryToFinish(Route route)
    {
        route.DropEmptyTrips();
        route.Summarise();
        RouteSummary summary = route.Summary!;
        return route.Vehicle.MayServe(route.Customers)
            && summary.IsInOrder(route)
            && summary.Slack!.Loads.HasWholeShipments(route);
    }

    private static void Restore(Route route, Route copy)
    {
        route.CopyFrom(copy);
        route.Summarise();
    }

    /// <summary>Takes out the positions after one, up to and with another.</summary>
    private static void Take(Route route, int after, int last, List<int> stretch)
    {
        stretch.Clear();
        stretch.AddRange(route.Nodes[(after + 1)..(last + 1)]);
        route.RemoveRange(after + 1, stretch.Count);
    }

    private static void Put(Route route, int after, List<int> stretch)
    {
        for (int index = 0; index < stretch.Count; index++)
            route.InsertAfter(after + index, stretch[index], route.Data.Demands[stretch[index]]);
    }

    private void Remember(Route route, Route other)
    {
        if (firstCopy?.Data != route.Data)
        {
            firstCopy = new Route(route.Data);
            secondCopy = new Route(route.Data);
        }
        firstCopy.CopyFrom(route);
        secondCopy!.CopyFrom(other);
    }

    private void Make(Kind kind, Cut gap, Cut target, Rng rng)
    {
        var (route, position) = gap;
        int start = route.StartOfTrip(position);
        int last = route.LastOfTrip(position);
        int targetStart = target.Route.StartOfTrip(target.Position);
        int targetLast = target.Route.LastOfTrip(target.Position);
        switch (kind)
        {
            case Kind.Divide when route.Vehicle.ReloadDepots.Length > 0:
                route.InsertAfter(position, rng.Pick(route.Vehicle.ReloadDepots), 0);
                break;
            case Kind.Join when route.Reloads > 0:
                route.RemoveRange(start == 0 || (last < route.Count && rng.Chance(0.5)) ? last + 1 : start, 1);
                break;
            case Kind.Relocate when target.Route.Vehicle.ReloadDepots.Length > 0:
                Relocate(route, start, last, target, rng);
                break;
            case Kind.Swap:
                Swap(new Cut(route, start), last, new Cut(target.Route, targetStart), targetLast);
                break;
            case Kind.SwapEnds:
                Swap(gap, last, target, targetLast);
                break;
            case Kind.SwapLaterTrips:
                Swap(new Cut(route, last), route.Count, new Cut(target.Route, targetLast), target.Route.Count);
                break;
        }
    }

    /// <summary>
    /// The trip comes before the one that starts at the target, or after the route's last trip if none starts there.
    /// </summary>
    private void Relocate(Route route, int start, int last, Cut target, Rng rng)
    {
        bool comesLast = !target.Route.IsDepotAt(target.Position);
        Take(route, start, last, firstStretch);
        int position = target.Position;
        if (target.Route == route && position > start)
            position -= firstStretch.Count;
        firstStretch.Insert(comesLast ? 0 : firstStretch.Count, rng.Pick(target.Route.Vehicle.ReloadDepots));
        Put(target.Route, position, firstStretch);
    }

    private void Swap(Cut one, int oneLast, Cut other, int otherLast)
    {
        Take(one.Route, one.Position, oneLast, firstStretch);
        Take(other.Route, other.Position, otherLast, secondStretch);
        Put(one.Route, one.Position, secondStretch);
        Put(other.Route, other.Position, firstStretch);
    }
}
