using System.Text.Json;
using Nlns.Formats.Input;
using Nlns.Formats.RoadData;
using Nlns.Plans.Saved;

namespace Nlns.Formats.Vroom;

/// <summary>A plan in the layout of VROOM's answer.</summary>
internal sealed class VroomAnswer(Utf8JsonWriter json, Instance instance, VroomDetails details)
{
    /// <summary>VROOM's polylines have five decimals.</summary>
    private const int GeometryDecimals = 5;

    /// <param name="instance">Read from VROOM's JSON.</param>
    /// <param name="plan">Feasible.</param>
    /// <param name="computingTimes">The time of each phase, by VROOM's name for it.</param>
    public static string Write(Instance instance, Plan plan, params (string Phase, TimeSpan Time)[] computingTimes) =>
        JsonOutput.Object(json =>
            new VroomAnswer(json, plan.Day?.Whole ?? instance, instance.FileDetails.Vroom!).WriteFields(
                plan,
                computingTimes
            )
        );

    public static string Error(int code, string message) =>
        JsonOutput.Object(json =>
        {
            json.WriteNumber("code", code);
            json.WriteString("error", message);
        });

    public static bool Recognises(JsonNode root) => root["code"] is not null && root["format"] is null;

    /// <summary>The jobs of each route, by their ids.</summary>
    public static SavedPlan Read(JsonNode root)
    {
        JsonNode routes = root["routes"] ?? throw new InputException("this answer of VROOM has no 'routes'");
        return new SavedPlan([.. routes.Items("the routes").Select(ReadRoute)])
        {
            Now = root["now"]?.Token.NonNegative("'now'"),
        };

        static SavedRoute ReadRoute(JsonNode route, int index)
        {
            var vehicle = new SavedVehicle(index + 1) { Id = route["vehicle"]?.Token.Text };
            List<JsonNode> steps = route["steps"]?.Items("the steps")
                ?? throw route.Token.Error("a route has no 'steps'");
            ILookup<string, JsonNode> byType = steps.ToLookup(step =>
                step["type"]?.Token.Text is "start" or "end" or "break" ? step["type"]!.Token.Text : "task"
            );
            return new SavedRoute(
                vehicle,
                [
                    .. byType["task"]
                        .Select(step => new SavedVisit(Number: null, Id: KeyOf(step))
                        {
                            Times = TimesOf(step),
                            LoadedOn = step["status"] is null ? null : vehicle.Route,
                        }),
                ]
            )
            {
                Departure = byType["start"].Select(TimesOf).FirstOrDefault()?.End,
                Return = byType["end"].Select(TimesOf).FirstOrDefault(),
                Breaks = [.. byType["break"].Select(TimesOf).OfType<SavedTimes>()],
            };
        }

        static SavedTimes? TimesOf(JsonNode step)
        {
            if (step["arrival"]?.Token.Real("the arrival") is not { } arrival)
                return null;
            double start = arrival + Seconds("waiting_time");
            return new SavedTimes(arrival, start, start + Seconds("setup") + Seconds("service"));

            double Seconds(string key) => step[key]?.Token.Real($"'{key}'") ?? 0;
        }

        static string KeyOf(JsonNode step)
        {
            JsonNode id = step["id"] ?? step["job"] ?? throw step.Token.Error("a step has no 'id'");
            return VroomJob.KeyOf(step["type"]?.Token.Text, id.Token.Text);
        }
    }

    private void WriteFields(Plan plan, (string Phase, TimeSpan Time)[] computingTimes)
    {
        VroomRoute[] routes = [.. plan.Routes.Select((_, route) => new VroomRoute(instance, plan, route))];
        json.WriteNumber("code", 0);
        if (plan.Now is { } now)
            json.WriteNumber("now", now);
        json.WriteStartObject("summary");
        json.WriteNumber("routes", routes.Length);
        json.WriteNumber("unassigned", plan.LeftOut.Count);
        WriteTotals(routes);
        json.WriteStartObject("computing_times");
        foreach (var (phase, time) in computingTimes)
            json.WriteNumber(phase, (long)time.TotalMilliseconds);
        json.WriteEndObject();
        json.WriteEndObject();
        json.WriteArray("unassigned", plan.LeftOut, stop => WriteUnassigned(instance.NodeOf(stop.Customer)));
        json.WriteArray("routes", routes, WriteRoute);
    }

