using System.IO.Compression;
using Nlns.Formats.Plans;
using Nlns.Inference.Runs;
using Nlns.Inference.Service.Core;
using Nlns.Pictures;
using Nlns.Reports;

namespace Nlns.Inference.Service.Api;

/// <summary>The formats in which the service hands out a plan.</summary>
internal static class Downloads
{
    private const string Drivers = "drivers";

    private static readonly Dictionary<string, (PlanFormat Format, string MediaType)> Formats = new()
    {
        ["json"] = (PlanFormat.Json, Replies.Json),
        ["vroom"] = (PlanFormat.Vroom, Replies.Json),
        ["geojson"] = (PlanFormat.GeoJson, "application/geo+json"),
        ["xlsx"] = (PlanFormat.Workbook, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
        ["csv"] = (PlanFormat.Csv, "text/csv; charset=utf-8"),
        ["sol"] = (PlanFormat.Sol, "text/plain; charset=utf-8"),
        ["html"] = (PlanFormat.Page, Replies.Html),
        ["svg"] = (PlanFormat.Picture, "image/svg+xml"),
    };

    public static string[] Names => [.. Formats.Keys, Drivers];

    /// <param name="name">The format's name.</param>
    /// <param name="instance">The problem.</param>
    /// <param name="plan">The plan.</param>
    /// <param name="tiles">The service's background map, which a page gets if it can show one.</param>
    /// <param name="result">The run that has made the plan, if there was one.</param>
    public static (byte[] Body, string MediaType) Write(
        string name,
        Instance instance,
        Plan plan,
        TileServer? tiles,
        SolveResult? result = null
    )
    {
        tiles = instance.IsOnEarth ? tiles : null;
        if (name == Drivers)
            return (Zipped(DriverPages.Of(new PlanReport(instance, plan), tiles)), "application/zip");
        if (!Formats.TryGetValue(name, out var kind))
            throw RefusalException.BadField("format", $"the formats are {string.Join(", ", Names)}");

        tiles = kind.Format == PlanFormat.Page ? tiles : null;
        return (RequestFields.Blaming("format", () =>
            {
                PlanWriter.Require(kind.Format, instance, tiles);
                return result?.In(kind.Format, tiles) ?? PlanWriter.Write(kind.Format, instance, plan, tiles);
            }), kind.MediaType);
    }

    private static byte[] Zipped(IEnumerable<(string Name, string Page)> files)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, page) in files)
            {
                using var entry = new StreamWriter(archive.CreateEntry(name, CompressionLevel.Fastest).Open());
                entry.Write(page);
            }
        }
        return bytes.ToArray();
    }
}
