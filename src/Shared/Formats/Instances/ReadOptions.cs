using Nlns.Formats.Grids;
using Nlns.Formats.Input;
using Nlns.Formats.RoadData;

namespace Nlns;

/// <summary>What the user says about an instance's file. Each option overrides what the file says.</summary>
public sealed record ReadOptions
{
    /// <summary>What a vehicle carries.</summary>
    public decimal? Capacity { get; init; }

    /// <summary>The most routes that a plan may have.</summary>
    public int? Vehicles { get; init; }

    /// <summary>Makes a plan with fewer vehicles better, whatever it costs.</summary>
    public bool FewestVehiclesFirst { get; init; }

    /// <summary>Sets <see cref="Instance.Balance"/>, in percent.</summary>
    public double? Balance { get; init; }

    /// <summary>What a late minute costs at the stops that give no late cost of their own.</summary>
    public double? LateCost { get; init; }

    /// <summary>The most minutes that a visit may be late, at the stops that give no limit of their own.</summary>
    public double? MaxLate { get; init; }

    /// <summary>What it costs if a stop does not get its preferred vehicle, where the stop does not say.</summary>
    public double? PreferenceCost { get; init; }

    /// <summary>Factors on the driving times by span of the day, as in "07:00-09:00=1.4; 16:00-18:00=1.3".</summary>
    public string? Traffic { get; init; }

    /// <summary>Lets several vehicles share a customer's demand.</summary>
    public bool Split { get; init; }

    /// <summary>
    /// Whether Euclidean distances are rounded to whole numbers. The default is what the file suggests.
    /// </summary>
    public bool? Rounded { get; init; }

    /// <summary>A file with a square table of distances, to use instead of the coordinates.</summary>
    public string? MatrixFile { get; init; }

    /// <summary>
    /// The id or name of the stop that is the depot, or its row among the stops from 1, or its coordinates as in
    /// "52.52, 13.40".
    /// </summary>
    public string? Depot { get; init; }

    /// <summary>
    /// Headings by role, where the usual ones do not fit. The roles are name, id, x, y, lat, lon, demand, capacity,
    /// depot, type, window, opens, closes, service, setup, pickup, skills, prize, priority, shipment, maxride, release,
    /// vehicle, preferredvehicle, preferencecost, position, latecost, maxlate and done. A role of the vehicles has
    /// "fleet." before it, as in "fleet.count".
    /// </summary>
    public IReadOnlyDictionary<string, string>? Columns { get; init; }

    /// <summary>The headings of columns to leave unused without a word, in either table.</summary>
    public IReadOnlyList<string>? IgnoredColumns { get; init; }

    /// <summary>
    /// Keeps only the rows that meet conditions such as "Date=2031-05-06" or "Status!=cancelled". Several values for
    /// one column are alternatives.
    /// </summary>
    public IReadOnlyList<string>? Where { get; init; }

    /// <summary>Makes every guess and every doubt an error, where it would be a warning.</summary>
    public bool Strict { get; init; }

    /// <summary>A JSON file with a firm's choices of columns, units and codes. The other options override it.</summary>
    public string? MappingFile { get; init; }

    /// <summary>
    /// A table of customers, addresses or postcodes with their coordinates, for the stops that have none.
    /// </summary>
    public string? PlacesFile { get; init; }

    /// <summary>How dates are read whose day and month could be either way round.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>
    /// The zone of the plan's clock, as in "Europe/Berlin" or "+02:00". The default is that of the first time with a
    /// zone.
    /// </summary>
    public string? TimeZone { get; init; }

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

    /// <summary>A file of road distances and travel times, as the nlns program saves them.</summary>
    public string? RoadsFile { get; init; }

    /// <summary>
    /// Opens a file that these options or the instance name, such as a matrix, and returns null if there is none. By
    /// default an instance that is read from a path finds such files on the disk, and one that is read from a stream
    /// finds none.
    /// </summary>
    public Func<string, Stream?>? OpenFile { get; init; }

    /// <summary>
    /// What the caller's user calls the options that warnings advise, by their marks in <see cref="OptionNames"/>.
    /// </summary>
    internal IReadOnlyDictionary<string, string>? NamesOfOptions { get; init; }

    /// <summary>The server that is asked for the roads, unless <see cref="RoadsFile"/> has them.</summary>
    internal IRoadSource? RoadServer { get; init; }

    /// <summary>Is asked for the addresses that <see cref="PlacesFile"/> lacks.</summary>
    internal IGeocoder? Geocoder { get; init; }

    /// <summary>What <see cref="MappingFile"/> says of the stops' table.</summary>
    internal TableMapping? StopMapping { get; init; }

    internal TableMapping? VehicleMapping { get; init; }

    /// <summary>Whether the file has to be VROOM's JSON.</summary>
    internal bool IsVroom { get; init; }

    /// <summary>What VROOM's command line asks for. The problem's own options override it.</summary>
    internal VroomOptions VroomFlags { get; init; } = VroomOptions.None;

    /// <summary>Gives the router of one of VROOM's profiles, or null if it has none.</summary>
    internal Func<string, IRoadSource?>? Routers { get; init; }

    /// <summary>Is told the number of VROOM's tasks before any matrix is made for them, and may refuse it.</summary>
    internal Action<int>? RequireSize { get; init; }

    /// <summary>Is shown the table of the stops as its file has it, and may add rows.</summary>
    internal Action<Grid>? OnStops { get; init; }

    /// <summary>Is shown the table of the vehicles as its file has it.</summary>
    internal Action<Grid>? OnVehicles { get; init; }

    internal IRoadSource? RoadSource(InputReport report) =>
        RoadsFile is null ? RoadServer : new RoadFile(RoadsFile, () => OpenSideFile(RoadsFile, report));

    /// <summary>Opens a file that belongs to the instance, and notes it in the report.</summary>
    internal InputFile OpenSideFile(string name, InputReport report)
    {
        if (OpenFile is null)
        {
            throw new InputException(
                $"an instance that is read from a stream can name a file only with {OptionNames.OpenFile}"
            );
        }
        InputFile file = InputFile.Of(OpenFile(name) ?? throw new FileNotFoundException(), Encoding);
        report.Hash += $"+{file.Hash()}";
        report.OtherFiles.Add(name);
        return file;
    }
}
