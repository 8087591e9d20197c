using Nlns.Repair;

namespace Nlns.Policies;

/// <summary>Runs models.</summary>
internal interface IEngine
{
    string Name { get; }
    string Device { get; }

    /// <summary>The most decisions that one call scores.</summary>
    int BatchSize { get; }

    /// <summary>
    /// Whether one solution is too little to fill its batches, so that several should be searched at once.
    /// </summary>
    bool WantsMergedBatches => false;

    /// <summary>A policy for one thread.</summary>
    IPolicy Open(OperatorModel model);
}
