using System.CommandLine;
using System.CommandLine.Parsing;
using Microsoft.AspNetCore.Http;
using Nlns.CommandLine;
using Nlns.Formats.Instances;
using Nlns.Inference.Service.Core;

namespace Nlns.Inference.Service.Api;

/// <summary>
/// The options that a request may set. They are flags of nlns solve, under the same names and with the same checks.
/// </summary>
internal sealed class RequestFields
{
    private readonly InstanceFlags instanceFlags = new();
    private readonly Option<double?> seconds = Flags.Seconds("Seconds to search (default: to suit the size).");
    private readonly Option<long?> iterations = Flags.Number("--iterations", "Repairs to try.", 0, long.MaxValue / 4);
    private readonly Option<long?> stall = Flags.Number(
        "--stall",
        "Stop after this many repairs without a better plan.",
        1,
        long.MaxValue
    );
    private readonly Option<long?> seed = Flags.Seed();
    private readonly Option<int?> threads = Flags.Number(
        "--threads",
        "Threads to use, as far as they are idle (default 1).",
        1,
        Limits.Threads
    );
    private readonly Option<double?> moveCost = Flags.Number(
        "--move-cost",
        "Keep each stop on its initial route unless moving it saves more than this.",
        0,
        Limits.Magnitude
    );
    private readonly Option<string> now = Flags.Text(
        "--now",
        "TIME",
        "Replan a day that has followed the initial plan until this time."
    );
    private readonly Option<string> initial = Flags.Text("--initial", "FILE", "The plan to start from.");
    private readonly Option<string> profile = Flags.Text(
        "--profile",
        "NAME",
        "Get the roads from the service's router of this profile."
    );
    private readonly ParseResult line;

    public RequestFields(IEnumerable<(string Name, string Value)> fields)
    {
        var command = new Command("request");
        foreach (Option option in All)
            command.Add(option);
        line = command.Parse(
            [.. fields.SelectMany(WordsOf)],
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (line.Errors is [var mistake, ..])
        {
            throw new RefusalException(
                StatusCodes.Status400BadRequest,
                mistake.Message.Replace("--", ""),
                (mistake.SymbolResult as OptionResult)?.Option.Name.TrimStart('-')
            );
        }
    }

    public Option[] All =>
        [
            seconds,
            iterations,
            stall,
            seed,
            threads,
            moveCost,
            now,
            initial,
            profile,
            .. instanceFlags.All.OfType<Option>(),
        ];

    public string? Profile => line.GetValue(profile);

    /// <summary>The name of the initial plan's file.</summary>
    public string? Initial => line.GetValue(initial);

    public ReadOptions Reading =>
        Blaming("column", () => instanceFlags.Read(line)) with
        {
            NamesOfOptions = Problem.FieldsByMark,
        };

    /// <summary>Runs work, and blames a field for whatever is wrong with its input.</summary>
    public static T Blaming<T>(string field, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException error)
        {
            throw RefusalException.BadField(field, Problem.MessageOf(error));
        }
    }

    public SolveOptions SearchFor(Instance instance, ServiceSettings settings)
    {
        if (line.GetValue(seconds) > settings.LongestSearch.TotalSeconds)
        {
            throw RefusalException.BadField(
                "time-limit",
                $"this service searches for {settings.LongestSearch.TotalSeconds} s at most"
            );
        }
        var options = new SolveOptions
        {
            TimeLimit = line.GetValue(seconds) is { } limit ? TimeSpan.FromSeconds(limit) : null,
            Iterations = line.GetValue(iterations),
            Stall = line.GetValue(stall),
            Threads = line.GetValue(threads) ?? 1,
            MoveCost = line.GetValue(moveCost),
            Now = line.GetValue(now) is { } time ? Blaming("now", () => DayOptions.Moment(time, instance)) : null,
        };
        return options with { Seed = line.GetValue(seed) ?? options.Seed };
    }

    private string[] WordsOf((string Name, string Value) field) =>
        Array.Find(All, option => option.Name == $"--{field.Name}") switch
        {
            null => throw RefusalException.BadField(field.Name, $"there is no field {Messages.Quote(field.Name)}"),
            Option<bool> flag when field.Value is "" or "true" => [flag.Name],
            Option<bool> when field.Value is "false" => [],
            Option<bool> => throw RefusalException.BadField(field.Name, $"{field.Name} takes true or false"),
            _ when field.Value.Length == 0 => [],
            var option => [$"{option.Name}={field.Value}"],
        };
}
