namespace Nlns.Plans;

/// <summary>How many repairs an operator made in a run, and how many of them were accepted.</summary>
internal sealed record OperatorUse(string Name, bool Learned, long Calls, long Accepted);
