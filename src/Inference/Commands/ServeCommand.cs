using System.CommandLine;
using System.Diagnostics;
using System.Net;
using Nlns.CommandLine;
using Nlns.Engines;
using Nlns.Formats.Input;
using Nlns.Inference.Servers;
using Nlns.Inference.Service;
using Nlns.Inference.Service.Core;

namespace Nlns.Inference.Commands;

/// <summary>nlns serve: the planner's app, VROOM's protocol and our own API.</summary>
internal sealed class ServeCommand
{
    private const string KeyVariable = "NLNS_KEY";
    private const int BytesPerMegabyte = 1_000_000;

    private static readonly ServiceSettings Defaults = new();

    private readonly Option<string> listen = Flags.Text(
        "--listen",
        "ADDRESS:PORT",
        $"Where to listen (default {Defaults.Address})."
    );
    private readonly Option<string> keyFile = Flags.Text(
        "--key-file",
        "FILE",
        $"Holds the key that requests must send (default: the variable {KeyVariable})."
    );
    private readonly Option<bool> noKey = Flags.Switch("--no-key", "Serve anyone who can reach the address.");
    private readonly Option<string[]> hosts = new("--allow-host")
    {
        Description = "A further name under which it may be reached. Repeatable.",
        HelpName = "NAME",
    };
    private readonly Option<string[]> origins = new("--allow-origin")
    {
        Description = "A site whose pages may call it. Repeatable.",
        HelpName = "URL",
    };
    private readonly Option<string[]> routers = new("--osrm")
    {
        Description = "The OSRM server of a profile, or of all. Repeatable.",
        HelpName = "[PROFILE=]URL",
    };
    private readonly Option<string> models = Flags.Text(
        "--models",
        "DIR",
        "A set, which is read again whenever it changes (default: the shipped one)."
    );
    private readonly Option<int?> threads = Flags.Threads();
    private readonly Option<int?> queue = Flags.Number(
        "--queue",
        "Requests that may wait for a thread (default: four for each thread).",
        0,
        100_000
    );
    private readonly Option<int?> megabytes = Flags.Number(
        "--max-megabytes",
        $"The largest request (default {Defaults.MostBytes / BytesPerMegabyte}).",
        1,
        1000
    );
    private readonly Option<int?> stops = Flags.Number(
        "--max-stops",
        $"The most stops of a request (default {Defaults.MostStops}).",
        1,
        Limits.Customers
    );
    private readonly Option<double?> seconds = Flags.Number(
        "--max-seconds",
        $"The longest search (default {Defaults.LongestSearch.TotalSeconds}).",
        0.001,
        1e6
    );
    private readonly Option<double?> keep = Flags.Number(
        "--keep-seconds",
        $"How long a finished job is kept (default {Defaults.Keep.TotalSeconds}).",
        0.001,
        1e7
    );
    private readonly Option<bool> example = Flags.Switch("--example", "Open the app with the example day.");
    private readonly Option<bool> noOpen = Flags.Switch("--no-open", "Do not open the app in a browser.");
    private readonly TileFlags tiles = new();
    private readonly EngineFlags engines = new();

    public Command Create() =>
        new Command("serve", "Run the planner's app and the service.").With(
            Run,
            [
                example,
                noOpen,
                listen,
                keyFile,
                noKey,
                hosts,
                origins,
                routers,
                models,
                threads,
                queue,
                megabytes,
                stops,
                seconds,
                keep,
                .. tiles.All,
                .. engines.All,
            ]
        );

    private static KeyValuePair<string, string> RouterOf(string text)
    {
        bool namesProfile =
            text.Split('=', 2) is [var name, _]
            && name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_');
        string[] parts = namesProfile ? text.Split('=', 2) : [Routers.AnyProfile, text];
        WebConnection.UrlOf(parts[1], "--osrm");
        return KeyValuePair.Create(parts[0], parts[1]);
    }

    private static void OpenInBrowser(string url)
    {
        try
        {
            Process.Start(new ProcessStartInfo(url) { UseShellExecute = true })?.Dispose();
        }
        catch (System.ComponentModel.Win32Exception)
        {
            ProgressLine.Say("no browser could be started; open that address yourself");
        }
    }

    private int Run(ParseResult line)
    {
        ServiceSettings settings = Read(line);
        bool opens = settings.IsLoopback && !line.GetValue(noOpen) && !Console.IsErrorRedirected;
        ServiceHost.RunAsync(settings, Announce).GetAwaiter().GetResult();
        return ExitCode.Done;

        void Announce(string url)
        {
            string app = line.GetValue(example) ? $"{url}/#example" : url;
            ProgressLine.Say($"listening on {app}");
            if (opens)
                OpenInBrowser(app);
        }
    }

    private ServiceSettings Read(ParseResult line)
    {
        int budget = line.GetValue(threads) ?? Defaults.Threads;
        var settings = new ServiceSettings
        {
            Address = AddressOf(line),
            Key = KeyOf(line),
            AllowedHosts = line.GetValue(hosts) ?? [],
            AllowedOrigins = [.. (line.GetValue(origins) ?? []).Select(origin => origin.TrimEnd('/'))],
            Routers = (line.GetValue(routers) ?? [])
                .Select(RouterOf)
                .Reverse()
                .DistinctBy(router => router.Key)
                .ToDictionary(),
            Models = line.GetValue(models),
            NewEngines = () => engines.Read(line),
            Tiles = tiles.Read(line),
            Threads = budget,
            QueueLength = line.GetValue(queue) ?? ServiceSettings.QueuePerThread * budget,
            MostBytes = (long?)line.GetValue(megabytes) * BytesPerMegabyte ?? Defaults.MostBytes,
            MostStops = line.GetValue(stops) ?? Defaults.MostStops,
            LongestSearch = line.GetValue(seconds) is { } longest
                ? TimeSpan.FromSeconds(longest)
                : Defaults.LongestSearch,
            Keep = line.GetValue(keep) is { } kept ? TimeSpan.FromSeconds(kept) : Defaults.Keep,
        };
        if (settings is { IsLoopback: false, Key: null } && !line.GetValue(noKey))
        {
            throw new InputException(
                $"other machines can reach {settings.Address}, so give a key in --key-file or {KeyVariable}, "
                    + "or pass --no-key"
            );
        }
        return settings;
    }

    private IPEndPoint AddressOf(ParseResult line)
    {
        if (line.GetValue(listen) is not { } text)
            return Defaults.Address;
        return
            text.Contains(':') && IPEndPoint.TryParse(text.Replace("localhost:", "127.0.0.1:"), out IPEndPoint? address)
            ? address
            : throw new InputException(
                $"--listen takes an address and a port, such as 127.0.0.1:3000, not {Messages.Quote(text)}"
            );
    }

    private string? KeyOf(ParseResult line)
    {
        if (line.GetValue(keyFile) is not { } path)
            return Environment.GetEnvironmentVariable(KeyVariable) is [_, ..] key ? key : null;
        return InputException.Naming(path, () =>
            InputFile.ReadAllText(path).Trim() is [_, ..] own ? own : throw new InputException("the file holds no key")
        );
    }
}
