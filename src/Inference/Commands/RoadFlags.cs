using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats.Input;
using Nlns.Formats.Plans;
using Nlns.Formats.RoadData;
using Nlns.Inference.Servers;

namespace Nlns.Inference.Commands;

/// <summary>The options that ask an OSRM server for the roads. Nothing else in the program uses the network.</summary>
internal sealed class RoadFlags
{
    private const double UsualTimeout = 30;
    private const double LongestTimeout = 86_400;

    private readonly Option<string> url = Flags.Text(
        "--osrm",
        "URL",
        "Get distances, travel times and road lines from this OSRM server."
    );
    private readonly Option<double?> timeout = Flags.Number(
        "--osrm-timeout",
        $"Seconds to wait for each of its answers (default {UsualTimeout}).",
        0.01,
        LongestTimeout
    );
    private readonly Option<string> save = Flags.Text(
        "--save-roads",
        "FILE.json",
        "Save what it answers, for --roads."
    );

    public Symbol[] All => [url, timeout, save];

    public string? SavePath(ParseResult line) => line.GetValue(save);

    /// <summary>Null unless a server is named. It is not asked anything yet.</summary>
    public OsrmServer? Open(ParseResult line, CancellationToken cancellation)
    {
        if (line.GetValue(url) is not { } named)
        {
            bool needsServer = line.GetValue(save) is not null || line.GetValue(timeout) is not null;
            return needsServer ? throw new InputException("--save-roads and --osrm-timeout need --osrm") : null;
        }
        if (line.GetValue(save) is { } path)
        {
            FileKinds.RequireRoadsName(path);
            Files.RequireWritable(path);
        }
        return new OsrmServer(
            new OsrmConnection(named, TimeSpan.FromSeconds(line.GetValue(timeout) ?? UsualTimeout), cancellation)
            {
                Tell = ProgressLine.Show,
            }
        );
    }

    /// <summary>
    /// Saves the server's table if that is asked for, unless it would replace one of the other files.
    /// </summary>
    public void Save(ParseResult line, OsrmServer? server, Instance instance, params string?[] otherFiles)
    {
        if (line.GetValue(save) is not { } path)
            return;
        Outputs.Require([path], [instance.Source, .. instance.Report.OtherFiles, .. otherFiles]);
        RoadTable table = server?.Table
            ?? throw new InputException("there are no roads to save, as a file has given them");
        Files.Write(path, RoadFile.Write(table));
    }
}
