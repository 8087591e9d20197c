using Nlns.Policies;

namespace Nlns.Training.Learning;

/// <summary>A policy and its critic after so many updates. The critic has no weights if there is none.</summary>
internal sealed record NetworkWeights(Weights Policy, Weights Critic, long Batches);
