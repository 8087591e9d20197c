using System.Text.Json;
using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;
using Nlns.Formats.Instances;
using Nlns.Formats.Vroom;
using Nlns.Inference.Runs;
using Nlns.Inference.Servers;
using Nlns.Inference.Service.Api;
using Nlns.Inference.Service.Core;
using Nlns.Model;
using Nlns.Plans.Saved;

namespace Nlns.Inference.Service.App;

/// <summary>
/// A planner's day as the app sends it with each request. The service keeps nothing of it, so a restart loses no work.
/// </summary>
internal sealed class AppDay
{
    private readonly DayEdits edits;
    private readonly Submission submission;
    private readonly ServiceState service;
    private readonly LastRoads lastRoads;
    private readonly CancellationToken cancellation;
    private TablePreview? stops;
    private TablePreview? vehicles;

    public AppDay(Upload upload, ServiceState service, LastRoads lastRoads, CancellationToken cancellation)
    {
        edits = DayEdits.Parse(upload.Take("edits"));
        submission = new Submission(upload, service.Settings);
        this.service = service;
        this.lastRoads = lastRoads;
        this.cancellation = cancellation;
    }

    public Submission Submission => submission;

    public Instance Read() => EditedFleet.WithoutVehicles(ReadFiles(), edits.VehiclesOut);

    /// <summary>Returns the day's plan, without the routes of the vehicles that are out.</summary>
    public Plan PlanFor(Instance instance)
    {
        Plan plan = submission.PlanIn("initial", submission.Fields.Initial, instance);
        return plan.Now is null && plan.GoneVehicles.Any(name => name is not null)
            ? PlanMatching.Anew(instance, plan.WithoutGoneVehicles())
            : plan;
    }

    public SolveRequest Request()
    {
        Instance instance = EditedFleet.WithLocks(Read(), edits);
        Plan? earlier = submission.InitialFor(instance);
        SolveOptions options = submission.Fields.SearchFor(instance, service.Settings) with
        {
            Threads = service.Settings.Threads,
        };
        return service.RequestFor(instance, options) with
        {
            Initial = earlier,
            Amend = found => earlier is null ? found : PlanEdits.WithRoutesOf(earlier, found, edits.LockedRoutes.Keys),
        };
    }

    public byte[] SavedMapping() =>
        Mapping.Of(ReadFiles(), submission.Reading with { FleetFile = null, PlacesFile = null }, folder: ".");

    /// <summary>
    /// Writes what was understood of the tables. If they cannot be read, it writes the cause and as much as is known.
    /// </summary>
    public void WriteUnderstanding(Utf8JsonWriter json)
    {
        Instance? instance = null;
        try
        {
            instance = Read();
            json.WriteNumber("stopCount", instance.CustomerCount);
            json.WriteString("depot", instance.Report.Depot);
            json.WriteArray("warnings", instance.Warnings, json.WriteStringValue);
        }
        catch (Exception error) when (error is InputException or RefusalException or ServerException)
        {
            json.WriteStartObject("problem");
            Problem.Of(error).WriteFields(json);
            json.WriteEndObject();
        }

        json.WriteBoolean(
            "hasRouter",
            service.Settings.Routers.ContainsKey(Routers.AnyProfile)
                || service.Settings.Routers.ContainsKey(VroomVehicle.UsualProfile)
        );
        stops?.Write(
            json,
            "stops",
            Enum.GetValues<Role>().Select(role => string.Join(' ', Words.Of($"{role}"))),
            heading =>
                instance is null
                    ? Guess(Headings.MatchByWords(heading)?.Role)
                    : RoleIn(instance.Report.Columns, heading)
        );
        vehicles?.Write(
            json,
            "vehicles",
            Enum.GetValues<VehicleRole>().Select(VehicleHeadings.NameOf).Prepend("capacity"),
            heading => instance is null ? GuessOfVehicles(heading) : RoleIn(instance.Report.VehicleColumns, heading)
        );

        static string? Guess(Role? role) => role is { } known ? Headings.NameOf(known) : null;

        static string? GuessOfVehicles(string heading) =>
            VehicleHeadings.Match(heading) is { } match ? VehicleHeadings.NameOf(match.Role)
            : VehicleHeadings.SaysLimit(heading) ? "capacity"
            : null;

        static string? RoleIn(List<(string Role, string Heading)> columns, string heading) =>
            columns.Find(column => Grid.OwnHeading(column.Heading) == heading).Role;
    }

    private Instance ReadFiles()
    {
        Instance instance = submission.Read(
            options =>
                options with
                {
                    OnStops = Complete,
                    OnVehicles = grid => vehicles = TablePreview.Of(grid),
                    RoadServer = options.RoadServer is { } server ? lastRoads.Before(server) : null,
                },
            cancellation
        );
        CalledVehicles.Require(instance);
        return stops is not null && instance.FileDetails.Vroom is null
            ? instance
            : throw RefusalException.BadField(
                Upload.InstanceField,
                "the app takes a workbook or a CSV file with a row for each order"
            );

        void Complete(Grid grid)
        {
            stops = TablePreview.Of(grid);
            edits.AddOrdersTo(grid);
        }
    }
}
