using System.Text;
using Nlns.Formats.Input;
using Nlns.Formats.Vroom;
using Nlns.Model;
using Nlns.Pictures;
using Nlns.Plans.Saved;
using Nlns.Reports;

namespace Nlns.Formats.Plans;

/// <summary>Turns a plan into the bytes of any format. </summary>
internal static class PlanWriter
{
    /// <summary>Fails now as <see cref="Write"/> would later, whatever the plan.</summary>
    public static void Require(PlanFormat format, Instance instance, TileServer? tiles = null)
    {
        if (tiles is not null && !(format == PlanFormat.Page && instance.IsOnEarth))
        {
            throw new InputException(
                $"{OptionNames.Tiles} needs an .html page, and stops with latitudes and longitudes"
            );
        }
        switch (format)
        {
            case PlanFormat.GeoJson:
                GeoJsonPlan.RequirePlaces(instance);
                break;
            case PlanFormat.Workbook:
                WorkbookPlan.RequireRoom(instance);
                break;
            case PlanFormat.Page:
                PlanPage.RequireMapLibrary();
                break;
            case PlanFormat.Picture:
                RoutePicture.RequirePlaces(instance);
                break;
            case PlanFormat.Vroom when instance.FileDetails.Vroom is null:
                throw new InputException("an answer in VROOM's format needs a problem in VROOM's JSON");
        }
    }

    public static byte[] Write(PlanFormat format, Instance instance, Plan plan, TileServer? tiles = null)
    {
        Require(format, instance, tiles);
        bool isDrawn = format is PlanFormat.Page or PlanFormat.Picture;
        bool hasUnknownCustomers = plan.Routes.Any(route => !route.All(instance.IsRouteNumber));

        // A drawing can show a route that has no road, but a saved plan could not state its cost.
        if (hasUnknownCustomers || (plan.Cost == Roads.Missing && !isDrawn))
            throw new InputException($"cannot be written: {plan.Check(instance)[0]}");
        if (plan.Day is not null)
            plan = PlanMatching.For(instance, plan);
        else if (!ReferenceEquals(plan.Origin, instance))
            plan = plan.Recomputed(instance);
        instance = plan.Origin;
        return format switch
        {
            PlanFormat.Sol => Utf8(SolPlan.Write(instance, plan)),
            PlanFormat.Json => Utf8(JsonOutput.Object(json => JsonPlan.WriteFields(json, instance, plan)) + "\n"),
            PlanFormat.Csv => Utf8(TablePlan.Write(instance, plan)),
            PlanFormat.Workbook => new WorkbookPlan(Report()).Write(),
            PlanFormat.GeoJson => GeoJsonPlan.Write(Report()),
            PlanFormat.Vroom => Utf8(
                VroomAnswer.Write(instance, plan, ("solving", TimeSpan.FromSeconds(plan.Statistics?.Seconds ?? 0)))
                    + "\n"
            ),
            PlanFormat.Page => Utf8(PlanPage.Write(Report(), tiles)),
            PlanFormat.Picture => Utf8(new RoutePicture(Report()).Draw()),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };

        PlanReport Report() => new(instance, plan);
    }

    /// <summary>Writes a file in one step, so that a failure leaves the old one as it was.</summary>
    public static void Save(string path, PlanFormat format, Instance instance, Plan plan, TileServer? tiles = null)
    {
        Require(format, instance, tiles);
        Files.Write(path, InputException.Naming(path, () => Write(format, instance, plan, tiles)));
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);
}
