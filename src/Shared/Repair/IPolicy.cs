namespace Nlns.Repair;

/// <summary>Scores a batch of decisions. One belongs to one thread.</summary>
internal interface IPolicy
{
    /// <summary>How many decisions it takes at once to run at full speed.</summary>
    int BatchSize { get; }

    /// <summary>Fills each decision's logits.</summary>
    void Score(ReadOnlySpan<Decision> decisions);
}
