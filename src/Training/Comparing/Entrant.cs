using Nlns.Policies;

namespace Nlns.Training.Comparing;

/// <summary>One way to search that takes part in a comparison.</summary>
internal sealed record Entrant(ModelSet Set)
{
    /// <summary>The operators that it uses, if not those of the comparison.</summary>
    public OperatorChoice? Operators { get; init; }
}
