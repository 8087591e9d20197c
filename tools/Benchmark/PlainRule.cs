using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Policies;

namespace Nlns.Benchmark;

/// <summary>
/// A baseline for the learned repair: the shipped set's destroys and link repair, with the nearest allowed end in place
/// of the policy's choice. The rule is written as the smallest compact network, so the solver runs it like any set.
/// </summary>
internal static class PlainRule
{
    /// <summary>The compact policy's features for a link's length and for the price of its overload.</summary>
    private const int DistanceFeature = 0;
    private const int OverloadFeature = 15;

    private const int Units = CompactNetwork.UnitBlock;
    private const double DefaultSharpness = 6;

    public static Command Create()
    {
        Option<string> output = Flags.Output("DIR", "Folder for the set.");
        Option<double?> sharpness = Flags.Number(
            "--sharpness",
            $"How surely the nearest end is taken (default {DefaultSharpness}).",
            0,
            1000.0
        );
        var command = new Command("plain-rule", "Write a set that links to the nearest allowed end, with noise.");
        return command.With(
            line => Write(line.GetRequiredValue(output), line.GetValue(sharpness) ?? DefaultSharpness),
            output,
            sharpness
        );
    }

    private static int Write(string folder, double sharpness)
    {
        Files.CreateFolder(folder);
        foreach (OperatorModel shipped in ModelSet.Shipped(split: false).Operators)
        {
            string name = $"plain-{shipped.Destroy.KindName}";
            var rule = OperatorModel.Create(
                name,
                PolicyKind.Compact,
                WeightsOf((float)sharpness),
                shipped.Destroy,
                split: false,
                "not trained: a plain rule"
            );
            Files.Write(Path.Join(folder, rule.Source), rule.File.Bytes);
        }
        return ExitCode.Done;
    }

    /// <summary>The first unit of each layer carries a link's cost, and the logit falls with it.</summary>
    private static Weights WeightsOf(float sharpness)
    {
        var weights = new Weights
        {
            ["first.weight"] = new([CompactNetwork.RowWidth, Units], new float[CompactNetwork.RowWidth * Units]),
            ["first.bias"] = new([Units], new float[Units]),
            ["second.weight"] = new([Units, Units], new float[Units * Units]),
            ["second.bias"] = new([Units], new float[Units]),
            ["score"] = new([Units], new float[Units]),
        };
        weights["first.weight"].Values[DistanceFeature * Units] = 1;
        weights["first.weight"].Values[OverloadFeature * Units] = 1;
        weights["second.weight"].Values[0] = 1;
        weights["score"].Values[0] = -sharpness;
        return weights;
    }
}