    private void WriteTotals(VroomRoute[] routes)
    {
        Stop[] stops = [.. routes.SelectMany(route => route.Stops)];
        VroomRoute.Step[] steps = [.. routes.SelectMany(route => route.Steps)];
        json.WriteNumber("cost", routes.Sum(route => route.Cost));
        WriteAmount("delivery", dimension => stops.Sum(stop => stop.DeliveryIn(dimension)));
        WriteAmount("amount", dimension => stops.Sum(stop => stop.DeliveryIn(dimension)));
        WriteAmount("pickup", dimension => stops.Sum(stop => stop.PickupIn(dimension)));
        json.WriteNumber("setup", steps.Sum(step => step.Setup));
        json.WriteNumber("service", steps.Sum(step => step.Service));
        json.WriteNumber("duration", routes.Sum(route => route.Steps[^1].Duration));
        json.WriteNumber("waiting_time", steps.Sum(step => step.Waiting));
        json.WriteNumber("priority", stops.Sum(stop => stop.Priority ?? 0));
        if (details.HasDistances)
            json.WriteNumber("distance", routes.Sum(route => route.Steps[^1].Distance));
        WriteViolations(
            routes.Sum(route => route.Steps.Sum(route.Violations.DelayOf)),
            routes.SelectMany(route => route.Steps.SelectMany(route.Violations.CausesAt))
        );
    }

    private void WriteUnassigned(int node)
    {
        json.WriteStartObject();
        WriteId("id", details.Stops[node].Id!);
        json.WriteString(
            "type",
            instance.Fleet.Stops[node] switch
            {
                { Shipment: null } => "job",
                { IsPickup: true } => "pickup",
                _ => "delivery",
            }
        );
        WritePlace(details.Stops[node]);
        json.WriteEndObject();
    }

    private void WriteRoute(VroomRoute route)
    {
        VroomDetails.Ends ends = details.Vehicles.ElementAtOrDefault(route.VehicleIndex)
            ?? details.Vehicles[0] with
            {
                End = null,
                Description = null,
            };
        json.WriteStartObject();
        WriteId("vehicle", instance.Fleet.Types[route.VehicleIndex].Id ?? "null");
        WriteDescription(ends.Description);
        WriteTotals([route]);

        // An open route begins at its first job, or ends at its last.
        json.WriteStartArray("steps");
        WriteStep(route, route.Steps[0], ends.Start ?? PlaceOnly(route.Nodes[0]));
        foreach (VroomRoute.Step step in route.Steps.Skip(1).SkipLast(1))
        {
            WriteStep(
                route,
                step,
                step.Activity.Break is { } rest
                    ? new VroomDetails.Place(null, null, rest.Name) { Id = rest.Id }
                    : details.Stops[step.Activity.VisitedNode]
            );
        }
        WriteStep(route, route.Steps[^1], ends.End ?? PlaceOnly(route.Nodes[^1]));
        json.WriteEndArray();
        if (details.Options.WantsGeometry && route.Line is not null)
            json.WriteString("geometry", Polyline.Encode(route.Line, GeometryDecimals));
        json.WriteEndObject();
    }

    private VroomDetails.Place PlaceOnly(int node) => details.Stops[node] with { Description = null, Id = null };

    private void WriteStep(VroomRoute route, VroomRoute.Step step, VroomDetails.Place place)
    {
        json.WriteStartObject();
        json.WriteString("type", step.Activity.KindName);
        WritePlace(place);
        if (place.Id is not null)
            WriteId("id", place.Id);
        if (step.Activity.IsVisit)
            WriteId("job", place.Id!);
        json.WriteNumber("setup", step.Setup);
        json.WriteNumber("service", step.Service);
        json.WriteNumber("waiting_time", step.Waiting);
        WriteAmount("load", dimension => step.Activity.Load[dimension]);
        json.WriteNumber("arrival", step.Arrival);
        json.WriteNumber("duration", step.Duration);
        if (details.HasDistances)
            json.WriteNumber("distance", step.Distance);
        if (step.Activity.Status.Length > 0)
            json.WriteString("status", step.Activity.Status);
        WriteViolations(route.Violations.DelayOf(step), route.Violations.CausesAt(step));
        json.WriteEndObject();
    }

    private void WritePlace(VroomDetails.Place place)
    {
        WriteDescription(place.Description);
        if (place.Location is { } location)
            json.WriteArray("location", (double[])[location.X, location.Y], json.WriteNumberValue);
        if (place.Index is { } index)
            json.WriteNumber("location_index", index);
    }

    private void WriteDescription(string? description)
    {
        if (description is [_, ..])
            json.WriteString("description", description);
    }

    private void WriteId(string key, string digits)
    {
        json.WritePropertyName(key);
        json.WriteRawValue(digits);
    }

    private void WriteAmount(string key, Func<int, decimal> inDimension)
    {
        if (details.AmountCount > 0)
            json.WriteArray(key, Enumerable.Range(0, details.AmountCount).Select(inDimension), json.WriteNumberValue);
    }

    private void WriteViolations(long delay, IEnumerable<string> otherCauses)
    {
        json.WriteStartArray("violations");
        if (delay > 0)
        {
            json.WriteStartObject();
            json.WriteString("cause", "delay");
            json.WriteNumber("duration", delay);
            json.WriteEndObject();
        }

        // A plan of the search breaks no rule, and its rounded seconds must not seem to.
        foreach (string cause in details.Options.IsPlanMode ? otherCauses.Distinct() : [])
        {
            json.WriteStartObject();
            json.WriteString("cause", cause);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }
}
