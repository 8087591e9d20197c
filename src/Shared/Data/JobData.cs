using System.Runtime.CompilerServices;
using Nlns.Model;

namespace Nlns.Data;

/// <summary>
/// What the search needs for shipments, breaks and reloads beyond the <see cref="FleetData"/>. A job is what is served
/// or left out as a whole: an ordinary customer or a shipment. The pickup stands for its shipment.
/// </summary>
internal sealed class JobData
{
    /// <param name="fleet">The instance's stops and vehicles.</param>
    /// <param name="windows">The windows of each node, from the origin.</param>
    /// <param name="origin">The moment from which the search counts.</param>
    /// <param name="tolerance">A smaller lateness is only rounding.</param>
    public JobData(Fleet fleet, TimeWindow[][] windows, double origin, double tolerance)
    {
        Stop[] stops = fleet.Stops;
        Partners = fleet.Partners ?? [.. Enumerable.Range(0, stops.Length)];
        OnBoardChanges = Array.ConvertAll(stops, OnBoardChangeAt);
        MaxRides = Array.ConvertAll(stops, stop => stop.MaxRide ?? double.PositiveInfinity);
        double[] releases = Array.ConvertAll(stops, stop => stop.Release - origin ?? -StartWindow.Never);
        TripReleases =
        [
            .. releases.Select((release, node) => stops[node].Shipment is null ? release : -StartWindow.Never),
        ];
        PickupReleases = [.. releases.Select((release, node) => stops[node].IsPickup ? release : -StartWindow.Never)];
        Windows =
        [
            .. windows.Select(
                (own, node) =>
                    StartWindow.Of(own, tolerance) with
                    {
                        Opens = (float)Math.Max(own[0].Opens, PickupReleases[node]),
                    }
            ),
        ];
        Dues =
        [
            .. stops.Select(
                (stop, node) => stop.MayBeLate && node >= fleet.DepotCount ? stop.Due - origin : StartWindow.Never
            ),
        ];
        LateCosts = Array.ConvertAll(stops, stop => stop.MayBeLate ? stop.LateCost ?? 0 : 0);
        HasSoftWindows = fleet.HasSoftWindows;
        IsOnBoard = Array.ConvertAll(stops, stop => stop.IsOnBoard);
        HasGoodsOnBoard = fleet.HasReloads && IsOnBoard.Contains(true);
        HasShipments = fleet.HasShipments;
        HasReloads = fleet.HasReloads;
        HasRides = MaxRides.Any(double.IsFinite);
        HasReleases = TripReleases.Any(release => release > -StartWindow.Never);
        AreEstimatedExactly = !HasRides && windows.All(own => own.Length <= StartWindow.MostWindows);

        if (HasRides)
            NarrowWindowsToRides(fleet, (float)tolerance);
    }

    /// <summary>For each node, the other half of its shipment, or the node itself if it has none.</summary>
    public int[] Partners { get; }

    /// <summary>For each node, how it changes the number of shipments on board.</summary>
    public int[] OnBoardChanges { get; }

    /// <summary>For each half of a shipment, the longest ride. It is infinite if there is no limit.</summary>
    public double[] MaxRides { get; }

    /// <summary>For each node, the earliest departure of a trip that serves it.</summary>
    public double[] TripReleases { get; }

    /// <summary>For each pickup, when its shipment is ready.</summary>
    public double[] PickupReleases { get; }

    public StartWindow[] Windows { get; }

    /// <summary>
    /// For each node, the moment after which it is late at a price. It is "never" if the node may not be late.
    /// </summary>
    public double[] Dues { get; }

    public double[] LateCosts { get; }

    public bool HasSoftWindows { get; }

    /// <summary>For each node, whether its goods are on board from the start of its route.</summary>
    public bool[] IsOnBoard { get; }

    /// <summary>Whether such goods may stay on board during a reload.</summary>
    public bool HasGoodsOnBoard { get; }

    public bool HasShipments { get; }

    public bool HasReloads { get; }

    public bool HasRides { get; }

    public bool HasReleases { get; }

    /// <summary>Whether the estimates see all that the stops ask of a route's times.</summary>
    public bool AreEstimatedExactly { get; }

    /// <summary>Returns the node that stands for a customer's job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int JobOf(int customer) => OnBoardChanges[customer] < 0 ? Partners[customer] : customer;

    public bool IsShipment(int customer) => Partners[customer] != customer;

    private static int OnBoardChangeAt(Stop stop)
    {
        if (stop.Shipment is null)
            return 0;
        return stop.IsPickup ? 1 : -1;
    }

    /// <summary>
    /// The estimates see a ride's driving but not its waiting, which these narrower windows rule out instead.
    /// </summary>
    private void NarrowWindowsToRides(Fleet fleet, float tolerance)
    {
        foreach (
            var (pickup, stop) in fleet.Stops.Index().Where(node => node.Item is { IsPickup: true, MaxRide: not null })
        )
        {
            int delivery = Partners[pickup];
            float longest = (float)(stop.MaxRide!.Value + stop.ServiceTime + stop.SetupTime) + tolerance;
            Windows[pickup] = Windows[pickup] with
            {
                Opens = Math.Max(Windows[pickup].Opens, Windows[delivery].Opens - longest),
            };
            Windows[delivery] = Windows[delivery] with
            {
                Closes = Math.Min(Windows[delivery].Closes, Windows[pickup].Closes + longest),
            };
        }
    }
}
