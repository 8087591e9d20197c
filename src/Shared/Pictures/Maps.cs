using Nlns.Formats.Plans;
using Nlns.Reports;

namespace Nlns.Pictures;

/// <summary>Draws a plan as the page or the picture that its file's name asks for.</summary>
internal static class Maps
{
    /// <summary>Fails now as <see cref="Write"/> would later, whatever the plan.</summary>
    public static void Require(string path, Instance instance, TileServer? tiles)
    {
        FileKinds.RequireMapName(path);
        if (tiles is not null && !(FileKinds.IsPage(path) && instance.IsOnEarth))
            throw new InputException("--tiles needs an .html page, and stops with latitudes and longitudes");
        if (FileKinds.IsPage(path))
            PlanPage.RequireMapLibrary();
        else
            RoutePicture.RequirePlaces(instance);
    }

    public static void Write(string path, Instance instance, Plan plan, TileServer? tiles = null)
    {
        Require(path, instance, tiles);
        if (double.IsNaN(plan.Cost))
            throw new InputException($"{plan.Source ?? path}: {plan.Check(instance)[0]}");
        var report = new PlanReport(
            instance,
            ReferenceEquals(plan.Origin, instance) ? plan : plan.Recomputed(instance)
        );
        Files.Write(path, FileKinds.IsPage(path) ? PlanPage.Write(report, tiles) : new RoutePicture(report).Draw());
    }
}
