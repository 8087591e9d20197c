using Nlns.Formats;
using Nlns.Generation;
using Nlns.Problem;
using Nlns.Search;

namespace Nlns.Training.Learning;

/// <summary>Numbered instances, generated or the user's own, with others held out. The same number always gives the same instance.</summary>
internal sealed class InstanceSource
{
    private const int HeldOutPart = 5;
    private readonly Func<Rng, Instance>[] families = [];
    private readonly Instance[] training = [], heldOut = [];
    private readonly bool split;
    private readonly ulong seed;

    /// <summary>From a folder or list if there is one, else from families, separated by commas and taken in turn.</summary>
    public InstanceSource(string? family, string? path, bool split, long seed)
    {
        (this.split, this.seed) = (split, new Rng((ulong)seed).Next());
        if (path is null)
        {
            families = [.. family!.Split(',').Select(Families.Find)];
            return;
        }
        Own = [.. InstanceFiles.Find(path).SelectMany(file => InstanceReader.ReadAll(file, new ReadOptions(split)).Select(instance => Solvability.Require(file, instance)))];
        training = [.. Own.Where((_, index) => index % HeldOutPart != HeldOutPart - 1)];

        // Too few to spare one: they serve both ends.
        heldOut = Own.Length < HeldOutPart ? Own : [.. Own.Where((_, index) => index % HeldOutPart == HeldOutPart - 1)];
    }

    /// <summary>All the user's instances, or null when they are generated.</summary>
    public Instance[]? Own { get; }

    public Instance this[int number] => SureTrips.Of(Own is null ? Generate(number) : training[number % training.Length]).Rest;

    public Instance[] HeldOut(int most) => Own is null ? [.. Enumerable.Range(1, most).Select(number => Generate(-number))] : [.. heldOut.Take(most)];

    private Instance Generate(int number)
    {
        Instance instance = families[Math.Abs(number) % families.Length](new Rng(seed + (ulong)number).Fork());
        return instance with { Split = split || instance.Split };
    }
}
