using System.Text.Json;
using Nlns.Formats.Input;
using Nlns.Formats.Vroom;
using Nlns.Plans;

namespace Nlns.Formats.Plans;

/// <summary>A plan as a JSON object. Each fact about visits is an array with a row for each route.</summary>
internal static class JsonPlan
{
    /// <summary>
    /// Version 2 may have reloads in its routes. Added fields leave the version as it is, since a reader passes over
    /// those that it does not know.
    /// </summary>
    private const int FormatVersion = 2;

    public static void WriteFields(Utf8JsonWriter json, Instance instance, Plan plan, Action? writeSearch = null)
    {
        bool hasReloads = plan.Routes.Any(route => route.Any(instance.IsReloadNumber));
        json.WriteNumber("format", hasReloads ? FormatVersion : 1);
        json.WriteString("name", instance.Name);
        json.WriteNumber("cost", plan.Cost);
        json.WriteRows("routes", plan.Routes, json.WriteNumberValue);
        json.WriteRows("quantities", plan.Quantities, json.WriteNumberValue);
        WriteLabels("names", instance.Names);
        writeSearch?.Invoke();
        WriteLabels("ids", instance.Ids);
        json.WriteArray("lengths", Enumerable.Range(0, plan.Routes.Count), route =>
            json.WriteNumberValue(plan.Simulate(route, instance).Distance)
        );
        json.WriteArray("loads", plan.Quantities, quantities => json.WriteNumberValue(quantities.Sum()));
        if (!instance.IsPlain)
            FleetPlanText.WriteFields(json, instance, plan);
        json.WriteArray("routeNumbers", plan.RouteNumbers, json.WriteNumberValue);
        if (plan.Moved is not null)
            json.WriteArray("moved", plan.Moved, stop => WriteMoved(json, instance, stop));

        void WriteLabels(string field, string[]? labels)
        {
            if (labels is not null)
                json.WriteRows(field, plan.Routes, number => json.WriteStringValue(labels[instance.NodeOf(number)]));
        }
    }

    public static void WriteCustomer(Utf8JsonWriter json, Instance instance, int customer)
    {
        json.WriteNumber("customer", customer);
        json.WriteString("name", instance.Names?[instance.NodeOf(customer)]);
        json.WriteString("id", instance.Ids?[instance.NodeOf(customer)]);
    }

    public static (List<SavedVisit[]> Routes, Token? Cost) Read(InputFile file)
    {
        JsonNode root = JsonParser.Parse(file);
        if (VroomAnswer.Recognises(root))
            return (VroomAnswer.Read(root), null);
        if (root["features"] is not null)
            throw new InputException("GeoJSON is only for maps; save the plan as .xlsx, .csv, .json or .sol as well");
        if (root["format"]?.Token is { } format)
            FormatVersions.Require(format, FormatVersion);

        Token[][] numbers = Rows(root, "routes") ?? throw new InputException("there are no 'routes'");
        Token[][]? quantities = RowsLikeRoutes("quantities");
        Token[][]? ids = RowsLikeRoutes("ids");
        Token[][]? names = RowsLikeRoutes("names");
        List<SavedVisit[]> routes =
        [
            .. numbers.Select((row, route) => row.Select((_, stop) => VisitAt(route, stop)).ToArray()),
        ];
        return (routes, root["cost"]?.Token);

        SavedVisit VisitAt(int route, int stop) =>
            new(
                int.CreateSaturating(numbers[route][stop].Whole("the customer")),
                quantities?[route][stop].Amount("the quantity"),
                ids?[route][stop].Text ?? "",
                names?[route][stop].Text ?? ""
            )
            {
                Vehicle = new SavedVehicle(
                    root["routeNumbers"]?.ItemsOrNull?.ElementAtOrDefault(route)?.Token.Whole("the route") ?? route + 1,
                    root["vehicleTypes"]?.ItemsOrNull?.ElementAtOrDefault(route)?.Token.Whole("the vehicle's type"),
                    root["vehicles"]?.ItemsOrNull?.ElementAtOrDefault(route)?.Token.Text
                ),
            };

        Token[][]? RowsLikeRoutes(string field)
        {
            Token[][]? rows = Rows(root, field);
            bool differs = rows?.Select(row => row.Length).SequenceEqual(numbers.Select(row => row.Length)) == false;
            return differs ? throw new InputException($"'{field}' and 'routes' differ in shape") : rows;
        }
    }

    private static void WriteMoved(Utf8JsonWriter json, Instance instance, MovedStop stop)
    {
        json.WriteStartObject();
        WriteCustomer(json, instance, stop.Customer);
        json.WriteNumber("from", stop.From);
        if (stop.To is { } route)
            json.WriteNumber("to", route);
        else
            json.WriteNull("to");
        json.WriteEndObject();
    }

    private static Token[][]? Rows(JsonNode root, string field) =>
        root[field]
            ?.Items(field)
            .Select(row => row.Items($"each of the {field}").Select(cell => cell.Token).ToArray())
            .ToArray();
}
