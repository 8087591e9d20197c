using Nlns.Model;

namespace Nlns.Generation;

/// <summary>
/// Draws a day in and around a town that has shipments, breaks or second trips. Times are minutes, and a unit of
/// distance takes one.
/// </summary>
internal static class WorkingDayGenerator
{
    /// <summary>
    /// So many stops fill a square of this side. More stops get a larger one, up to what a shift can cross.
    /// </summary>
    private const int UsualStops = 200;
    private const double UsualSide = 60;
    private const double LargestSide = 140;

    private const int Capacity = 40;
    private const double Service = 5;

    private static readonly TimeWindow Hours = new(7 * Times.MinutesPerHour, 17 * Times.MinutesPerHour);
    private static readonly Break Lunch = new()
    {
        Duration = 30,
        Windows = [new(11 * Times.MinutesPerHour, 13 * Times.MinutesPerHour)],
    };
    private static readonly Vehicle Van = new()
    {
        Capacities = [Capacity],
        FixedCost = 100,
        Hours = Hours,
    };

    /// <summary>A courier's day. Each shipment is ready at some time, and due a few hours later.</summary>
    public static Instance WithShipments(int shipments, Rng rng)
    {
        double side = SideFor(2 * shipments);
        return Day(Enumerable.Range(1, shipments).SelectMany(DrawShipment), Van);

        Stop[] DrawShipment(int number)
        {
            double ready = Math.Round(Hours.Opens + rng.Between(30, 240));
            var half = new Stop { Shipment = $"S{number}", ServiceTime = Service };
            return
            [
                half with
                {
                    Coordinates = DrawPlace(side, rng),
                    IsPickup = true,
                    Pickup = [rng.Between(1, Capacity / 4)],
                    Windows = [new(ready, ready + 90)],
                },
                half with
                {
                    Coordinates = DrawPlace(side, rng),
                    Windows = [new(ready, ready + 330)],
                },
            ];
        }
    }

    /// <summary>Deliveries whose routes last the whole shift, so that every driver needs lunch.</summary>
    public static Instance WithBreaks(int customers, Rng rng) =>
        Day(DrawOrders(customers, largest: 2, rng), Van with { Breaks = [Lunch] });

    /// <summary>
    /// Bulky deliveries, of which a van takes only a few. Some of the goods are ready only later in the morning.
    /// </summary>
    public static Instance WithTrips(int customers, Rng rng)
    {
        IEnumerable<Stop> orders = DrawOrders(customers, largest: Capacity / 3, rng)
            .Select(order =>
                order.Windows.Count == 0 && rng.Chance(0.3) ? order with { Release = Hours.Opens + 180 } : order
            );
        return Day(orders, Van with { Breaks = [Lunch], ReloadTime = 20 });
    }

    private static double SideFor(int stops) =>
        Math.Min(UsualSide * Math.Sqrt(Math.Max(1, (double)stops / UsualStops)), LargestSide);

    private static (double, double) DrawPlace(double side, Rng rng) =>
        (Math.Round(rng.Between(-side, side) / 2, 2), Math.Round(rng.Between(-side, side) / 2, 2));

    private static IEnumerable<Stop> DrawOrders(int count, int largest, Rng rng)
    {
        for (int order = 0; order < count; order++)
        {
            double opens = Hours.Opens + Times.MinutesPerHour * rng.Between(1, 6);
            yield return new Stop
            {
                Coordinates = DrawPlace(SideFor(count), rng),
                Delivery = [rng.Between(1, largest)],
                ServiceTime = 2 * Service,
                Windows = rng.Chance(0.5) ? [new(opens, opens + 180)] : [],
            };
        }
    }

    private static Instance Day(IEnumerable<Stop> customers, Vehicle vehicle) =>
        Instance.FromStops([new Stop { Coordinates = (0, 0) }], [.. customers], [vehicle]);
}
