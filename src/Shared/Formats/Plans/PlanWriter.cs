using System.Text;
using Nlns.Problem;
using Nlns.Reports;

namespace Nlns.Formats.Plans;

/// <summary>Writes a plan in the layout that its file's name asks for.</summary>
internal static class PlanWriter
{
    /// <summary>Fails now as <see cref="Write"/> would later, whatever the plan.</summary>
    public static void Require(string path, Instance instance)
    {
        FileKinds.RequirePlanName(path);
        if (FileKinds.ExtensionOf(path) == FileKinds.GeoJson)
            GeoJsonPlan.RequirePlaces(instance);
        if (FileKinds.ExtensionOf(path) == FileKinds.Workbook)
            WorkbookPlan.RequireRoom(instance);
    }

    public static void Write(string path, Instance instance, Plan plan, Func<string>? json = null)
    {
        Require(path, instance);
        if (
            plan.Routes.SelectMany(route => route).Any(number => !instance.IsCustomerNumber(number))
            || plan.Cost == Roads.Missing
        )
        {
            throw new InputException($"{path}: cannot be written: {plan.Check(instance)[0]}");
        }

        if (instance.Fleet is not null && !ReferenceEquals(plan.Origin, instance))
            plan = plan.Recomputed(instance);
        json ??= () => JsonOutput.Object(writer => JsonPlan.WriteFields(writer, instance, plan));
        byte[] bytes = FileKinds.ExtensionOf(path) switch
        {
            FileKinds.Workbook => new WorkbookPlan(new PlanReport(instance, plan)).Write(),
            FileKinds.GeoJson => GeoJsonPlan.Write(new PlanReport(instance, plan)),
            ".json" => Encoding.UTF8.GetBytes(json() + "\n"),
            ".csv" => Encoding.UTF8.GetBytes(TablePlan.Write(instance, plan)),
            _ => Encoding.UTF8.GetBytes(SolPlan.Write(instance, plan)),
        };
        Files.Write(path, bytes);
    }
}
