using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats;
using Nlns.Problem;

namespace Nlns.Inference.Commands;

/// <summary>The options of every command that reads an instance.</summary>
internal sealed class InstanceFlags
{
    private readonly Option<bool> split = Flags.Switch("--split", "Let several vehicles share a customer's demand.");
    private readonly Option<Rounding?> rounding = Flags.Choice<Rounding>("--rounding", "Of Euclidean distances (default: as the file suggests).");
    private readonly Option<decimal?> capacity = Flags.Number("--capacity", "What a vehicle carries.", 0.000000001m, (decimal)Limits.Magnitude);
    private readonly Option<int?> vehicles = Flags.Number("--vehicles", "The most routes allowed.", 1, int.MaxValue);
    private readonly Option<string> matrix = Flags.Text("--matrix", "FILE", "A square table of distances to use instead of the coordinates.");

    private enum Rounding { Nearest, Exact }

    public Symbol[] All => [split, rounding, capacity, vehicles, matrix];

    public static Argument<string> File() => new("INSTANCE") { Description = "A CVRPLIB, DIMACS, CSV or JSON file." };

    public ReadOptions Read(ParseResult line) => new(line.GetValue(split),
        line.GetValue(rounding) switch { Rounding.Nearest => Metric.Rounded, Rounding.Exact => Metric.Exact, _ => null }, line.GetValue(capacity), line.GetValue(vehicles), line.GetValue(matrix));
}
