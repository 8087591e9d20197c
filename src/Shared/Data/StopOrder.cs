using Nlns.Model;

namespace Nlns.Data;

/// <summary>The rules on where in its route a stop may come, by node.</summary>
internal sealed class StopOrder(Fleet fleet)
{
    public StopPosition[] Positions { get; } =
    [.. fleet.Stops.Select((stop, node) => node < fleet.DepotCount ? StopPosition.Any : stop.Position)];

    /// <summary>Whether a vehicle that is under way can serve the node only after a reload.</summary>
    public bool[] NeedsLoading { get; } = Array.ConvertAll(fleet.Stops, stop => stop.NeedsLoading);

    /// <summary>The anchors are the last nodes, from this one on.</summary>
    public int FirstAnchor { get; } = fleet.Stops.Count(stop => !stop.IsAnchor);

    /// <summary>Returns null if the fleet has no such rule.</summary>
    public static StopOrder? Of(Fleet fleet) =>
        fleet.Stops.Skip(fleet.DepotCount).Any(stop => stop.Position != StopPosition.Any) ? new StopOrder(fleet) : null;
}
