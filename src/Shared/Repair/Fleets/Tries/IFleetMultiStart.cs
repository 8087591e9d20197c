using Nlns.Destroy;
using Nlns.Repair.Fleets.Insertion;

namespace Nlns.Repair.Fleets.Tries;

/// <summary>Makes many tries at a fleet's insertions at once. One belongs to one thread.</summary>
internal interface IFleetMultiStart
{
    /// <summary>Whether the tries can see what these insertions cost.</summary>
    bool Suits(Removal removal, WaitingCustomers waiting, CandidateRoutes candidates);

    /// <summary>
    /// Makes the insertions of the best try that changes the routes within the allowance, and returns the weight of the
    /// customers that it leaves out. It returns null if there is no such try. A customer that is left out costs its
    /// prize and its worth.
    /// </summary>
    double? InsertAll(
        Removal removal,
        WaitingCustomers waiting,
        CandidateRoutes candidates,
        float allowance,
        double temperature,
        Rng rng
    );
}
