using Nlns.CommandLine;
using Nlns.Data;
using Nlns.Formats;
using Nlns.Generation;
using Nlns.Model;
using Nlns.Policies;
using Nlns.Search.Starts;

namespace Nlns.Training.Learning;

/// <summary>
/// Numbered instances, generated or the user's own, with others held out. A number always gives the same one.
/// </summary>
internal sealed class InstanceSource
{
    /// <summary>One in this many of the user's instances is held out.</summary>
    private const int HeldOutPart = 5;

    private readonly Func<Rng, Instance>[] families = [];
    private readonly Instance[] training = [];
    private readonly Instance[] heldOut = [];
    private readonly bool split;
    private readonly ulong seed;

    /// <summary>
    /// From a folder or list if there is one, else from families, separated by commas and taken in turn.
    /// </summary>
    public InstanceSource(string? family, string? path, ReadOptions reading, long seed)
    {
        split = reading.Split;
        this.seed = new Rng((ulong)seed).Next();
        if (path is null)
        {
            if (InstanceFlags.Describe(reading with { Split = false }).FirstOrDefault() is { } option)
                throw new InputException($"{option} applies to --instances, not to generated ones");
            families = [.. family!.Split(',').Select(Families.Find)];
            return;
        }

        Own = [.. InstanceFiles.Find(path).SelectMany(file => InstanceReader.ReadAll(file, reading))];
        foreach (Instance instance in Own)
            Solvability.Require(instance);
        ProgressLine.Warn(Own.SelectMany(instance => instance.Warnings).Distinct());
        training = [.. Own.Where((_, index) => !IsHeldOut(index))];

        // Too few to spare one, they serve both ends.
        heldOut = Own.Length < HeldOutPart ? Own : [.. Own.Where((_, index) => IsHeldOut(index))];
    }

    /// <summary>All the user's instances, or null when they are generated.</summary>
    public Instance[]? Own { get; }

    /// <summary>For training. It has no fleet limit, so that any start will do.</summary>
    public Instance this[int number]
    {
        get
        {
            Instance instance = Own is null ? Generate(number) : training[number % training.Length];
            if (Own is not null && !instance.IsPlain && !CallsPolicies(instance))
            {
                throw new InputException(
                    $"{instance.Name}: the search calls no policy on days with late visits, traffic, overtime, "
                        + "positions or times by vehicle type, so none is trained on them; use nlns-train tune"
                );
            }
            return FullTruckloads.SetAside(instance).Rest with { Vehicles = null };
        }
    }

    /// <summary>Whether the search calls a fleet policy on this instance.</summary>
    public static bool CallsPolicies(Instance instance) =>
        new ProblemData(instance).HasOnly(Kernels.Widest.Features(PolicyKind.Fleet).NewDecision().Handled);

    public Instance[] HeldOut(int most) =>
        Own is null ? [.. Enumerable.Range(1, most).Select(number => Generate(-number))] : [.. heldOut.Take(most)];

    private static bool IsHeldOut(int index) => index % HeldOutPart == HeldOutPart - 1;

    private Instance Generate(int number)
    {
        Func<Rng, Instance> draw = families[Math.Abs(number) % families.Length];
        Instance instance = draw(new Rng(seed + (ulong)number).Fork());
        return instance with { Split = split || instance.Split };
    }
}
