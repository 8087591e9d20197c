using System.Text.Json;
using Nlns.Formats.Input;
using Nlns.Problem;

namespace Nlns.Formats.Plans;

/// <summary>A plan as a JSON object. Each fact about visits is an array with a row for each route.</summary>
internal static class JsonPlan
{
    /// <summary>Added fields leave it as it is, since a reader passes over those that it does not know.</summary>
    private const int FormatVersion = 1;

    public static void WriteFields(Utf8JsonWriter json, Instance instance, Plan plan, Action? writeSearch = null)
    {
        json.WriteNumber("format", FormatVersion);
        json.WriteString("name", instance.Name);
        json.WriteNumber("cost", plan.Cost);
        json.WriteRows("routes", plan.Routes, json.WriteNumberValue);
        json.WriteRows("quantities", plan.Quantities, json.WriteNumberValue);
        WriteLabels("names", instance.Names);
        writeSearch?.Invoke();
        WriteLabels("ids", instance.Ids);
        json.WriteArray("lengths", Enumerable.Range(0, plan.Routes.Count), route =>
            json.WriteNumberValue(plan.LengthOf(route, instance))
        );
        json.WriteArray("loads", plan.Quantities, quantities => json.WriteNumberValue(quantities.Sum()));
        if (instance.Fleet is not null)
            FleetPlanText.WriteFields(json, instance, plan);

        void WriteLabels(string field, string[]? labels)
        {
            if (labels is not null)
                json.WriteRows(field, plan.Routes, number => json.WriteStringValue(labels[instance.NodeOf(number)]));
        }
    }

    public static (List<SavedVisit[]> Routes, Token? Cost) Read(InputFile file)
    {
        JsonNode root = JsonParser.Parse(file);
        if (root["format"]?.Token is { } format && format.Whole("the format") > FormatVersion)
        {
            throw new InputException(
                $"its format {format.Text} is newer than this program's {FormatVersion}; update Nlns"
            );
        }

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
                    route + 1,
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

    private static Token[][]? Rows(JsonNode root, string field) =>
        root[field]
            ?.Items(field)
            .Select(row => row.Items($"each of the {field}").Select(cell => cell.Token).ToArray())
            .ToArray();
}
