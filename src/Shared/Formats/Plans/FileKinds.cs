namespace Nlns.Formats.Plans;

/// <summary>
/// Keeps a file from holding something other than what its extension says. An unknown extension says nothing.
/// </summary>
internal static class FileKinds
{
    private static readonly string[] Plans = [".sol", ".json", ".csv"];

    private static readonly string[] Others = (
        ".svg .png .jpg .jpeg .gif .bmp .webp .tif .tiff .eps .ps .pdf .html .htm .xlsx .xlsm .xls .ods .tsv "
        + ".docx .doc .xml .yaml .yml .toml .geojson .jsonl .kml .kmz .gpx .shp "
        + ".parquet .zip .gz .tar .7z .pkl .vrp .onnx"
    ).Split(' ');

    public static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    public static void RequirePlanName(string path)
    {
        string extension = ExtensionOf(path);
        if (Others.Contains(extension))
            throw new InputException($"{path}: a plan cannot be written as {extension}; name it .sol, .json or .csv");
    }

    public static void RequirePictureName(string path)
    {
        string extension = ExtensionOf(path);
        if (extension != ".svg" && (Others.Contains(extension) || Plans.Contains(extension)))
            throw new InputException($"{path}: a picture cannot be written as {extension}; name it .svg");
    }
}
