using System.Text.Json;
using Nlns.Formats.Input;
using Nlns.Model;
using Nlns.Reports;

namespace Nlns.Formats.Plans;

/// <summary>What the layouts of plans add for a fleet: vehicles, timetables, and the stops left out.</summary>
internal static class FleetPlanText
{
    public static readonly string[] TableHeadings =
    [
        "vehicle",
        "vehicle_type",
        "arrival",
        "wait",
        "start",
        "end",
        "load",
        "route_departure",
        "route_return",
        "left_out",
    ];

    public static string[] TableCells(Fleet fleet, Plan plan, int route, RouteActivity visit)
    {
        Timetable timetable = plan.Timetables[route];
        return
        [
            fleet.Types[plan.Vehicles[route]].Name ?? "",
            $"{plan.Vehicles[route] + 1}",
            Times.Format(visit.Arrival, fleet),
            WaitOf(visit),
            Times.Format(visit.Start, fleet),
            Times.Format(visit.End, fleet),
            UnitText.Amounts(visit.Load),
            Times.Format(timetable.Departure, fleet),
            Times.Format(timetable.Return, fleet),
            "",
        ];
    }

    /// <summary>A line for the vehicle, and one for each visit, reload and break.</summary>
    public static IEnumerable<string> TimetableLines(Instance instance, Plan plan, int route)
    {
        Fleet fleet = instance.Fleet;
        Timetable timetable = plan.Timetables[route];
        string? name = fleet.Types[plan.Vehicles[route]].Name is null ? null : plan.VehicleNames[route];
        yield return $"vehicle type {plan.Vehicles[route] + 1}{(name is null ? "" : $": {Messages.Printable(name)}")}";
        if (!instance.FileDetails.IsPlannersOwn)
            yield break;

        string times =
            $"leaves {Times.Format(timetable.Departure, fleet)}, back {Times.Format(timetable.Return, fleet)}";
        yield return $"  {times}, load {UnitText.Amounts(timetable.Load)}, cost {Costs.Format(timetable.Cost)}";
        foreach (RouteActivity visit in timetable.Activities.Where(activity => !activity.IsStartOrEnd))
        {
            string arrival = $"arrival {Times.Format(visit.Arrival, fleet)}, wait {WaitOf(visit)}";
            string stop = visit.Kind switch
            {
                RouteActivityKind.Job => instance.Describe(visit.VisitedNode),
                RouteActivityKind.Break => $"break until {Times.Format(visit.End, fleet)}",
                _ => $"{visit.KindName} at {instance.Describe(visit.VisitedNode)}",
            };
            string load = UnitText.Amounts(visit.Load);
            string late = visit.Lateness > 0 ? $", late {Costs.Format(Math.Round(visit.Lateness, 2))}" : "";
            string status = visit.Status.Length > 0 ? $", {visit.Status}" : "";
            yield return $"  {arrival}, start {Times.Format(visit.Start, fleet)}{late}{status}, load {load}: {stop}";
        }

        if (plan.Now is not null)
        {
            yield return $"  {TimeRecord.Heading}: "
                + $"{string.Join("; ", timetable.Activities.Select(activity => TimeRecord.Of(activity, plan.Now)))}";
        }
    }

    public static string Describe(Instance instance, LeftOutStop stop) =>
        $"{instance.Describe(instance.NodeOf(stop.Customer))}: {stop.Explanation}";

    public static void WriteFields(Utf8JsonWriter json, Instance instance, Plan plan)
    {
        Fleet fleet = instance.Fleet;
        json.WriteArray("vehicleTypes", plan.Vehicles, type => json.WriteNumberValue(type + 1));
        json.WriteArray("vehicles", plan.Vehicles, type => json.WriteStringValue(fleet.Types[type].Name));
        json.WriteArray("vehicleNames", plan.VehicleNames, json.WriteStringValue);
        if (plan.Now is { } now)
        {
            json.WriteNumber("now", now);
            json.WriteArray("changes", plan.Changes, json.WriteStringValue);
        }
        json.WriteBoolean("clock", fleet.UsesClock);
        json.WriteArray("timetables", plan.Timetables, timetable =>
            WriteTimetable(json, instance, timetable, isReplanned: plan.Now is not null)
        );
        json.WriteArray("leftOut", plan.LeftOut, stop =>
        {
            json.WriteStartObject();
            JsonPlan.WriteCustomer(json, instance, stop.Customer);
            json.WriteString("reason", stop.Explanation);
            json.WriteBoolean("required", stop.IsRequired);
            json.WriteEndObject();
        });
    }

    private static string WaitOf(RouteActivity visit) => Costs.Format(Math.Round(visit.Wait, 2));

    private static void WriteTimetable(Utf8JsonWriter json, Instance instance, Timetable timetable, bool isReplanned)
    {
        json.WriteStartObject();
        json.WriteNumber("departure", Math.Round(timetable.Departure, 6));
        json.WriteNumber("return", Math.Round(timetable.Return, 6));
        json.WriteNumber("cost", timetable.Cost);
        json.WriteArray("load", timetable.Load, json.WriteNumberValue);
        json.WriteArray("visits", timetable.Activities.Where(activity => activity.IsVisit), visit =>
            WriteActivity(json, instance, visit, withKind: false)
        );
        if (instance.Fleet.HasKindsOfActivity || isReplanned)
        {
            json.WriteArray("activities", timetable.Activities, activity =>
                WriteActivity(json, instance, activity, withKind: true)
            );
        }
        json.WriteEndObject();
    }

    private static void WriteActivity(Utf8JsonWriter json, Instance instance, RouteActivity activity, bool withKind)
    {
        json.WriteStartObject();
        if (withKind)
            json.WriteString("kind", activity.KindName);
        if (activity.Number is { } number)
            json.WriteNumber(activity.IsVisit ? "customer" : "depot", number);
        if (activity.IsVisit && instance.Fleet.Stops[activity.VisitedNode].Shipment is { } shipment)
            json.WriteString("shipment", shipment);
        json.WriteNumber("arrival", Math.Round(activity.Arrival, 6));
        json.WriteNumber("wait", Math.Round(activity.Wait, 6));
        json.WriteNumber("start", Math.Round(activity.Start, 6));
        json.WriteNumber("end", Math.Round(activity.End, 6));
        json.WriteArray("load", activity.Load, json.WriteNumberValue);
        if (activity.Lateness > 0)
            json.WriteNumber("late", Math.Round(activity.Lateness, 6));
        if (activity.Status.Length > 0)
            json.WriteString("status", activity.Status);
        if (withKind)
            json.WriteNumber("distance", activity.Distance);
        json.WriteEndObject();
    }
}
