namespace Nlns.CommandLine;

/// <summary>The flags by which the programs name the options that the library's messages advise.</summary>
internal static class FlagNames
{
    public static IReadOnlyDictionary<string, string> ByMark { get; } =
        new Dictionary<string, string>
        {
            [OptionNames.Backhauls] = "--backhauls",
            [OptionNames.Capacity] = "--capacity",
            [OptionNames.Columns] = "--column",
            [OptionNames.Depot] = "--depot",
            [OptionNames.Durations] = "--durations",
            [OptionNames.Encoding] = "--encoding",
            [OptionNames.Fleet] = "--fleet",
            [OptionNames.FleetPolicy] = "--policy fleet",
            [OptionNames.Initial] = "--initial",
            [OptionNames.LateCost] = "--late-cost",
            [OptionNames.Now] = "--now",
            [OptionNames.PreferenceCost] = "--preference-cost",
            [OptionNames.Traffic] = "--traffic",
            [OptionNames.Dates] = "--dates",
            [OptionNames.Geocoder] = "--geocoder",
            [OptionNames.Ignore] = "--ignore",
            [OptionNames.Mapping] = "--mapping",
            [OptionNames.Places] = "--places",
            [OptionNames.Strict] = "--strict",
            [OptionNames.TimeZone] = "--time-zone",
            [OptionNames.Where] = "--where",
            [OptionNames.Matrix] = "--matrix",
            [OptionNames.Models] = "--models",
            [OptionNames.OnnxEngine] = "nlns --engine onnx",
            [OptionNames.PaperSearch] = "--search paper",
            [OptionNames.Plot] = "--plot",
            [OptionNames.Roads] = "--roads",
            [OptionNames.RoadServer] = "--osrm",
            [OptionNames.Rounding] = "--rounding",
            [OptionNames.SaveRoads] = "--save-roads",
            [OptionNames.Sheet] = "--sheet",
            [OptionNames.Speed] = "--speed",
            [OptionNames.Split] = "--split",
            [OptionNames.Tiles] = "--tiles",
            [OptionNames.Vehicles] = "--vehicles",
        };

    public static string MessageOf(Exception error) =>
        error is InputException input ? OptionNames.Fill(input.MarkedMessage, ByMark) : error.Message;
}
