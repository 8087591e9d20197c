using System.Text;
using Nlns.Model;

namespace Nlns.Formats.Benchmarks;

/// <summary>
/// Writes a generated instance, which has coordinates, whole demands and no limits, for CVRPLIB's readers.
/// </summary>
internal static class TsplibWriter
{
    public static string Write(Instance instance)
    {
        var text = new StringBuilder();
        Line($"NAME : {instance.Name}");
        Line($"TYPE : {(instance.Split ? "SDVRP" : "CVRP")}");
        Line($"DIMENSION : {instance.NodeCount}");
        Line($"EDGE_WEIGHT_TYPE : {WeightType(instance.Metric)}");
        if (instance.Matrix is not null)
            Line($"EDGE_WEIGHT_FORMAT : FULL_MATRIX");
        Line($"CAPACITY : {instance.Loads.Capacity}");
        Line($"NODE_COORD_SECTION");
        foreach (var (node, point) in instance.Points!.Index())
            Line($"{node + 1} {point.X} {point.Y}");
        if (instance.Matrix is not null)
        {
            Line($"EDGE_WEIGHT_SECTION");
            foreach (double[] row in instance.Matrix.Chunk(instance.NodeCount))
                Line($"{string.Join(' ', row)}");
        }
        Line($"DEMAND_SECTION");
        foreach (var (node, demand) in instance.Loads.Demands.Index())
            Line($"{node + 1} {demand}");
        Line($"DEPOT_SECTION\n1\n-1\nEOF");
        return text.ToString();

        void Line(FormattableString line) => text.Append(FormattableString.Invariant(line)).Append('\n');
    }

    private static string WeightType(Metric metric) =>
        metric switch
        {
            Metric.Matrix => "EXPLICIT",
            Metric.Exact => "EXACT_2D",
            _ => "EUC_2D",
        };
}
