using System.CommandLine;
using System.Text;
using Nlns.CommandLine;
using Nlns.Engines;
using Nlns.Formats.Input;
using Nlns.Formats.Vroom;
using Nlns.Inference.Runs;
using Nlns.Inference.Servers;
using Nlns.Inference.Terminal;

namespace Nlns.Inference.Commands;

/// <summary>nlns vroom: takes VROOM's command line, prints its answer, and says nothing else.</summary>
internal sealed class VroomCommand
{
    private const string UsualHost = "localhost";
    private const string UsualPort = "5000";

    private readonly Argument<string?> problem = new("PROBLEM")
    {
        Description = "The JSON itself (default: the file of -i, or standard input).",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> input = Short(
        "-i",
        Flags.Text("--input", "FILE", "Read the problem from this file.")
    );
    private readonly Option<string> output = Flags.Output("FILE", "Write the answer to this file.", required: false);
    private readonly Option<string[]> hosts = new("--host", "-a")
    {
        Description = "The host of a profile's router (default car:localhost). Repeatable.",
        HelpName = "PROFILE:HOST",
    };
    private readonly Option<string[]> ports = new("--port", "-p")
    {
        Description = "The port of a profile's router (default car:5000). Repeatable.",
        HelpName = "PROFILE:PORT",
    };
    private readonly Option<string> router = Short(
        "-r",
        Flags.Text("--router", "osrm", "The kind of the routers. Only OSRM can be asked.")
    );
    private readonly Option<bool> geometry = Short(
        "-g",
        Flags.Switch("--geometry", "Add each route's geometry and distance.")
    );
    private readonly Option<bool> planMode = Short(
        "-c",
        Flags.Switch("--choose-eta", "Time and check the vehicles' steps, and do not search.")
    );
    private readonly Option<double?> limit = Short("-l", Flags.Number("--limit", "Seconds to search.", 0, 1e9));
    private readonly Option<int?> threads = Short("-t", Flags.Threads());
    private readonly Option<int?> exploration = Short(
        "-x",
        Flags.Number(
            "--explore",
            "Each level below 5 takes a sixth off the default time.",
            0,
            VroomOptions.MostExploration
        )
    );
    private readonly Option<string> models = Flags.Text(
        "--models",
        "DIR",
        "A folder of operators (default: the shipped set)."
    );

    public Command Create() =>
        new Command("vroom", "Solve with VROOM's command line.").With(
            Run,
            problem,
            input,
            output,
            hosts,
            ports,
            router,
            geometry,
            planMode,
            limit,
            threads,
            exploration,
            models
        );

    private static Option<T> Short<T>(string alias, Option<T> option)
    {
        option.Aliases.Add(alias);
        return option;
    }

    /// <summary>A value without a profile is for "car", as in VROOM.</summary>
    private static Dictionary<string, string> ByProfile(string[]? values)
    {
        Dictionary<string, string> byProfile = [];
        foreach (string[] parts in (values ?? []).Select(value => value.Split(':', 2)))
            byProfile[parts.Length == 2 ? parts[0] : VroomVehicle.UsualProfile] = parts[^1];
        return byProfile;
    }

    private static string UrlOf(string hostAndPath, string port)
    {
        string[] parts = hostAndPath.Split('/', 2);

        // A client cannot connect to the address that stands for all of a server's own.
        string host = parts[0] == "0.0.0.0" ? UsualHost : parts[0];
        return $"{(port == "443" ? "https" : "http")}://{host}:{port}/{parts.ElementAtOrDefault(1)}";
    }

    private int Run(ParseResult line)
    {
        using var interruption = new Interruption();
        using var routers = new Routers(RouterUrls(line), interruption.Token);
        Outputs.Require([line.GetValue(output)], [line.GetValue(input)]);
        var flags = new VroomOptions
        {
            WantsGeometry = line.GetValue(geometry),
            IsPlanMode = line.GetValue(planMode),
            Seconds = line.GetValue(limit),
            Threads = line.GetValue(threads),
            Exploration = line.GetValue(exploration),
        };
        Instance instance = VroomRun.Read(
            OpenProblem(line),
            new ReadOptions { VroomFlags = flags, NamesOfOptions = FlagNames.ByMark },
            routers
        );

        int cores = Environment.ProcessorCount;
        var options = new SolveOptions
        {
            Models = line.GetValue(models),
            Threads = Math.Min(instance.FileDetails.Vroom!.Options.Threads ?? cores, cores),
        };
        var request = new SolveRequest(
            instance,
            new SearchRequest(options, new EngineChoice(EngineKind.Auto, Device.Auto))
        )
        {
            Spent = TimeSpan.FromSeconds(ProcessClock.Seconds),
        };
        byte[] answer = VroomRun.Solve(request, routers, interruption.Token).In(PlanFormat.Vroom);
        if (line.GetValue(output) is { } path)
            Files.Write(path, answer);
        else
            Console.Write(Encoding.UTF8.GetString(answer));
        return ExitCode.Done;
    }

    private Stream OpenProblem(ParseResult line)
    {
        if (line.GetValue(problem) is { } text)
            return new MemoryStream(Encoding.UTF8.GetBytes(text));
        string path = line.GetValue(input) ?? Files.StandardInput;
        return InputException.Naming(path, () => Files.Open(path));
    }

    /// <summary>
    /// Under another kind of router there is none to ask, so only a problem with its own matrices is solved.
    /// </summary>
    private Dictionary<string, string> RouterUrls(ParseResult line)
    {
        if (line.GetValue(router) is not (null or "osrm"))
            return [];

        Dictionary<string, string> hostOf = ByProfile(line.GetValue(hosts));
        Dictionary<string, string> portOf = ByProfile(line.GetValue(ports));
        return hostOf
            .Keys.Union(portOf.Keys)
            .DefaultIfEmpty(VroomVehicle.UsualProfile)
            .ToDictionary(
                profile => profile,
                profile =>
                    UrlOf(hostOf.GetValueOrDefault(profile, UsualHost), portOf.GetValueOrDefault(profile, UsualPort))
            );
    }
}
