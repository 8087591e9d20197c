using Nlns.Problem;

namespace Nlns.Formats.Plans;

/// <summary>Writes a plan in the layout that its file's name asks for.</summary>
internal static class PlanWriter
{
    public static void Write(string path, Instance instance, Plan plan, Func<string>? json = null)
    {
        FileKinds.RequirePlanName(path);
        if (
            plan.Routes.SelectMany(route => route).Any(number => !instance.IsCustomerNumber(number))
            || plan.Cost == Roads.Missing
        )
        {
            throw new InputException($"{path}: cannot be written: {plan.Check(instance)[0]}");
        }

        if (instance.Fleet is not null && !ReferenceEquals(plan.Origin, instance))
            plan = plan.Recomputed(instance);
        string text = FileKinds.ExtensionOf(path) switch
        {
            ".json" => (json?.Invoke() ?? JsonOutput.Object(writer => JsonPlan.WriteFields(writer, instance, plan)))
                + "\n",
            ".csv" => TablePlan.Write(instance, plan),
            _ => SolPlan.Write(instance, plan),
        };
        Files.Write(path, text);
    }
}
