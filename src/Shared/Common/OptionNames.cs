using System.Text.RegularExpressions;

namespace Nlns.Common;

/// <summary>
/// A message that advises an option holds a mark in its place, since only the caller knows what its user calls that
/// option: a property, a flag or a field of a request.
/// </summary>
internal static partial class OptionNames
{
    public const string Backhauls = Begin + "ReadOptions.Backhauls" + End;
    public const string Capacity = Begin + "ReadOptions.Capacity" + End;
    public const string Columns = Begin + "ReadOptions.Columns" + End;
    public const string Depot = Begin + "ReadOptions.Depot" + End;
    public const string Durations = Begin + "ReadOptions.DurationsFile" + End;
    public const string Encoding = Begin + "ReadOptions.Encoding" + End;
    public const string Fleet = Begin + "ReadOptions.FleetFile" + End;
    public const string Matrix = Begin + "ReadOptions.MatrixFile" + End;
    public const string OpenFile = Begin + "ReadOptions.OpenFile" + End;
    public const string Roads = Begin + "ReadOptions.RoadsFile" + End;
    public const string Rounding = Begin + "ReadOptions.Rounded" + End;
    public const string LateCost = Begin + "ReadOptions.LateCost" + End;
    public const string PreferenceCost = Begin + "ReadOptions.PreferenceCost" + End;
    public const string Traffic = Begin + "ReadOptions.Traffic" + End;
    public const string Dates = Begin + "ReadOptions.Dates" + End;
    public const string Ignore = Begin + "ReadOptions.IgnoredColumns" + End;
    public const string Mapping = Begin + "ReadOptions.MappingFile" + End;
    public const string Places = Begin + "ReadOptions.PlacesFile" + End;
    public const string Strict = Begin + "ReadOptions.Strict" + End;
    public const string TimeZone = Begin + "ReadOptions.TimeZone" + End;
    public const string Where = Begin + "ReadOptions.Where" + End;
    public const string Sheet = Begin + "ReadOptions.Sheet" + End;
    public const string Speed = Begin + "ReadOptions.Speed" + End;
    public const string Split = Begin + "ReadOptions.Split" + End;
    public const string Vehicles = Begin + "ReadOptions.Vehicles" + End;
    public const string Initial = Begin + "SolveOptions.Initial" + End;
    public const string Now = Begin + "SolveOptions.Now" + End;
    public const string Models = Begin + "SolveOptions.Models" + End;
    public const string PaperSearch = Begin + "SearchKind.Paper" + End;
    public const string Plot = Begin + "Plan.Plot" + End;

    // The library has no option for these, so it describes them.
    public const string FleetPolicy = Begin + "a fleet policy" + End;
    public const string Geocoder = Begin + "nlns's geocoder" + End;
    public const string OnnxEngine = Begin + "the nlns program's ONNX engine" + End;
    public const string RoadServer = Begin + "an OSRM server" + End;
    public const string SaveRoads = Begin + "nlns's saved roads" + End;
    public const string Tiles = Begin + "a background map" + End;

    // These are noncharacters, which Messages.Printable takes out of a user's text.
    private const string Begin = "\uFDD1";
    private const string End = "\uFDD2";

    /// <summary>Returns the library's name for the first option that a message advises, if there is one.</summary>
    public static string? FirstIn(string message) =>
        Mark().Match(message) is { Success: true } mark ? mark.Groups[1].Value : null;

    /// <summary>
    /// Puts names in place of a message's marks. An option that the caller has no name for keeps the library's.
    /// </summary>
    public static string Fill(string message, IReadOnlyDictionary<string, string>? namesByMark = null) =>
        Mark().Replace(message, mark => namesByMark?.GetValueOrDefault(mark.Value) ?? mark.Groups[1].Value);

    [GeneratedRegex($"{Begin}([^{End}]*){End}")]
    private static partial Regex Mark();
}
