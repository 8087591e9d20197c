using System.Text.Json;
using Nlns.Engines;
using Nlns.Formats.Plans;
using Nlns.Problem;
using Nlns.Search;

namespace Nlns.Inference.Runs;

/// <summary>The object of --json: a plan, how the search went, and what was understood of the input.</summary>
internal static class ResultJson
{
    public static string Of(Instance instance, Plan plan, SearchStatistics statistics) =>
        JsonOutput.Object(json =>
        {
            JsonPlan.WriteFields(json, instance, plan, () => WriteSearch(json, statistics));
            WriteInput(json, instance);
            json.WriteArray("warnings", instance.Warnings.Concat(plan.Warnings), json.WriteStringValue);
            if (statistics.Settings.Engine is OnnxEngine engine)
                WriteBatches(json, engine);
        });

    private static void WriteSearch(Utf8JsonWriter json, SearchStatistics statistics)
    {
        json.WriteNumber("iterations", statistics.Iterations);
        json.WriteNumber("seconds", Math.Round(statistics.Seconds, 4));
        json.WriteString("engine", statistics.Settings.Engine.Name);
        json.WriteString("device", statistics.Settings.Engine.Device);
        json.WriteString("models", statistics.Settings.Models.Name);
        json.WriteArray("operators", statistics.Operators, use =>
        {
            json.WriteStartObject();
            json.WriteString("name", use.Name);
            json.WriteBoolean("learned", use.Learned);
            json.WriteNumber("calls", use.Calls);
            json.WriteNumber("accepted", use.Accepted);
            json.WriteEndObject();
        });
    }

    private static void WriteInput(Utf8JsonWriter json, Instance instance)
    {
        InputReport report = instance.Report;
        json.WriteStartObject("input");
        json.WriteString("file", instance.Source);
        json.WriteString("sheet", report.Sheet);
        json.WriteString("depot", report.Depot);
        json.WriteStartObject("columns");
        foreach (var (role, heading) in report.Columns)
            json.WriteString(role, heading);
        json.WriteEndObject();
        json.WriteArray("unused", report.Unused, json.WriteStringValue);
        json.WriteString("distances", InputSummary.Distances(instance));
        json.WriteString("guessedEncoding", report.GuessedEncoding);
        json.WriteEndObject();
    }

    private static void WriteBatches(Utf8JsonWriter json, OnnxEngine engine)
    {
        json.WriteStartObject("batches");
        json.WriteNumber("size", engine.BatchSize);
        json.WriteNumber("largest", engine.Use.LargestBatch);
        json.WriteNumber("mean", Math.Round(engine.Use.MeanBatch, 1));
        json.WriteNumber("seconds", Math.Round(engine.Use.Seconds, 4));
        json.WriteEndObject();
    }
}
