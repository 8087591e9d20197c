using System.CommandLine;
using Nlns.CommandLine;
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
    private readonly Option<string> chart = Flags.Text("--plot-cost", "FILE.svg", "Draw the best cost against time.");

    public Symbol[] All => [files, json, format, map, .. tiles.All, chart];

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
        || PlanFiles(line).Any(path => FileKinds.ExtensionOf(path) == FileKinds.GeoJson)
        || (Format(line) == OutputFormat.Vroom && instance.Vroom!.WantsGeometry);

    /// <summary>Finds out before the search whether all can be written.</summary>
    public void Require(ParseResult line, Instance instance, Plan? start, string? savedRoads)
    {
        string?[] others = [line.GetValue(map), line.GetValue(chart), savedRoads];
        Outputs.Require([.. PlanFiles(line), .. others], [instance.Source, .. instance.Report.OtherFiles]);

        // A plan that still fits may be improved in place, since the result is never worse and so nothing is lost.
        bool startFits = start is { UnknownStops: [] } && PlanConversion.IfFeasible(instance, start) is not null;
        Outputs.Require([.. startFits ? [] : PlanFiles(line), .. others], [start?.Source]);

        foreach (string path in PlanFiles(line))
            PlanWriter.Require(path, instance);
        if (line.GetValue(chart) is { } picture)
            FileKinds.RequirePictureName(picture);
        if (line.GetValue(map) is { } drawn)
            Maps.Require(drawn, instance, tiles.Read(line));
        else if (tiles.Read(line) is not null)
            throw new InputException("--tiles needs --plot FILE.html");
    }

    /// <param name="line">The options.</param>
    /// <param name="instance">The problem.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="asJson">The plan in the JSON layout that is asked for.</param>
    /// <param name="history">The best cost against time.</param>
    public void Deliver(ParseResult line, Instance instance, Plan plan, Func<string> asJson, Series history)
    {
        // Either of the files and the terminal may have gone by now, and the other must still get the plan.
        bool isSaved = false;
        try
        {
            foreach (string path in PlanFiles(line))
                PlanWriter.Write(path, instance, plan, asJson);
            if (line.GetValue(map) is { } drawn)
                Maps.Write(drawn, instance, plan, tiles.Read(line));
            if (line.GetValue(chart) is { } picture)
                Files.Write(picture, new Chart(instance.Name, "seconds", "best cost").Draw(history));
            isSaved = PlanFiles(line).Length > 0;
        }
        finally
        {
            // On a terminal the whole plan would only push the summary away.
            if (Format(line) != OutputFormat.Sol)
                Console.WriteLine(asJson());
            else if (!isSaved || Console.IsOutputRedirected)
                Console.Write(SolPlan.Write(instance, plan));
        }
    }

    private string[] PlanFiles(ParseResult line) => line.GetValue(files) ?? [];
}
