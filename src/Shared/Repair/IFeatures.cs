namespace Nlns.Repair;

/// <summary>What a kind of policy sees of a decision: a row of numbers for each open end.</summary>
internal interface IFeatures
{
    int RowWidth { get; }

    /// <summary>A decision of the kind that it can observe.</summary>
    Decision NewDecision();

    /// <summary>
    /// Readies a decision for scoring, and returns a lower bound on the cost of its remaining links. The bound may
    /// count an excess load twice.
    /// </summary>
    float Observe(Decision decision);

    void WriteRow(Decision decision, int end, Span<float> row);
}
