using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats;
using Nlns.Models;

namespace Nlns.Inference.Commands;

internal static class ModelsCommand
{
    public static Command Create()
    {
        Argument<string?> folder = new("DIR") { Description = "A set, or a folder of sets (default: the shipped ones).", Arity = ArgumentArity.ZeroOrOne };
        return new Command("models", "Describe operators.").With(line => Run(line.GetValue(folder)), folder);
    }

    private static int Run(string? folder)
    {
        ModelSet[] sets = folder is null ? [ModelSet.Shipped(split: false), ModelSet.Shipped(split: true)]
            : Directory.Exists(folder) && ModelSet.OperatorFiles(folder).Length == 0 && ModelSet.FoldersIn(folder) is [_, ..] inner ? Array.ConvertAll(inner, ModelSet.Read) : [ModelSet.Read(folder)];
        foreach (ModelSet set in sets)
            foreach (OperatorModel model in set.Operators)
            {
                Console.WriteLine($"{set.Name}/{model.Name}: {model.File["features"]} policy for {(model.ForSplit ? "split delivery" : "CVRP")}, destroy {model.Destroy}, "
                    + $"format {model.File["format"]}, {model.File.Bytes.Length:N0} bytes, engines {(model.FusedWeights is null ? "onnx" : "simd and onnx")}");
                if (model.File.Find("training") is { } training) Console.WriteLine($"  trained: {Text.Printable(training)}");
            }
        if (folder is not null && File.Exists(Path.Join(folder, ModelSet.SelectorFile))) Console.WriteLine($"{ModelSet.SelectorFile} picks a set for each instance");
        return ExitCode.Done;
    }
}
