using System.Text.Json;
using Nlns.Engines;
using Nlns.Formats.Input;
using Nlns.Formats.Plans;
using Nlns.Policies;

namespace Nlns.Inference.Runs;

/// <summary>The object of --json: a plan, how the search went, and what was understood of the input.</summary>
internal static class ResultJson
{
    public static string Of(SolveResult result) =>
        JsonOutput.Object(json =>
        {
            var (instance, plan, used) = result;
            JsonPlan.WriteFields(json, instance, plan, () => WriteSearch(json, result.Statistics, used));
            WriteInput(json, instance);
            json.WriteArray("warnings", instance.Warnings.Concat(plan.Warnings), json.WriteStringValue);
            if (used is OnnxEngine engine)
                WriteBatches(json, engine);
        });

    private static void WriteSearch(Utf8JsonWriter json, PlanStatistics statistics, IEngine engine)
    {
        json.WriteNumber("iterations", statistics.Repairs);
        json.WriteNumber("seconds", Math.Round(statistics.Seconds, 4));
        json.WriteString("engine", engine.Name);
        json.WriteString("device", engine.Device);
        json.WriteString("models", statistics.ModelsName);
        json.WriteString("modelsHash", statistics.ModelsHash);
        if (statistics.CheapestCost is { } cheapest)
            json.WriteNumber("cheapestCost", cheapest);
        json.WriteNumber("seed", statistics.Seed);
        json.WriteNumber("threads", statistics.Threads);
        json.WriteString("ending", JsonNamingPolicy.CamelCase.ConvertName(statistics.Ending.ToString()));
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
        json.WriteArray("unused", report.Unused.Concat(report.Doubtful), json.WriteStringValue);
        json.WriteString("distances", instance.DistancesText);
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
