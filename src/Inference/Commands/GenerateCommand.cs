using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats.Benchmarks;
using Nlns.Formats.Json;
using Nlns.Generation;

namespace Nlns.Inference.Commands;

/// <summary>nlns generate: writes random instances.</summary>
internal sealed class GenerateCommand
{
    private readonly Argument<string> family = new("FAMILY") { Description = Families.Names };
    private readonly Option<int?> count = Flags.Number("--count", "How many (default 1).", 1, 1_000_000);
    private readonly Option<long?> seed = Flags.Seed();
    private readonly Option<string> output = Flags.Output("DIR", "Folder for the files.");

    public Command Create() =>
        new Command("generate", "Write random instances of a family.").With(Run, family, count, seed, output);

    private int Run(ParseResult line)
    {
        Func<Rng, Instance> draw = Families.Find(line.GetRequiredValue(family));
        string folder = line.GetRequiredValue(output);
        long firstSeed = line.GetValue(seed) ?? 1;
        var rng = new Rng((ulong)firstSeed);
        Files.CreateFolder(folder);
        for (int number = 1; number <= (line.GetValue(count) ?? 1); number++)
        {
            Instance instance = draw(rng.Fork());
            string name = $"{instance.Name}-s{firstSeed}-{number:0000}";
            string path = Path.Join(folder, name + (instance.IsPlain ? ".vrp" : ".json"));
            Files.Write(
                path,
                instance.IsPlain
                    ? TsplibWriter.Write(instance with { Name = name })
                    : GeneratedFleetWriter.Write(instance)
            );
            Console.WriteLine(path);
        }
        return ExitCode.Done;
    }
}
