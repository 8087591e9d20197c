namespace Nlns.Repair;

/// <summary>Scores a batch of decisions. One belongs to one thread.</summary>
internal interface IPolicy
{
    /// <summary>How many decisions it takes at once to run at full speed.</summary>
    int BatchSize { get; }

    /// <summary>Fills each decision's logits.</summary>
    void Score(ReadOnlySpan<Decision> decisions);
}

/// <summary>What a kind of policy sees of a decision: a row of numbers for each open end.</summary>
internal interface IFeatures
{
    int RowWidth { get; }

    /// <summary>Whether a new origin is drawn from the anchored ends, when there are any.</summary>
    bool AnchoredFirst { get; }

    /// <summary>Readies a decision for scoring, and returns a lower bound on the cost of its remaining links. It may count an overload twice.</summary>
    float Observe(Decision decision);

    void WriteRow(Decision decision, int end, Span<float> row);
}
