namespace Nlns.Formats.Plans;

/// <summary>
/// Keeps a file from holding something other than what its extension says. An unknown extension says nothing.
/// </summary>
internal static class FileKinds
{
    private const string Workbook = ".xlsx";
    private const string GeoJson = ".geojson";

    private static readonly string[] Plans = [".sol", ".json", ".csv", Workbook, GeoJson];
    private static readonly string[] Pages = [".html", ".htm"];

    private static readonly string[] Known =
    [
        .. Plans,
        .. Pages,
        .. ".svg .png .jpg .jpeg .gif .bmp .webp .tif .tiff .eps .ps .pdf .xlsm .xls .ods .tsv .docx .doc".Split(' '),
        .. ".xml .yaml .yml .toml .jsonl .kml .kmz .gpx .shp .parquet .zip .gz .tar .7z .pkl .vrp .onnx".Split(' '),
    ];

    public static bool IsGeoJson(string path) => ExtensionOf(path) == GeoJson;

    /// <summary>Returns the format that the name of a saved plan asks for.</summary>
    public static PlanFormat OfPlan(string path)
    {
        Require(path, "a plan", Plans, $".xlsx, .csv, .json, .geojson or .sol, or draw it with {OptionNames.Plot}");
        return ExtensionOf(path) switch
        {
            Workbook => PlanFormat.Workbook,
            GeoJson => PlanFormat.GeoJson,
            ".json" => PlanFormat.Json,
            ".csv" => PlanFormat.Csv,
            _ => PlanFormat.Sol,
        };
    }

    /// <summary>Returns the format that the name of a drawing asks for.</summary>
    public static PlanFormat OfMap(string path)
    {
        Require(path, "a map", [".svg", .. Pages], ".html or .svg");
        return Pages.Contains(ExtensionOf(path)) ? PlanFormat.Page : PlanFormat.Picture;
    }

    public static void RequirePictureName(string path) => Require(path, "a picture", [".svg"], ".svg");

    public static void RequireRoadsName(string path) => Require(path, "the roads", [".json"], ".json");

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    private static void Require(string path, string what, string[] allowed, string advice)
    {
        string extension = ExtensionOf(path);
        if (Known.Contains(extension) && !allowed.Contains(extension))
            throw new InputException($"{path}: {what} cannot be written as {extension}; name it {advice}");
    }
}
