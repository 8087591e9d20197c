namespace Nlns.Inference.Batching;

/// <summary>What has become of an entry, as summaries and journals write it.</summary>
internal static class Status
{
    public const string Solved = "solved";
    public const string Failed = "failed";

    /// <summary>It has a plan, but not all of its search.</summary>
    public const string Interrupted = "interrupted";

    /// <summary>The batch ended before its turn.</summary>
    public const string Pending = "pending";
}
