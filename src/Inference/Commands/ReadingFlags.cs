using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats.Input;
using Nlns.Formats.Instances;
using Nlns.Inference.Servers;

namespace Nlns.Inference.Commands;

/// <summary>
/// The options of the commands that read one instance: those of any instance, the geocoder, and what to say and save of
/// the reading.
/// </summary>
internal sealed class ReadingFlags
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(30);

    private readonly InstanceFlags instanceFlags = new();
    private readonly Option<string> geocoder = Flags.Text(
        "--geocoder",
        "URL",
        "Look up the stops' addresses at this Nominatim server."
    );
    private readonly Option<double?> pause = Flags.Number(
        "--geocoder-pause",
        "Seconds between two of its requests (default 1).",
        0,
        3600.0
    );
    private readonly Option<string> saveMapping = Flags.Text(
        "--save-mapping",
        "FILE.json",
        "Write what was understood of the tables, for --mapping."
    );
    private readonly Option<bool> quiet = Flags.Quiet();

    public Symbol[] All => [.. instanceFlags.All, geocoder, pause, saveMapping, quiet];

    /// <summary>The time that the last reading spent waiting for the geocoder.</summary>
    public TimeSpan Waited { get; private set; }

    public Instance Read(
        ParseResult line,
        string path,
        Func<ReadOptions, ReadOptions> complete,
        CancellationToken cancellation
    )
    {
        ProgressLine.IsQuiet = line.GetValue(quiet);
        ReadOptions options = complete(instanceFlags.Read(line));
        string cache =
            options.PlacesFile is { } places && line.GetValue(geocoder) is not null && PlaceCache.MayBe(places)
                ? places
                : $"{Path.ChangeExtension(path == Files.StandardInput ? "input" : path, null)}.places.csv";
        using Nominatim? server = line.GetValue(geocoder) is { } url
            ? new Nominatim(
                new WebConnection("geocoder", WebConnection.UrlOf(url, "--geocoder"), Timeout, cancellation),
                new PlaceCache(cache),
                TimeSpan.FromSeconds(line.GetValue(pause) ?? 1),
                ProgressLine.Show
            )
            : null;

        Instance instance = Instance.Read(
            path,
            server is null
                ? options
                : options with
                {
                    Geocoder = server,
                    PlacesFile = options.PlacesFile == cache ? null : options.PlacesFile,
                }
        );
        Waited = server?.Waited ?? TimeSpan.Zero;
        if (server is not null && File.Exists(cache))
            ProgressLine.Inform($"the geocoder's answers are kept in {cache}, which also serves as --places");
        if (line.GetValue(saveMapping) is { } file)
        {
            Outputs.Require([file], [path, .. instance.Report.OtherFiles.Where(other => other != options.MappingFile)]);
            Files.Write(file, Mapping.Of(instance, options, Path.GetDirectoryName(Path.GetFullPath(file))!));
        }
        return instance;
    }
}
