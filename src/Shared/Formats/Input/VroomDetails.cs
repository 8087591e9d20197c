using Nlns.Model;

namespace Nlns.Formats.Input;

/// <summary>What an answer in VROOM's layout repeats of its problem, beyond what the instance holds.</summary>
/// <param name="Stops">The place of each node.</param>
/// <param name="Vehicles">The ends of each vehicle, in the order of the fleet.</param>
/// <param name="AmountCount">The length of every amount, which may be 0.</param>
/// <param name="HasDistances">Whether metres are known.</param>
/// <param name="Options">What the problem or the command line asks for.</param>
internal sealed record VroomDetails(
    VroomDetails.Place[] Stops,
    VroomDetails.Ends[] Vehicles,
    int AmountCount,
    bool HasDistances,
    VroomOptions Options
)
{
    /// <summary>The profile of each vehicle.</summary>
    public string[] Profiles { get; init; } = [];

    /// <summary>What is not given is null.</summary>
    internal sealed record Place(Point? Location, int? Index, string? Description = null)
    {
        /// <summary>The id of the task that is done there.</summary>
        public string? Id { get; init; }
    }

    /// <summary>An open end is null.</summary>
    internal sealed record Ends(Place? Start, Place? End, string? Description);
}
