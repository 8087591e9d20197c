namespace Nlns.Model;

/// <summary>Finds the two halves of each shipment, and gives both what holds for the whole.</summary>
internal static class Shipments
{
    /// <exception cref="InputException">A shipment is not one pickup and one delivery of the same amount.</exception>
    public static Fleet Paired(Instance instance, Fleet fleet)
    {
        if (fleet.Stops.All(stop => stop.Shipment is null))
            return fleet;
        Stop[] stops = [.. fleet.Stops];
        int[] partners = [.. Enumerable.Range(0, stops.Length)];
        foreach (
            var halves in instance
                .Customers.Where(node => stops[node].Shipment is not null)
                .GroupBy(node => stops[node].Shipment)
                .ToArray()
        )
        {
            var (pickup, delivery) = InOrder(instance, [.. halves]);
            RequireAgreement(instance, pickup, delivery);
            partners[pickup] = delivery;
            partners[delivery] = pickup;
            (stops[pickup], stops[delivery]) = Completed(
                stops[pickup],
                stops[delivery],
                AmountOf(instance, pickup, delivery)
            );
        }
        return fleet with { Stops = stops, Partners = partners };
    }

    /// <summary>
    /// Returns what is wrong with a shipment that has so many stops of each kind, or null if nothing is.
    /// </summary>
    public static string? FaultOf(string shipment, int pickups, int deliveries)
    {
        string? fault = (pickups, deliveries) switch
        {
            (1, 1) => null,
            (0, _) => "no pickup",
            (_, 0) => "no delivery",
            _ => $"{pickups + deliveries} stops, and needs one pickup and one delivery",
        };
        return fault is null ? null : $"the shipment {Messages.Quote(shipment)} has {fault}";
    }

    private static (int Pickup, int Delivery) InOrder(Instance instance, int[] halves)
    {
        Stop[] stops = instance.Fleet.Stops;
        bool isMarked = halves.Any(node => stops[node].IsPickup);
        int[] pickups = Array.FindAll(halves, node => isMarked ? stops[node].IsPickup : stops[node].PicksUp);
        if (FaultOf(stops[halves[0]].Shipment!, pickups.Length, halves.Length - pickups.Length) is { } fault)
            throw new InputException($"{instance.Describe(halves[0])}: {fault}");
        return (pickups[0], halves.Single(node => node != pickups[0]));
    }

    private static void RequireAgreement(Instance instance, int pickup, int delivery)
    {
        var (first, second) = (instance.Fleet.Stops[pickup], instance.Fleet.Stops[delivery]);
        string shipment = $"the shipment {Messages.Quote(first.Shipment)}";
        if (first.Position == StopPosition.Last || second.Position == StopPosition.First)
            throw new InputException($"{shipment} cannot be picked up last, or delivered first");
        if (
            first.OwnVehicle is { } one
            && second.OwnVehicle is { } other
            && !instance.Fleet.Called(one).SequenceEqual(instance.Fleet.Called(other))
        )
        {
            throw new InputException(
                $"{shipment} names two vehicles, {Messages.Quote(one)} and {Messages.Quote(other)}"
            );
        }
    }

    /// <summary>Either half may state the amount, as a pickup or as a delivery.</summary>
    private static decimal[] AmountOf(Instance instance, int pickup, int delivery)
    {
        Stop[] halves = [instance.Fleet.Stops[pickup], instance.Fleet.Stops[delivery]];
        IReadOnlyList<decimal>[] stated =
        [
            .. halves.SelectMany(stop => (IReadOnlyList<decimal>[])[stop.Pickup, stop.Delivery]),
        ];
        return [.. Enumerable.Range(0, stated.Max(amounts => amounts.Count)).Select(AmountIn)];

        decimal AmountIn(int dimension)
        {
            decimal[] given =
            [
                .. stated
                    .Select(amounts => amounts.ElementAtOrDefault(dimension))
                    .Where(amount => amount > 0)
                    .Distinct(),
            ];
            if (given.Length <= 1)
                return given.FirstOrDefault();
            string both = $"{instance.Describe(pickup)} and {instance.Describe(delivery)}";
            throw new InputException($"{both} are one shipment, but have the amounts {given[0]} and {given[1]}");
        }
    }

    /// <summary>The pickup gets the prize, so that it counts once.</summary>
    private static (Stop Pickup, Stop Delivery) Completed(Stop pickup, Stop delivery, decimal[] amount)
    {
        Stop[] halves = [pickup, delivery];
        double? prize = halves.Max(stop => stop.Prize);
        return (
            Shared(pickup) with
            {
                IsPickup = true,
                Pickup = amount,
                Delivery = [],
                Prize = prize,
                Release = halves.Max(stop => stop.Release),
            },
            Shared(delivery) with
            {
                Pickup = [],
                Delivery = amount,
                Prize = prize is null ? null : 0,
                Release = null,
            }
        );

        Stop Shared(Stop half) =>
            half with
            {
                Skills = [.. pickup.Skills.Union(delivery.Skills, StringComparer.OrdinalIgnoreCase)],
                Priority = halves.Max(stop => stop.Priority),
                MaxRide = halves.Min(stop => stop.MaxRide),
                OwnVehicle = pickup.OwnVehicle ?? delivery.OwnVehicle,
            };
    }
}
