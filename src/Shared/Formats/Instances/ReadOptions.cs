using Nlns.Formats.RoadData;
using Nlns.Problem;

namespace Nlns;

/// <summary>What the user says about an instance's file. Each option overrides what the file says.</summary>
public sealed record ReadOptions
{
    /// <summary>What a vehicle carries.</summary>
    public decimal? Capacity { get; init; }

    /// <summary>The most routes that a plan may have.</summary>
    public int? Vehicles { get; init; }

    /// <summary>Lets several vehicles share a customer's demand.</summary>
    public bool Split { get; init; }

    /// <summary>
    /// Whether Euclidean distances are rounded to whole numbers. The default is what the file suggests.
    /// </summary>
    public bool? Rounded { get; init; }

    /// <summary>A file with a square table of distances, to use instead of the coordinates.</summary>
    public string? MatrixFile { get; init; }

    /// <summary>The id or name of the stop that is the depot, or else its row among the stops, from 1.</summary>
    public string? Depot { get; init; }

    /// <summary>
    /// Headings by role, where the usual ones do not fit. The roles are name, id, x, y, lat, lon, demand, capacity,
    /// depot, type, window, opens, closes, service, setup, pickup, skills, prize and priority.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Columns { get; init; }

    /// <summary>The worksheet with the stops, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The encoding of text that is not Unicode, such as windows-1250.</summary>
    public string? Encoding { get; init; }

    /// <summary>A table with a row for each type of vehicle: a file, or a sheet of the instance's workbook.</summary>
    public string? FleetFile { get; init; }

    /// <summary>A file with a square table of travel times in minutes, or an OSRM table reply.</summary>
    public string? DurationsFile { get; init; }

    /// <summary>The distance that a vehicle makes in an hour. Times are then in minutes.</summary>
    public double? Speed { get; init; }

    /// <summary>Makes stops with a pickup come after all others on a route.</summary>
    public bool Backhauls { get; init; }

    /// <summary>A file of road distances and travel times, as nlns saves them with --save-roads.</summary>
    public string? RoadsFile { get; init; }

    /// <summary>Asked for the roads unless there is such a file.</summary>
    internal IRoadSource? RoadServer { get; init; }

    /// <summary>Whether the file has to be VROOM's JSON.</summary>
    internal bool IsVroom { get; init; }

    internal IRoadSource? RoadSource(InputReport report) =>
        RoadsFile is null ? RoadServer : new RoadFile(RoadsFile, report);
}
