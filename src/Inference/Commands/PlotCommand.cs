using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats.Input;
using Nlns.Formats.Plans;
using Nlns.Inference.Servers;
using Nlns.Inference.Terminal;
using Nlns.Pictures;

namespace Nlns.Inference.Commands;

/// <summary>nlns plot: draws a saved plan, feasible or not.</summary>
internal sealed class PlotCommand
{
    private readonly SavedPlanFlags flags = new();
    private readonly Option<string> output = Flags.Output("FILE", "An .html page, an .svg picture or a .geojson file.");
    private readonly TileFlags tiles = new();
    private readonly DriverPageFlags driverPages = new();

    public Command Create() =>
        new Command("plot", "Draw a plan.").With(Run, [.. flags.All, output, .. driverPages.All, .. tiles.All]);

    private int Run(ParseResult line)
    {
        TileServer? background = tiles.Read(line);
        using OsrmServer? server = flags.OpenServer(line);
        var (instance, plan) = flags.Read(line, server);
        string path = line.GetRequiredValue(output);
        Outputs.Require([path], [instance.Source, plan.Source, .. instance.Report.OtherFiles]);

        plan = server?.WithLines(plan, instance) ?? plan;
        bool isGeoJson = FileKinds.IsGeoJson(path) && background is null;
        PlanWriter.Save(path, isGeoJson ? PlanFormat.GeoJson : FileKinds.OfMap(path), instance, plan, background);
        driverPages.Require(line);
        driverPages.Write(line, instance, plan, background);
        InputSummary.Say(instance);
        ProgressLine.Warn([.. plan.Warnings, .. plan.Check(instance).Take(1)]);
        return ExitCode.Done;
    }
}
