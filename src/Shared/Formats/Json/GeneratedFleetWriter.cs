using System.Text.Json;
using Nlns.Model;

namespace Nlns.Formats.Json;

/// <summary>Writes a generated fleet as our JSON. It has only the fields that the generator fills.</summary>
internal static class GeneratedFleetWriter
{
    public static string Write(Instance instance) =>
        JsonOutput.Object(json =>
        {
            Fleet fleet = instance.Fleet;
            json.WriteBoolean("backhauls", fleet.PickupOrder != PickupOrder.Anywhere);
            json.WriteArray("vehicles", fleet.Types, vehicle => WriteVehicle(json, vehicle));
            json.WriteArray("depots", Enumerable.Range(0, fleet.DepotCount), node => WriteStop(json, instance, node));
            json.WriteArray("customers", instance.Customers, node => WriteStop(json, instance, node));
        }) + "\n";

    private static void WriteVehicle(Utf8JsonWriter json, Vehicle vehicle)
    {
        json.WriteStartObject();
        json.WriteString("count", "unlimited");
        json.WriteNumber("capacity", vehicle.Capacities[0]);
        json.WriteNumber("fixedCost", vehicle.FixedCost);
        json.WriteNumber("costPerDistance", vehicle.CostPerDistance);
        json.WriteString("start", $"{vehicle.Depot}");
        if (vehicle.Hours is { } hours)
            json.WriteArray("hours", [hours.Opens, hours.Closes], json.WriteNumberValue);
        if (vehicle.MaxDuration is { } longest)
            json.WriteNumber("maxDuration", longest);
        if (vehicle.Breaks.Count > 0)
            json.WriteArray("breaks", vehicle.Breaks, rest => WriteBreak(json, rest));
        if (vehicle.ReloadTime is { } reloadTime)
            json.WriteNumber("reloadTime", reloadTime);
        json.WriteEndObject();
    }

    private static void WriteBreak(Utf8JsonWriter json, Break rest)
    {
        json.WriteStartObject();
        json.WriteNumber("duration", rest.Duration);
        json.WriteArray("window", [rest.Windows[0].Opens, rest.Windows[0].Closes], json.WriteNumberValue);
        json.WriteEndObject();
    }

    private static void WriteStop(Utf8JsonWriter json, Instance instance, int node)
    {
        Stop stop = instance.Fleet.Stops[node];
        json.WriteStartObject();
        json.WriteString("id", $"{node}");
        json.WriteNumber("x", instance.Points![node].X);
        json.WriteNumber("y", instance.Points[node].Y);
        json.WriteNumber("demand", stop.DeliveryIn(0));
        json.WriteNumber("pickup", stop.PickupIn(0));
        json.WriteNumber("service", stop.ServiceTime);
        if (stop.Shipment is not null)
        {
            json.WriteString("shipment", stop.Shipment);
            json.WriteString("type", stop.IsPickup ? "pickup" : "delivery");
        }
        if (stop.Release is { } release)
            json.WriteNumber("release", release);
        if (stop.Windows is [var window])
            json.WriteArray("window", [window.Opens, window.Closes], json.WriteNumberValue);
        json.WriteEndObject();
    }
}
