using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Routing;
using Nlns.Routing.Slack;

namespace Nlns.Repair.Fleets.Insertion;

/// <summary>A route's bars on its breaks, as they would be with some more on board on every leg.</summary>
internal sealed class LoadedBars
{
    private readonly float[][] bars = [.. Enumerable.Repeat(Array.Empty<float>(), TimedBreak.Most)];

    /// <param name="route">The route.</param>
    /// <param name="node">The stop whose goods are added.</param>
    /// <param name="amountsOf">Picks the amounts by node from a dimension.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float[][] For(Route route, int node, Func<LoadDimension, double[]> amountsOf)
    {
        BreakRules breaks = route.Data.Fleet!.Breaks[route.Vehicle.Index];
        return breaks.LimitLoads ? Fill(route, breaks, node, amountsOf) : route.Summary!.Slack!.Bars;
    }

    [MethodImpl(Hot.Loop)]
    private float[][] Fill(Route route, BreakRules breaks, int node, Func<LoadDimension, double[]> amountsOf)
    {
        FleetData fleet = route.Data.Fleet!;
        TripLoads loads = route.Summary!.Slack!.Loads;
        Span<double> added = stackalloc double[fleet.LoadCount];
        for (int index = 0; index < added.Length; index++)
            added[index] = amountsOf(fleet.Dimensions[index])[node];
        for (int rest = 0; rest < breaks.Forwards.Length; rest++)
        {
            if (bars[rest].Length < route.Count + RouteSlack.Padding)
                bars[rest] = new float[2 * (route.Count + RouteSlack.Padding)];
            for (int leg = 0; leg <= route.Count; leg++)
            {
                bars[rest][leg] = loads.IsWithin(breaks.MaxLoads[rest], leg, added)
                    ? 0
                    : RouteSlack.BarOf(breaks.Forwards[rest]);
            }
        }
        return bars;
    }
}
