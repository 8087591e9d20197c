namespace Nlns.Inference.Batching;

/// <summary>An entry that is still to be solved, with its models, its engine and the plan to start from.</summary>
internal sealed record Job(Entry Entry, SolveOptions Options)
{
    public Instance Instance => Entry.Instance!;
}
