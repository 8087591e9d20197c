using System.Text.Json;
using Nlns.Formats.Input;
using Nlns.Formats.Vroom;
using Nlns.Plans.Saved;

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
        instance = plan.Day?.Whole ?? instance;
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
            json.WriteNumberValue(plan.LengthOf(route))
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

    public static (SavedPlan Plan, Token? Cost) Read(InputFile file)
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
        SavedRoute[] routes =
        [
            .. numbers.Select(
                (row, route) =>
                    WithTimes(
                        new SavedRoute(VehicleOf(route), [.. row.Select((_, stop) => VisitAt(route, stop))]),
                        ItemOf("timetables", route)
                    )
            ),
        ];
        return (new SavedPlan(routes) { Now = root["now"]?.Token.NonNegative("'now'") }, root["cost"]?.Token);

        JsonNode? ItemOf(string field, int route) => root[field]?.ItemsOrNull?.ElementAtOrDefault(route);

        SavedVehicle VehicleOf(int route)
        {
            // A program that knows only the types' names may have changed those.
            var (type, own) = (ItemOf("vehicles", route)?.Token.Text, ItemOf("vehicleNames", route)?.Token.Text);
            bool isOfTheType = own is not null && own.StartsWith(type ?? "", StringComparison.Ordinal);
            return new SavedVehicle(
                ItemOf("routeNumbers", route)?.Token.Whole("the route") ?? route + 1,
                ItemOf("vehicleTypes", route)?.Token.Whole("the vehicle's type"),
                isOfTheType && type is not "" ? own : type
            );
        }

        SavedVisit VisitAt(int route, int stop) =>
            new(
                int.CreateSaturating(numbers[route][stop].Whole("the customer")),
                quantities?[route][stop].Amount("the quantity"),
                ids?[route][stop].Text ?? "",
                names?[route][stop].Text ?? ""
            );

        Token[][]? RowsLikeRoutes(string field)
        {
            Token[][]? rows = Rows(root, field);
            bool differs = rows?.Select(row => row.Length).SequenceEqual(numbers.Select(row => row.Length)) == false;
            return differs ? throw new InputException($"'{field}' and 'routes' differ in shape") : rows;
        }
    }

    /// <summary>Adds a timetable's times, unless the route has been edited since.</summary>
    private static SavedRoute WithTimes(SavedRoute route, JsonNode? timetable)
    {
        if ((timetable?["activities"] ?? timetable?["visits"])?.ItemsOrNull is not { } activities)
            return route;

        ILookup<string, JsonNode> byKind = activities.ToLookup(activity =>
            activity["kind"]?.Token.Text is "start" or "end" or "break" ? activity["kind"]!.Token.Text : "call"
        );
        List<JsonNode> calls = [.. byKind["call"]];
        return route with
        {
            Visits = Array.ConvertAll(route.Visits, Timed),
            Departure = timetable!["departure"]?.Token.Real("the departure"),
            Return = byKind["end"].Select(TimesOf).FirstOrDefault()
                ?? (timetable["return"] is { } back ? SavedTimes.At(back.Token.Real("the return")) : null),
            Breaks = [.. byKind["break"].Select(TimesOf).OfType<SavedTimes>()],
        };

        SavedVisit Timed(SavedVisit visit)
        {
            if (calls.Find(call => (call["customer"] ?? call["depot"])?.Token.Text == $"{visit.Number}") is not { } own)
                return visit;
            calls.Remove(own);
            return visit with { Times = TimesOf(own), LoadedOn = own["status"] is null ? null : route.Vehicle.Route };
        }

        static SavedTimes? TimesOf(JsonNode activity) =>
            (activity["arrival"], activity["start"]) is ({ } arrival, { } start)
                ? new SavedTimes(
                    arrival.Token.Real("the arrival"),
                    start.Token.Real("the start"),
                    activity["end"]?.Token.Real("the end")
                )
                {
                    Distance = activity["distance"]?.Token.Real("the distance"),
                }
                : null;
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
