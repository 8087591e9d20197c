using System.CommandLine;
using System.Text;
using Nlns.CommandLine;
using Nlns.Formats.Input;
using Nlns.Formats.Plans;
using Nlns.Inference.Runs;
using Nlns.Pictures;
using Nlns.Solving;

namespace Nlns.Inference.Commands;

/// <summary>The options that say where solve puts its plan.</summary>
internal sealed class ResultFlags
{
    private readonly Option<string[]> files = new("--output", "-o")
    {
        Description = "Also write the plan here: .xlsx, .csv, .json, .geojson, or else the .sol layout. Repeatable.",
        HelpName = "FILE",
    };
    private readonly Option<bool> json = Flags.Switch("--json", "Print one JSON object.");
    private readonly Option<OutputFormat?> format = Flags.Choice<OutputFormat>(
        "--format",
        "What to print (default sol). With vroom, the answer, errors and exit codes are those of VROOM."
    );
    private readonly Option<string> map = Flags.Text(
        "--plot",
        "FILE",
        "Draw the routes: an .html page, or an .svg picture."
    );
    private readonly TileFlags tiles = new();
    private readonly DriverPageFlags driverPages = new();
    private readonly Option<string> chart = Flags.Text("--plot-cost", "FILE.svg", "Draw the best cost against time.");

    public Symbol[] All => [files, json, format, map, .. driverPages.All, .. tiles.All, chart];

    public OutputFormat Format(ParseResult line) =>
        (line.GetValue(json), line.GetValue(format)) switch
        {
            (true, null or OutputFormat.Json) => OutputFormat.Json,
            (true, _) => throw new InputException("--json and --format ask for different layouts"),
            (_, var chosen) => chosen ?? OutputFormat.Sol,
        };

    /// <summary>Whether any output shows the way that a route takes.</summary>
    public bool ShowsLines(ParseResult line, Instance instance) =>
        line.GetValue(map) is not null
        || driverPages.IsGiven(line)
        || PlanFiles(line).Any(FileKinds.IsGeoJson)
        || (Format(line) == OutputFormat.Vroom && instance.FileDetails.Vroom!.Options.WantsGeometry);

    /// <summary>Finds out before the search whether all can be written.</summary>
    public void Require(ParseResult line, Instance instance, Plan? start, string? savedRoads)
    {
        string?[] others = [line.GetValue(map), line.GetValue(chart), savedRoads];
        Outputs.Require([.. PlanFiles(line), .. others], [instance.Source, .. instance.Report.OtherFiles]);

        // A plan that still fits may be improved in place, since the result is never worse and so nothing is lost.
        bool startFits =
            start is { UnknownStops: [] }
            && start.GoneVehicles.All(name => name is null)
            && PlanConversion.IfFeasible(instance, start) is not null;
        Outputs.Require([.. startFits ? [] : PlanFiles(line), .. others], [start?.Source]);

        foreach (string path in PlanFiles(line))
            PlanWriter.Require(FileKinds.OfPlan(path), instance);
        if (line.GetValue(chart) is { } picture)
            FileKinds.RequirePictureName(picture);
        if (line.GetValue(map) is { } drawn)
            PlanWriter.Require(FileKinds.OfMap(drawn), instance, tiles.Read(line));
        else if (tiles.Read(line) is not null && !driverPages.IsGiven(line))
            throw new InputException("--tiles needs --plot FILE.html");
        driverPages.Require(line);
    }

    public void Deliver(ParseResult line, SolveResult result)
    {
        PlanFormat printed = Format(line) switch
        {
            OutputFormat.Json => PlanFormat.Json,
            OutputFormat.Vroom => PlanFormat.Vroom,
            _ => PlanFormat.Sol,
        };

        // Either of the files and the terminal may have gone by now, and the other must still get the plan.
        bool isSaved = false;
        try
        {
            foreach (string path in PlanFiles(line))
                Files.Write(path, result.In(FormatOfFile(path)));
            if (line.GetValue(map) is { } drawn)
                Files.Write(drawn, result.In(FileKinds.OfMap(drawn), tiles.Read(line)));
            driverPages.Write(line, result.Instance, result.Plan, tiles.Read(line));
            if (line.GetValue(chart) is { } picture)
            {
                var costs = new Series("cost", [.. result.History]);
                Files.Write(picture, new Chart(result.Instance.Name, "seconds", "best cost").Draw(costs));
            }
            isSaved = PlanFiles(line).Length > 0;
        }
        finally
        {
            // On a terminal the whole plan would only push the summary away.
            if (printed != PlanFormat.Sol || !isSaved || Console.IsOutputRedirected)
                Print(result.In(printed));
        }

        // Where VROOM's answer is printed, a .json file gets it too.
        PlanFormat FormatOfFile(string path) =>
            (FileKinds.OfPlan(path), printed) switch
            {
                (PlanFormat.Json, PlanFormat.Vroom) => PlanFormat.Vroom,
                var (own, _) => own,
            };
    }

    private static void Print(byte[] text)
    {
        try
        {
            Console.Write(Encoding.UTF8.GetString(text));
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new InputException(
                "standard output cannot be written: it would be larger than this system lets a file be",
                error
            );
        }
    }

    private string[] PlanFiles(ParseResult line) => line.GetValue(files) ?? [];
}
