namespace Nlns.Formats.Grids;

/// <summary>Tells the words that a table of vehicles uses, so that they are recognised among the stops.</summary>
/// <param name="IsName">Whether a text names a vehicle or its driver.</param>
/// <param name="IsSkill">Whether a text names something that a vehicle has.</param>
internal sealed record VehicleWords(Func<string, bool> IsName, Func<string, bool> IsSkill)
{
    /// <summary>The words of a day whose vehicles are not listed.</summary>
    public static VehicleWords None { get; } = new(_ => false, _ => false);
}
