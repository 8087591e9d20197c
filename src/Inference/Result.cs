using Nlns.Formats;
using Nlns.Search;

namespace Nlns.Inference;

/// <summary>A solved instance, as the commands print it.</summary>
internal sealed record Result(Instance Instance, Outcome Outcome, Method Method)
{
    public string ToJson() => JsonText.Object(json =>
    {
        PlanWriter.WriteFields(json, Instance, Outcome.Plan);
        json.WriteNumber("iterations", Outcome.Iterations);
        json.WriteNumber("seconds", Math.Round(Outcome.Seconds, 4));
        json.WriteString("engine", Method.Engine.Name);
        json.WriteString("device", Method.Engine.Device);
        json.WriteString("models", Method.Models.Name);
        json.WriteStartArray("operators");
        foreach (OperatorUse use in Outcome.Operators)
        {
            json.WriteStartObject();
            json.WriteString("name", use.Name);
            json.WriteBoolean("learned", use.Learned);
            json.WriteNumber("calls", use.Calls);
            json.WriteNumber("accepted", use.Accepted);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    });

    /// <summary>The .sol layout, with the customers' names as comments under each route.</summary>
    public string ToText() => string.Join('\n', PlanWriter.Sol(Instance, Outcome.Plan).Split('\n').Select((line, index) => Instance.Names is { } names && index < Outcome.Plan.Routes.Count
        ? $"{line}\n# {string.Join(" > ", Outcome.Plan.Routes[index].Select(number => Text.Printable(names[Instance.NodeOf(number)])))}" : line));

    public void Write(string path) => Files.Write(path, Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".json" => ToJson() + "\n",
        ".csv" => PlanWriter.Table(Instance, Outcome.Plan),
        _ => PlanWriter.Sol(Instance, Outcome.Plan),
    });
}
