using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Formats;
using Nlns.Generation;

namespace Nlns.Inference.Commands;

internal static class GenerateCommand
{
    public static Command Create()
    {
        Argument<string> family = new("FAMILY") { Description = Families.Names };
        Option<int?> count = Flags.Number("--count", "How many (default 1).", 1, 1_000_000);
        Option<long?> seed = Flags.Seed();
        Option<string> output = Flags.Output("DIR", "Folder for the .vrp files.");
        return new Command("generate", "Write random instances of a family.").With(
            line => Run(Families.Find(line.GetRequiredValue(family)), line.GetValue(count) ?? 1, line.GetValue(seed) ?? 1, line.GetRequiredValue(output)), family, count, seed, output);
    }

    private static int Run(Func<Rng, Instance> draw, int count, long seed, string folder)
    {
        Files.CreateFolder(folder);
        var rng = new Rng((ulong)seed);
        for (int number = 1; number <= count; number++)
        {
            Instance instance = draw(rng.Fork());
            string name = $"{instance.Name}-s{seed}-{number:0000}", path = Path.Join(folder, name + ".vrp");
            Files.Write(path, Tsplib.Write(instance with { Name = name }));
            Console.WriteLine(path);
        }
        return ExitCode.Done;
    }
}
