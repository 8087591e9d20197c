using Nlns.Destroy;

namespace Nlns.Repair.Fleets.Tries;

/// <summary>Makes many tries at a fleet's insertions at once. One belongs to one thread.</summary>
internal interface IFleetMultiStart
{
    /// <summary>Whether the tries can see all that this removal's insertions cost.</summary>
    bool Suits(Removal removal, CandidateRoutes candidates);

    /// <summary>Makes the insertions of the best try that changes the routes within the allowance, if any.</summary>
    bool TryInsertAll(Removal removal, CandidateRoutes candidates, float allowance, double temperature, Rng rng);
}
