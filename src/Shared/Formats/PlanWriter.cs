using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Nlns.Formats;

/// <summary>Plans as CVRPLIB or DIMACS text, JSON and CSV.</summary>
internal static class PlanWriter
{
    public const int FormatVersion = 1;

    /// <summary>Whole where it is whole, else to six places, or as many as a very small cost needs.</summary>
    public static string Cost(double cost) => cost.ToString(cost is > 0 and < 1 ? "G7" : "0.######", CultureInfo.InvariantCulture);

    /// <summary>CVRPLIB's layout, or under split delivery that of DIMACS, which has quantities.</summary>
    public static string Sol(Instance instance, Plan plan) => string.Concat(plan.Routes.Select((route, index) => instance.Split
        ? $"Route {index + 1}: {instance.DepotNumber} - {string.Concat(route.Zip(plan.Quantities[index], (number, quantity) => $"{number} ( {quantity} ) - "))}{instance.DepotNumber}\n"
        : $"Route #{index + 1}: {string.Join(' ', route)}\n")) + $"{(instance.Split ? "" : "Cost ")}{Cost(plan.Cost)}\n";

    /// <summary>A row for each visit. It starts with a byte-order mark if a name needs one to open right in a spreadsheet.</summary>
    public static string Table(Instance instance, Plan plan)
    {
        var text = new StringBuilder("route,stop,customer,name,quantity\n");
        foreach (var (index, route) in plan.Routes.Index())
            foreach (var (stop, number) in route.Index())
                text.Append(CultureInfo.InvariantCulture, $"{index + 1},{stop + 1},{number},{Csv.Cell(instance.Names?[instance.NodeOf(number)] ?? "")},{plan.Quantities[index][stop]}\n");
        return (instance.Names?.All(name => Ascii.IsValid(name)) == false ? "\uFEFF" : "") + text;
    }

    public static void WriteFields(Utf8JsonWriter json, Instance instance, Plan plan)
    {
        json.WriteNumber("format", FormatVersion);
        json.WriteString("name", instance.Name);
        json.WriteNumber("cost", plan.Cost);
        WriteRoutes(json, "routes", plan.Routes, json.WriteNumberValue);
        WriteRoutes(json, "quantities", plan.Quantities, json.WriteNumberValue);
        if (instance.Names is { } names) WriteRoutes(json, "names", plan.Routes, number => json.WriteStringValue(names[instance.NodeOf(number)]));
    }

    private static void WriteRoutes<T>(Utf8JsonWriter json, string name, IEnumerable<IEnumerable<T>> routes, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (IEnumerable<T> route in routes)
        {
            json.WriteStartArray();
            foreach (T item in route) write(item);
            json.WriteEndArray();
        }
        json.WriteEndArray();
    }
}
